import { allocateSamples, fullScale, type Kernel, type Raster } from '../../contract/raster'
import { hasText } from '../bytes'
import { detectFormat } from '../formats/detect'
import { FileFault, naming } from '../faults'
import { EXTENSIONS, extensionOf, OUTPUT_FORMATS, type OutputFormat } from '../formats/table'
import { checkKernelSize, normalisedKernel, parseKernelText } from './parse'
import { readBytes } from '../read-file'
import { writeSafely, type WriteOptions } from '../safe-write'
import { decodeText } from '../text'

/** The largest kernel needs under 2 MB as text. */
const MOST_BYTES = 16 * 2 ** 20

const BINARY_TABLES = [
  ['\x93NUMPY', 'a binary NumPy file; save it as text with numpy.savetxt'],
  ['MATLAB 5.0', 'a binary MATLAB file; save it as text with writematrix'],
  ['MATLAB 7.3', 'a binary MATLAB file; save it as text with writematrix'],
  ['PK\x03\x04', 'a workbook or an archive; save the kernel as CSV'],
  ['\xd0\xcf\x11\xe0', 'a workbook; save the kernel as CSV'],
]

/** An image or a table of numbers, told apart by content. */
export async function readKernelFile(path: string): Promise<Kernel> {
  const bytes = await readBytes(path, { mostBytes: MOST_BYTES })
  return naming(path, async () => {
    if (detectFormat(bytes)) {
      const { decodeImage, headerOf } = await import('../read-image')
      const { width, height } = await headerOf(bytes)
      checkKernelSize(width, height)
      return kernelFromImage((await decodeImage(bytes)).image)
    }
    const binary = BINARY_TABLES.find(([signature]) => hasText(bytes, signature))
    if (binary) throw new FileFault(`this is ${binary[1]}`)
    const text = decodeText(bytes)
    if (text.includes('\0')) throw new FileFault('this is neither an image nor a text file of numbers')
    return parseKernelText(text)
  })
}

/** A pixel weighs as much as it is bright and opaque. */
function kernelFromImage({ width, height, channels, data, alpha }: Raster): Kernel {
  const values = new Float64Array(width * height)
  data.forEach((sample, i) => (values[Math.floor(i / channels)] += sample))
  return normalisedKernel(width, height, alpha ? values.map((value, pixel) => value * alpha[pixel]) : values)
}

/** An image if the extension names an image format, and otherwise text that reads back exactly. */
export async function writeKernelFile(path: string, kernel: Kernel, options: WriteOptions): Promise<void> {
  const format = OUTPUT_FORMATS.find((candidate) => EXTENSIONS[candidate].includes(extensionOf(path)))
  if (!format) return writeSafely(path, kernelText(kernel, extensionOf(path) === 'csv' ? ',' : ' '), options)
  const { encodeImage } = await import('../write-image')
  const { parts } = await naming(path, () => encodeImage(format, kernelImage(kernel, format)))
  return writeSafely(path, parts, options)
}

function kernelText({ width, height, values }: Kernel, separator: string): string {
  // Every value has a point or an exponent, so that no comma between two can be taken for a decimal comma.
  const cells = Array.from(values, (value) => (Number.isInteger(value) ? value.toFixed(1) : String(value)))
  return Array.from({ length: height }, (_, y) => `${cells.slice(y * width, (y + 1) * width).join(separator)}\n`).join(
    '',
  )
}

/** The largest value is white. */
function kernelImage({ width, height, values }: Kernel, format: OutputFormat): Raster {
  const data = allocateSamples(format === 'tiff' ? 32 : 16, values.length)
  const scale = fullScale(data) / values.reduce((most, value) => Math.max(most, value), 0)
  data.set(values.map((value) => (format === 'tiff' ? value * scale : Math.max(0, Math.round(value * scale)))))
  return { width, height, channels: 1, data }
}
