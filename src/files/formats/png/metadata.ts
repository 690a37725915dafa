import { deflateSync } from 'node:zlib'
import type { Capture } from '../../../contract/capture'
import { asBuffer, ByteReader, hasText, latin1, packed } from '../../bytes'
import { describedBy, unusualSpace } from '../../colour/code-points'
import { unlessFaulty } from '../../faults'
import type { Decoded, Extra, Metadata, Resolution } from '../../image-file'
import { resolutionPerMetre, wholeDensities } from '../../metadata/resolution'
import { leftOut } from '../../notes'
import { inflate } from '../zlib'
import { damagedChunkNote, writeChunk, type Chunk } from './chunks'

const XMP_KEYWORD = 'XML:com.adobe.xmp'
const MOST_UNPACKED_BYTES = 32 * 2 ** 20
/** 1 / 2.2 as a gAMA chunk stores it: what a viewer assumes anyway. */
const USUAL_GAMMA = 45_455
/** Where the primaries and white point of sRGB stand in a cHRM chunk. */
const USUAL_PRIMARIES = packed(4, [31_270, 32_900, 64_000, 33_000, 30_000, 60_000, 15_000, 6000])
/** How a cICP chunk ends. */
const FULL_RANGE_RGB = [0, 1]

/** Chunks that are read with the pixels, or say only how those were stored. */
const ABOUT_STORAGE = /^(IHDR|PLTE|IDAT|tRNS|acTL|fcTL|fdAT|bKGD|hIST|sBIT|sPLT|tIME|iDOT)$/
/** Chunks that stay true of a restored picture: by the case of their last letter, or by what they are. */
const LASTING = /^([a-z]..[a-z]|sCAL|pCAL|mDCV|cLLI|sTER)$/
/** ImageMagick's copies of the file's dates, and of tags on how the picture was stored, would go stale. */
const STALE_TEXT = /^(date:|tiff:|exif:(thumbnail|Orientation|Pixel|Image(Width|Length)))/

export function readMetadata(chunks: Chunk[], channels: 1 | 3, notes: string[]): Pick<Decoded, 'metadata' | 'capture'> {
  const extras: Extra[] = []
  const unknown: string[] = []
  const metadata: Metadata = {}
  for (const chunk of chunks) {
    const found = unlessFaulty(() => readChunk(chunk, extras, unknown))
    if (found) Object.assign(metadata, found)
    else notes.push(damagedChunkNote(chunk.name))
  }
  notes.push(...leftOut(unknown))
  // ImageMagick repeats each tag as text.
  metadata.extras = extras.filter(({ data }) => !(metadata.exif && hasText(data, 'exif:')))
  const capture = metadata.icc ? undefined : captureOf(extras, channels, notes)
  return { metadata: { ...metadata, icc: metadata.icc ?? capture?.icc }, capture }
}

/** In the order in which a viewer follows the chunks. Many writers state the usual gamma of any data at all. */
function captureOf(extras: Extra[], channels: 1 | 3, notes: string[]): Capture | undefined {
  const [codes, srgb, gamma] = ['cICP', 'sRGB', 'gAMA'].map((name) => extras.find(({ key }) => key === name))
  if (codes) return describedBy({ primaries: codes.data[0], transfer: codes.data[1] }, channels, notes)
  if (srgb) return { linear: false }
  const power = gamma?.label ? 100_000 / new ByteReader(gamma.data).u32(0) : NaN
  return power >= 0.1 && power <= 10 ? { gamma: power, linear: power === 1 } : undefined
}

function readChunk({ name, data }: Chunk, extras: Extra[], unknown: string[]): Metadata {
  const reader = new ByteReader(data)
  const keep = (label?: string): Metadata => {
    extras.push({ format: 'png', key: name, data, label })
    return {}
  }
  switch (name) {
    case 'iCCP':
      return { icc: inflate(data.subarray(data.indexOf(0) + 2), 0, MOST_UNPACKED_BYTES) }
    case 'eXIf':
      return { exif: data }
    case 'pHYs': {
      const [x, y] = [reader.u32(0), reader.u32(4)]
      return { resolution: reader.u8(8) === 1 ? resolutionPerMetre(x, y) : { x, y, unit: 'none' } }
    }
    case 'sRGB':
      return keep()
    case 'gAMA':
      return keep(Math.abs(reader.u32(0) - USUAL_GAMMA) > 500 ? 'gamma' : undefined)
    case 'cHRM':
      return keep(USUAL_PRIMARIES.equals(data) ? undefined : 'colour space')
    case 'cICP':
      keep()
      // No other format is written with a narrow range.
      return { codePoints: reader.u8(3) ? unusualSpace({ primaries: data[0], transfer: data[1] }) : undefined }
    case 'tEXt':
    case 'zTXt':
    case 'iTXt':
      return readText({ name, data }) ?? keep('text')
    default:
      if (LASTING.test(name)) return keep(`${name} chunk`)
      if (!ABOUT_STORAGE.test(name)) unknown.push(name)
      return {}
  }
}

/** The metadata that a text chunk wraps, or undefined for plain text. */
function readText(chunk: Chunk): Metadata | undefined {
  const keyword = asBuffer(chunk.data).toString('latin1', 0, chunk.data.indexOf(0))
  if (keyword === XMP_KEYWORD) return { xmp: contentOf(chunk) }
  // ImageMagick and GIMP write a name, a length and then hexadecimal digits, each on their own lines.
  const wrapped = /^Raw profile type (exif|APP1|xmp)$/.exec(keyword)?.[1]
  if (wrapped) {
    const digits = asBuffer(contentOf(chunk)).toString('latin1').trimStart().split('\n').slice(2).join('')
    return { [wrapped === 'xmp' ? 'xmp' : 'exif']: Buffer.from(digits, 'hex') }
  }
  return STALE_TEXT.test(keyword) ? {} : undefined
}

function contentOf({ name, data }: Chunk): Uint8Array {
  const after = (from: number): number => data.indexOf(0, from) + 1
  const start = after(0)
  if (name === 'tEXt') return data.subarray(start)
  // An iTXt chunk has a flag, a method, a language and a translated keyword before its text.
  const text = data.subarray(name === 'zTXt' ? start + 1 : after(after(start + 2)))
  return name === 'zTXt' || data[start] === 1 ? inflate(text, 0, MOST_UNPACKED_BYTES) : text
}

export function metadataChunks({ icc, codePoints, exif, xmp, resolution, extras = [] }: Metadata): Uint8Array[] {
  const chunks: Uint8Array[] = []
  if (codePoints && !extras.some(({ key }) => key === 'cICP')) {
    chunks.push(writeChunk('cICP', packed(1, [codePoints.primaries, codePoints.transfer, ...FULL_RANGE_RGB])))
  }
  if (icc) chunks.push(writeChunk('iCCP', latin1('ICC profile\0\0'), deflateSync(icc)))
  if (resolution) chunks.push(densityChunk(resolution))
  if (exif) chunks.push(writeChunk('eXIf', exif))
  if (xmp) chunks.push(writeChunk('iTXt', latin1(`${XMP_KEYWORD}\0\0\0\0\0`), xmp))
  return [...chunks, ...extras.map(({ key, data }) => writeChunk(String(key), data))]
}

function densityChunk(resolution: Resolution): Uint8Array {
  const densities = wholeDensities(resolution, 'metre', 2 ** 31 - 1)
  return writeChunk('pHYs', packed(4, [densities.x, densities.y]), packed(1, [densities.hasUnit ? 1 : 0]))
}
