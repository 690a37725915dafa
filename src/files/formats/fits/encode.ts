import { depthOf, type Raster } from '../../../contract/raster'
import { asBuffer, latin1, totalLength } from '../../bytes'
import type { Encoded, Metadata } from '../../image-file'
import { card, CARD_BYTES, inBlocks, keywordOf, logicalCards } from './cards'
import { codingFor, codingOf, EXTRA, type Coding } from './coding'

const FLOATS: Coding = { bits: -32, zero: 0, scale: 1 }
const HISTORY = 'HISTORY Processed with MFISTA Deblur'
/** Cards that are written anew, and those that were true only of the input's values. */
const REPLACED =
  /^(SIMPLE|XTENSION|BITPIX|NAXIS\d*|[PG]COUNT|INHERIT|NEXTEND|BZERO|BSCALE|BLANK|CHECKSUM|DATA(SUM|MIN|MAX))$/
const SAMPLES_A_PART = 2 ** 20

const WRITERS: Record<number, (view: DataView, index: number, value: number) => void> = {
  8: (view, i, value) => view.setUint8(i, value),
  16: (view, i, value) => view.setInt16(2 * i, value),
  32: (view, i, value) => view.setInt32(4 * i, value),
  [-32]: (view, i, value) => view.setFloat32(4 * i, value),
}

export async function encode(image: Raster, metadata: Metadata): Promise<Encoded> {
  const extra = (key: string): Uint8Array | undefined => metadata.extras?.find((found) => found.key === key)?.data
  const cards =
    asBuffer(extra(EXTRA.cards) ?? new Uint8Array())
      .toString('latin1')
      .match(/.{80}/gs) ?? []
  const gaps = extra(EXTRA.gaps)?.length === Math.ceil(image.data.length / 8) ? extra(EXTRA.gaps) : undefined
  const notes = lostMetadata(metadata)
  if (gaps) notes.push('The pixels that had no value in the input have none in the output either.')

  let coding = wantedCoding(image, metadata, cards)
  if (!holds(coding, image, gaps)) {
    notes.push("The values do not all fit the input's kind of samples, and were written as 32-bit floating point.")
    coding = FLOATS
  }
  const data = dataParts(image, coding, gaps)
  const padding = new Uint8Array(inBlocks(totalLength(data)) - totalLength(data))
  return { parts: [header(image, coding, cards), ...data, padding], notes }
}

function lostMetadata({ icc, exif, xmp, resolution }: Metadata): string[] {
  const kinds = { 'colour profile': icc, 'EXIF data': exif, 'XMP data': xmp, resolution }
  return Object.entries(kinds).flatMap(([name, kept]) =>
    kept ? `The input's ${name} could not be carried over to FITS.` : [],
  )
}

function wantedCoding({ data }: Raster, { integers }: Metadata, cards: string[]): Coding {
  const bits = depthOf(data)
  if (bits !== 32) return codingFor({ bits, signed: false })
  const own = codingOf(cards)
  if (own.bits > 0) return own
  return integers ? codingFor(integers) : FLOATS
}

const storedValue = ({ bits, zero, scale }: Coding, value: number): number =>
  bits < 0 ? value : Math.round((value - zero) / scale)

const isGap = (gaps: Uint8Array | undefined, i: number): boolean =>
  gaps !== undefined && (gaps[i >> 3] & (1 << (i & 7))) > 0

/** A star that is made sharper grows taller, and to clip it would lose its light. */
function holds(coding: Coding, { data }: Raster, gaps?: Uint8Array): boolean {
  const { bits, blank } = coding
  if (bits < 0 || depthOf(data) !== 32) return true
  if (!WRITERS[bits] || (gaps && blank === undefined)) return false
  const least = bits === 8 ? 0 : -(2 ** (bits - 1))
  return data.every((value, i) => {
    const stored = storedValue(coding, value)
    return isGap(gaps, i) || (stored >= least && stored < least + 2 ** bits && stored !== blank)
  })
}

function header({ width, height, channels }: Raster, { bits, zero, scale, blank }: Coding, kept: string[]): Uint8Array {
  const axes = channels === 3 ? [width, height, 3] : [width, height]
  const cards = [
    card('SIMPLE', 'T'),
    card('BITPIX', bits),
    card('NAXIS', axes.length),
    ...axes.map((length, i) => card(`NAXIS${i + 1}`, length)),
    ...(zero !== 0 || scale !== 1 ? [card('BZERO', zero), card('BSCALE', scale)] : []),
    ...(blank === undefined ? [] : [card('BLANK', blank)]),
    ...logicalCards(kept)
      .filter(([line]) => !REPLACED.test(keywordOf(line)))
      .flat(),
    HISTORY.padEnd(CARD_BYTES),
    'END',
  ].join('')
  return latin1(cards.padEnd(inBlocks(cards.length)))
}

/** One colour after the other. */
function dataParts({ data, channels }: Raster, coding: Coding, gaps?: Uint8Array): Uint8Array[] {
  const [pixels, write, parts] = [data.length / channels, WRITERS[coding.bits], [] as Uint8Array[]]
  for (let channel = 0; channel < channels; channel++) {
    for (let first = 0; first < pixels; first += SAMPLES_A_PART) {
      const count = Math.min(SAMPLES_A_PART, pixels - first)
      const view = new DataView(new ArrayBuffer((count * Math.abs(coding.bits)) / 8))
      for (let i = 0, from = first * channels + channel; i < count; i++, from += channels) {
        write(view, i, isGap(gaps, from) ? (coding.blank ?? NaN) : storedValue(coding, data[from]))
      }
      parts.push(new Uint8Array(view.buffer))
    }
  }
  return parts
}
