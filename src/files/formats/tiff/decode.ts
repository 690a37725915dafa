import { convertSamples, depthOf, fullScale, type Raster, type Samples } from '../../../contract/raster'
import { planeCount } from '../../../contract/stack'
import { inksToRgb } from '../../colour/cmyk'
import { checkSize, damaged, FileFault } from '../../faults'
import type { Decoded, Decoder, Header } from '../../image-file'
import { divideByAlpha, paletteRaster, pick, rasterFrom, stretch } from '../pixel-values'
import { readBlocks } from './blocks'
import type { Source } from './decompress'
import { Directory } from './directory'
import { withFirstDirectory } from './file-reader'
import { readForm } from './form'
import { readLayout, type Layout } from './layout'
import { readMetadata } from './metadata'
import { contentsOf } from './pages'
import { PHOTOMETRIC, SAMPLE_FORMAT, TAG } from './tags'

/** Floats hold every whole number up to this. */
const EXACT_COUNTS = 2 ** 24

export const readHeader: Decoder['readHeader'] = (bytes) => headerFrom(Directory.first(bytes))
export const decode: Decoder['decode'] = (bytes, plane) => decodeFrom(Directory.first(bytes), plane)

export const onDisk: Decoder['onDisk'] = {
  readHeader: (path) => withFirstDirectory(path, headerFrom),
  decode: (path, plane) => withFirstDirectory(path, (first) => decodeFrom(first, plane)),
}

function headerFrom(first: Directory): Header {
  const { directories, stack, isMeasurement } = contentsOf(first)
  const { width, height, channels, depth } = readLayout(first.follow(directories[0])!, isMeasurement)
  return { width, height, channels, depth, stack }
}

async function decodeFrom(first: Directory, plane?: number): Promise<Decoded> {
  const contents = contentsOf(first)
  const { directories, step, planesPerPage, stack } = contents
  const planes = stack ? planeCount(stack) : 1
  const index = plane ?? 0
  if (index >= planes) throw new FileFault(`there is no plane ${index + 1}; the file has ${planes}`)
  const [pageIndex, channel] = [Math.floor(index / planesPerPage), index % planesPerPage]
  const page = first.follow(directories[step ? 0 : pageIndex])!
  const layout = readLayout(page, contents.isMeasurement)
  checkSize(layout)

  const notes = [...contents.notes, ...conversionNotes(layout, planesPerPage)]
  if (stack && plane === undefined) notes.unshift(`The file has ${planes} planes; only the first is used.`)
  const metadata = { ...readMetadata(page, notes), integers: layout.integers }
  const shift = (step ?? 0) * pageIndex
  const form = readForm(page, layout, contents, shift > 0)
  if (form) metadata.extras = [...(metadata.extras ?? []), form]

  const source = { page, layout, notes }
  const image = await (channel === 0 ? readPicture(source, shift) : readChannel(source, channel, shift))
  if (channel > 0 || layout.photometric === PHOTOMETRIC.cmyk) metadata.icc = undefined
  if (layout.integers?.bits === 32 && image.data.some((count) => Math.abs(count) > EXACT_COUNTS)) {
    notes.push('Counts above 16,777,216 were rounded to seven digits.')
  }
  return {
    image,
    metadata,
    notes,
    stack,
    ...((stack || contents.isMeasurement) && { capture: { isMeasurement: true } }),
  }
}

const pictureSamples = ({ colours, alpha }: Layout): number => colours + (alpha ? 1 : 0)

async function readPicture(source: Source, shift: number): Promise<Raster> {
  const { page, layout, notes } = source
  const { colours, alpha, photometric } = layout
  const stride = pictureSamples(layout)
  const samples = await readBlocks(source, { first: 0, count: stride, shift })
  if (photometric !== PHOTOMETRIC.palette && layout.depth !== 32) stretch(samples, layout.bits)
  if (alpha === 'premultiplied' && photometric !== PHOTOMETRIC.palette) divideByAlpha(samples, colours)
  if (photometric === PHOTOMETRIC.cmyk) {
    const data = await inksToRgb(layout, samples, stride, page.field(TAG.icc)?.data, notes)
    return {
      width: layout.width,
      height: layout.height,
      channels: 3,
      data,
      ...(alpha && { alpha: pick(samples, stride, colours, 1) }),
    }
  }
  const image = rasterFrom(layout, samples, { colours: colours === 1 ? 1 : 3, stride, alphaAt: alpha && colours })
  if (photometric === PHOTOMETRIC.whiteIsZero) invert(image.data)
  return photometric === PHOTOMETRIC.palette ? withPalette(image, page, layout.bits) : image
}

/** One of the samples after the picture's own, counted from 1. */
async function readChannel(source: Source, channel: number, shift: number): Promise<Raster> {
  const { width, height, depth, bits } = source.layout
  const data = await readBlocks(source, { first: pictureSamples(source.layout) + channel - 1, count: 1, shift })
  if (depth !== 32) stretch(data, bits)
  return { width, height, channels: 1, data }
}

function conversionNotes(layout: Layout, planesPerPage: number): string[] {
  const { bits, sampleFormat, depth, stride, integers } = layout
  const unused = stride - pictureSamples(layout) - (planesPerPage - 1)
  const notes: string[] = []
  if (unused > 0) notes.push(`Each pixel has ${stride} channels, of which ${unused} cannot be used.`)
  if (bits === 64) notes.push('The 64-bit floating-point samples were rounded to 32 bits.')
  if (depth === 16 && bits < 16) notes.push(`The ${bits}-bit samples were scaled to 16 bits.`)
  if (depth === 32 && sampleFormat !== SAMPLE_FORMAT.float && !integers) {
    const kind = sampleFormat === SAMPLE_FORMAT.signed ? 'signed ' : ''
    notes.push(`The ${kind}${bits}-bit integers became floating-point samples, with 1 for the largest possible.`)
  }
  return notes
}

function invert(samples: Samples): void {
  const full = fullScale(samples)
  for (let i = 0; i < samples.length; i++) samples[i] = full - samples[i]
}

/** The map holds all reds, then all greens, then all blues, in 16 bits. Most were made from 8, and go back to 8. */
function withPalette(indexed: Raster, page: Directory, bits: number): Raster {
  const map = page.numbers(TAG.colourMap)
  const entries = 2 ** bits
  if (map.length !== 3 * entries) throw damaged('it has no palette')
  const wide = Uint16Array.from(map, (_, i) => map[(i % 3) * entries + Math.floor(i / 3)])
  const narrow = wide.every((value) => value % 257 === 0 || value % 256 === 0)
  const image = paletteRaster(indexed, indexed.data, narrow ? Uint8Array.from(wide, (value) => value >> 8) : wide)
  if (!indexed.alpha) return image
  stretch(indexed.alpha, bits)
  return { ...image, alpha: convertSamples(indexed.alpha, depthOf(image.data)) }
}
