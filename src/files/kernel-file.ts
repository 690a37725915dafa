import type { Kernel } from '../contract/raster'
import { FileFault, naming } from './faults'
import { parseKernelText } from './kernel-text'
import { readBytes } from './read-file'
import { writeSafely, type WriteOptions } from './safe-write'
import { decodeText } from './text'

export async function readKernelFile(path: string): Promise<Kernel> {
  const bytes = await readBytes(path)
  return naming(path, () => {
    const rows = parseKernelText(decodeText(bytes))
    const values = Float64Array.from(rows.flat())
    const sum = values.reduce((total, value) => total + value, 0)
    if (!(sum > 0)) throw new FileFault('its values must have a positive sum')
    return { width: rows[0].length, height: rows.length, values: values.map((value) => value / sum) }
  })
}

export async function writeKernelFile(path: string, kernel: Kernel, options: WriteOptions): Promise<void> {
  const { width, height, values } = kernel
  const lines = Array.from({ length: height }, (_, y) => `${values.subarray(y * width, (y + 1) * width).join(' ')}\n`)
  await writeSafely(path, lines.join(''), options)
}
