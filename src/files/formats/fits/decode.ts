import { allocateSamples, fullScale, type Depth, type Raster } from '../../../contract/raster'
import { ByteReader, hasText, latin1 } from '../../bytes'
import { CutShort, damaged, FileFault, unlessFaulty } from '../../faults'
import type { Decoded, Extra, Header } from '../../image-file'
import { firstOnly } from '../../notes'
import { gunzipped, gunzippedStart, isGzip } from '../gzip'
import { numberOf, readUnit, valueOf, withInherited, type Unit } from './cards'
import { codingOf, EXTRA, integersOf, type Coding } from './coding'

const READERS: Record<number, ((view: DataView, index: number) => number) | undefined> = {
  8: (view, i) => view.getUint8(i),
  16: (view, i) => view.getInt16(2 * i),
  32: (view, i) => view.getInt32(4 * i),
  64: (view, i) => Number(view.getBigInt64(8 * i)),
  [-32]: (view, i) => view.getFloat32(4 * i),
  [-64]: (view, i) => view.getFloat64(8 * i),
}

/** The first unit with a picture. Telescopes often leave the file's first without data, for the cards common to all. */
function findPicture(bytes: Uint8Array): Unit & { passedOver: number } {
  const first = readUnit(bytes, 0)
  for (let unit = first, passed = 0; ; unit = readUnit(bytes, unit.end), passed++) {
    const { cards, axes } = unit
    if (valueOf(cards, 'ZIMAGE') === 'T') {
      throw new FileFault('tile-compressed FITS cannot be read; unpack it with funpack first')
    }
    if ((valueOf(cards, 'XTENSION') ?? 'IMAGE') === 'IMAGE' && axes.length >= 2 && !axes.includes(0)) {
      const merged = unit === first ? cards : withInherited(cards, first.cards)
      return { ...unit, cards: merged, passedOver: passed - (first.axes.length === 0 ? 1 : 0) }
    }
    if (unit.end > bytes.length) throw new CutShort()
    if (unit.end === bytes.length) throw new FileFault('this FITS file holds no picture, only tables or spectra')
  }
}

function headerOf({ cards, axes: [width, height, third] }: Unit): Header {
  const coding = codingOf(cards)
  if (!READERS[coding.bits] || coding.scale === 0) throw damaged('its header has no valid BITPIX or BSCALE')
  const isPlain = integersOf(coding)?.signed === false && coding.blank === undefined
  return { width, height, channels: third === 3 ? 3 : 1, depth: isPlain ? (coding.bits as Depth) : 32 }
}

export function readHeader(bytes: Uint8Array): Header {
  if (!isGzip(bytes)) return headerOf(findPicture(bytes))
  return headerOf(unlessFaulty(() => findPicture(gunzippedStart(bytes))) ?? findPicture(gunzipped(bytes)))
}

/** The rows stay in the file's order, as NumPy has them, so that a kernel from there lies the same way up. */
export function decode(file: Uint8Array): Decoded {
  const bytes = isGzip(file) ? gunzipped(file) : file
  const unit = findPicture(bytes)
  const [header, coding] = [headerOf(unit), codingOf(unit.cards)]
  const planes = unit.axes.slice(2).reduce((product, length) => product * length, 1) / header.channels
  const notes = firstOnly('plane', planes)
  if (unit.passedOver > 0 || hasText(bytes, 'XTENSION', unit.end)) {
    notes.push('The file holds further pictures or tables; only its first picture is used.')
  }
  const image = readPixels(new ByteReader(bytes), unit.dataAt, header, coding, notes)

  const extras: Extra[] = [
    { format: 'fits', key: EXTRA.cards, data: latin1(unit.cards.join('')), label: 'FITS header' },
  ]
  const gaps = gapsOf(image)
  if (gaps) extras.push({ format: 'fits', key: EXTRA.gaps, data: gaps })
  const saturation = numberOf(unit.cards, 'SATURATE') ?? 0
  const clip = saturation > 0 ? saturation / fullScale(image.data) : undefined
  const capture = { linear: true, isMeasurement: true, clip, ...(isMosaic(header, unit.cards) && { isMosaic: true }) }
  const integers = header.depth === 32 ? integersOf(coding) : undefined
  return { image, metadata: { integers, extras }, capture, notes }
}

/** Which colour lies where does not matter, as long as the pattern repeats every two pixels. */
function isMosaic({ width, height, channels }: Header, cards: string[]): boolean {
  if (channels === 3 || Math.min(width, height) < 2) return false
  const pattern = (valueOf(cards, 'BAYERPAT') ?? valueOf(cards, 'COLORTYP') ?? '').toUpperCase()
  if (/^([RGB]{5,}|X-?TRANS.*)$/.test(pattern)) {
    throw new FileFault('its colour mosaic (BAYERPAT) does not repeat every two pixels; debayer it first')
  }
  return /^([RGBCMY]{4}|VALID|TRUE|T)$/.test(pattern)
}

function readPixels(file: ByteReader, at: number, header: Header, coding: Coding, notes: string[]): Raster {
  const [{ width, height, channels, depth }, { bits, zero, scale, blank }] = [header, coding]
  const stored = file.range(at, (width * height * channels * Math.abs(bits)) / 8)
  const [view, read] = [new DataView(stored.buffer, stored.byteOffset, stored.length), READERS[bits]!]
  const data = allocateSamples(depth, width * height * channels)
  let rounded = false
  for (let channel = 0, from = 0; channel < channels; channel++) {
    for (let to = channel; to < data.length; to += channels) {
      const value = read(view, from++)
      data[to] = value === blank ? NaN : zero + scale * value
      rounded ||= Math.abs(data[to] - (zero + scale * value)) > 0
    }
  }
  // Scaled integers of 16 bits come back as they were.
  if (rounded && Math.abs(bits) > 16) notes.push('The samples were rounded to 32-bit floating point.')
  return { width, height, channels, data }
}

/** One bit for each sample, set where it has no value; undefined if all have one. */
function gapsOf({ data }: Raster): Uint8Array | undefined {
  let gaps: Uint8Array | undefined
  for (let i = 0; i < data.length; i++) {
    if (Number.isNaN(data[i])) (gaps ??= new Uint8Array(Math.ceil(data.length / 8)))[i >> 3] |= 1 << (i & 7)
  }
  return gaps
}
