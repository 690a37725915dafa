import { FORMATS, type OutputFormat } from '../../contract/formats'
import { allocateSamples, fullScale, type Kernel, type Raster } from '../../contract/raster'
import { hasText } from '../bytes'
import { detectFormat } from '../formats/detect'
import { FileFault, naming } from '../faults'
import { extensionOf, formatNamedBy } from '../formats/table'
import { inFocus, type Planes, type WantedChannel } from './focus'
import { measuredKernel, type MeasuredKernel } from './measured'
import { parseTables } from './parse'
import { checkTableSize, tableOf, type Table } from './table'
import { readBytes } from '../read-file'
import { writeSafely, type WriteOptions } from '../safe-write'
import { decodeText } from '../text'

/** A stack of camera frames. */
const MOST_BYTES = 2 ** 30
/** A table of 1024×1024 at full precision. */
const MOST_TEXT_BYTES = 32 * 2 ** 20

const BINARY_TABLES = [
  ['\x93NUMPY', 'a binary NumPy file; save it as text with numpy.savetxt'],
  ['MATLAB 5.0', 'a binary MATLAB file; save it as text with writematrix'],
  ['MATLAB 7.3', 'a binary MATLAB file; save it as text with writematrix'],
  ['PK\x03\x04', 'a workbook or an archive; save the kernel as CSV'],
  ['\xd0\xcf\x11\xe0', 'a workbook; save the kernel as CSV'],
]

/** An image or a table of numbers, told apart by content. */
export async function readMeasuredKernel(path: string, wanted?: WantedChannel): Promise<MeasuredKernel> {
  const bytes = await readBytes(path, { mostBytes: MOST_BYTES })
  return naming(path, async () => {
    const plane = await inFocus(detectFormat(bytes) ? await imagePlanes(bytes) : textPlanes(bytes), wanted)
    const measured = measuredKernel(plane.colours, plane.place)
    const notes = [...plane.notes, ...measured.notes]
    const own = wanted?.channels === 3 && measured.channels?.[wanted.channel]
    return own ? { kernel: own, notes } : { ...measured, notes }
  })
}

function textPlanes(bytes: Uint8Array): Planes {
  const binary = BINARY_TABLES.find(([signature]) => hasText(bytes, signature))
  if (binary) throw new FileFault(`this is ${binary[1]}`)
  if (bytes.length > MOST_TEXT_BYTES) throw new FileFault('this is no image, and too long for a text file of numbers')
  const text = decodeText(bytes)
  if (text.includes('\0')) throw new FileFault('this is neither an image nor a text file of numbers')
  const tables = parseTables(text)
  return {
    stack: { axes: tables.length > 1 ? [{ name: 'page', size: tables.length }] : [] },
    read: async (plane) => ({ colours: [tables[plane]], place: tables[plane].place }),
  }
}

async function imagePlanes(bytes: Uint8Array): Promise<Planes> {
  const { decodeImage, headerOf } = await import('../read-image')
  const { stack = { axes: [] }, ...size } = await headerOf(bytes)
  checkTableSize(size)
  return { stack, read: async (plane) => ({ colours: coloursOf((await decodeImage(bytes, plane)).image) }) }
}

/** A pixel weighs as much as it is bright and opaque; in a drawing that is all black, as much as it is opaque. */
function coloursOf(image: Raster): Table[] {
  const { width, channels, data, alpha } = image
  const isInk = alpha !== undefined && data.every((sample, i) => sample * alpha[Math.floor(i / channels)] === 0)
  return Array.from({ length: channels }, (_, channel) =>
    tableOf(image, (x, y) => (isInk ? 1 : data[(y * width + x) * channels + channel]) * (alpha?.[y * width + x] ?? 1)),
  )
}

/** An image if the extension names an image format, and otherwise text that reads back exactly. */
export async function writeKernelFile(path: string, kernel: Kernel, options: WriteOptions): Promise<void> {
  const format = formatNamedBy(path)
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
  const holdsFloats = FORMATS[format].capacity.bits === 32
  const data = allocateSamples(holdsFloats ? 32 : 16, values.length)
  const scale = fullScale(data) / values.reduce((most, value) => Math.max(most, value), 0)
  data.set(values.map((value) => (holdsFloats ? value * scale : Math.max(0, Math.round(value * scale)))))
  return { width, height, channels: 1, data }
}
