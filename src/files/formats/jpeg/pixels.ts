import type { Raster } from '../../../contract/raster'
import { ByteReader, hasText, latin1 } from '../../bytes'
import { inksToRgb } from '../../colour/cmyk'
import { CutShort, damaged, unsupported } from '../../faults'
import type { Header } from '../../image-file'
import { rasterFrom } from '../pixel-values'
import { MARKER, writeSegments, type Segment } from './segments'

export interface Frame extends Header {
  components: number
  progressive: boolean
}

/** 0xC0 to 0xCF, but for three that define tables. */
const isFrame = (marker: number): boolean => marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker)

/** Reads no further than the frame's own segment. */
export function findFrame(segments: Iterable<Segment>): Frame {
  for (const { marker, data } of segments) {
    if (!isFrame(marker)) continue
    const reader = new ByteReader(data)
    const [bits, components] = [reader.u8(0), reader.u8(5)]
    // In a frame's marker the two low bits give the process, and the next one says hierarchical.
    if ((marker & 3) === 3 || marker & 4) throw unsupported('lossless or hierarchical JPEG')
    if (bits !== 8) throw unsupported(`${bits}-bit JPEG`)
    if (![1, 3, 4].includes(components)) throw unsupported(`JPEG with ${components} channels`)
    const size = { width: reader.u16(3), height: reader.u16(1) }
    return { ...size, channels: components === 1 ? 1 : 3, depth: 8, components, progressive: (marker & 3) === 2 }
  }
  throw damaged('it holds no picture')
}

/** Says that the components are stored as they are (RGB, CMYK) or, with `transformed`, as YCbCr. */
export function adobeSegment(transformed: boolean): Segment {
  return { marker: MARKER.adobe, data: latin1(`Adobe\0\x64\0\0\0\0${transformed ? '\x01' : '\0'}`) }
}

export interface PixelOptions {
  /** For CMYK. */
  icc?: Uint8Array
  /** The file just stops, or goes on with something else, where its end marker should be. */
  unended?: boolean
}

export async function decodePixels(segments: Segment[], notes: string[], options: PixelOptions = {}): Promise<Raster> {
  const frame = findFrame(segments)
  const { width, height, channels } = frame
  if (frame.components === 4) {
    const inks = await decodeInks(segments)
    // A JPEG file has its inks inverted, as Photoshop wrote them.
    for (let i = 0; i < inks.length; i++) inks[i] ^= 0xff
    return { width, height, channels, data: await inksToRgb(frame, inks, 4, options.icc, notes) }
  }

  const stream = streamOf(segments, frame)
  const decoded = await (await import('./turbo')).decompress(stream)
  const data = decoded?.samples.length === width * height * channels ? decoded.samples : undefined
  if (data && decoded?.faultless) {
    if (options.unended) throw new CutShort()
    return { width, height, channels, data }
  }
  const rgba = await strictlyDecoded(stream, frame)
  notes.push('The JPEG data is irregular; check the picture for damage.')
  // Unless it gave up at the start, libjpeg-turbo's is the better picture: it interpolates the colour.
  if (data?.some((value) => value > 0)) return { width, height, channels, data }
  return rasterFrom(frame, rgba, { colours: channels, stride: 4 })
}

/** The four components of each pixel as they are stored, but for YCCK, which is turned back into CMYK. */
export async function decodeInks(segments: Segment[]): Promise<Uint8Array> {
  const frame = findFrame(segments)
  const stream = streamOf([adobeSegment(false), ...segments], frame)
  await strictlyDecoded(stream, frame)
  return (await import('./inks')).decompress(Buffer.concat(stream), frame)
}

/** Jimp is slow and gives only RGBA, but it alone tells stray bytes after a scan from a scan that breaks off. */
async function strictlyDecoded(stream: Uint8Array[], frame: Frame): Promise<Uint8Array> {
  return (await import('../jimp')).decodeWithJimp('image/jpeg', Buffer.concat(stream), frame)
}

function streamOf(segments: Segment[], frame: Frame): Uint8Array[] {
  if (segments.filter(({ marker }) => isFrame(marker)).length > 1) throw damaged('it has two frame headers')
  if (!segments.some(({ coded }) => coded)) throw damaged('it holds no picture')
  return writeSegments(segments.flatMap((segment) => forDecoder(segment, frame)))
}

/** Leaves out metadata, and mends the harmless slips in headers that would stop a strict decoder. */
function forDecoder(segment: Segment, { progressive }: Frame): Segment[] {
  const { marker, data } = segment
  if (marker === MARKER.scan && !progressive) {
    // A sequential scan always covers coefficients 0 to 63, whatever some phones write here.
    return [{ ...segment, data: Buffer.concat([data.subarray(0, -3), Uint8Array.of(0, 63, 0)]) }]
  }
  // That there is a JFIF segment says that three components are YCbCr.
  if (marker === MARKER.app0 && hasText(data, 'JFIF\0'))
    return [{ marker, data: latin1('JFIF\0\x01\x01\0\0\x01\0\x01\0\0') }]
  return marker < MARKER.app0 || marker === MARKER.adobe ? [segment] : []
}
