import { convertSamples, depthOf, fullScale, type Raster, type Samples } from '../../../contract/raster'
import { damaged } from '../../faults'
import type { Decoded, Header } from '../../image-file'
import { CMYK_NOTE, firstOnly } from '../../notes'
import { paletteRaster, rasterFrom, stretch } from '../pixel-values'
import { readBlocks } from './blocks'
import type { Directory } from './directory'
import { readLayout, type Layout } from './layout'
import { readMetadata } from './metadata'
import { countPages, firstPage } from './pages'
import { PHOTOMETRIC, SAMPLE_FORMAT, TAG } from './tags'

export function readHeader(bytes: Uint8Array): Header {
  return readLayout(firstPage(bytes))
}

export async function decode(bytes: Uint8Array): Promise<Decoded> {
  const page = firstPage(bytes)
  const layout = readLayout(page)
  const { colours, alpha, photometric } = layout
  const stride = colours + (alpha ? 1 : 0)
  const notes = [...firstOnly('page', countPages(page)), ...conversionNotes(layout, stride)]

  const samples = await readBlocks({ page, layout, notes }, stride)
  if (photometric !== PHOTOMETRIC.palette && layout.depth !== 32) stretch(samples, layout.bits)
  if (alpha === 'premultiplied' && photometric !== PHOTOMETRIC.palette) divideByAlpha(samples, colours)
  if (photometric === PHOTOMETRIC.cmyk) inksToRgb(samples, stride)
  let image = rasterFrom(layout, samples, { colours: colours === 1 ? 1 : 3, stride, alphaAt: alpha && colours })
  if (photometric === PHOTOMETRIC.whiteIsZero) invert(image.data)
  if (photometric === PHOTOMETRIC.palette) image = withPalette(image, page, layout.bits)
  return { image, metadata: readMetadata(page, notes), notes }
}

function conversionNotes({ bits, sampleFormat, depth, stride, photometric }: Layout, used: number): string[] {
  const notes: string[] = []
  if (stride > used) notes.push(`Each pixel has ${stride} channels, of which ${stride - used} cannot be used.`)
  if (photometric === PHOTOMETRIC.cmyk) notes.push(CMYK_NOTE)
  if (bits === 64) notes.push('The 64-bit floating-point samples were rounded to 32 bits.')
  if (depth === 16 && bits < 16) notes.push(`The ${bits}-bit samples were scaled to 16 bits.`)
  if (depth === 32 && sampleFormat !== SAMPLE_FORMAT.float) {
    const kind = sampleFormat === SAMPLE_FORMAT.signed ? 'signed ' : ''
    notes.push(`The ${kind}${bits}-bit integers became floating-point samples, with 1 for the largest possible.`)
  }
  return notes
}

/** A typed array cuts off fractions, so this is added to round to whole samples. */
const roundingOf = (samples: Samples): number => (samples instanceof Float32Array ? 0 : 0.5)

function divideByAlpha(samples: Samples, colours: number): void {
  const [full, rounding] = [fullScale(samples), roundingOf(samples)]
  const most = samples instanceof Float32Array ? Infinity : full
  for (let at = 0; at < samples.length; at += colours + 1) {
    const alpha = samples[at + colours]
    for (let i = at; i < at + colours && alpha > 0; i++)
      samples[i] = Math.min(most, (samples[i] * full) / alpha + rounding)
  }
}

/** Writes RGB over the first three of each pixel's inks. */
function inksToRgb(samples: Samples, stride: number): void {
  const [full, rounding] = [fullScale(samples), roundingOf(samples)]
  for (let at = 0; at < samples.length; at += stride) {
    const paper = 1 - samples[at + 3] / full
    for (let i = at; i < at + 3; i++) samples[i] = (full - samples[i]) * paper + rounding
  }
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
