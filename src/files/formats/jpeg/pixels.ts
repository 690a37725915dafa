import type { Raster } from '../../../contract/raster'
import { ByteReader, hasText, latin1 } from '../../bytes'
import { damaged, unsupported } from '../../faults'
import type { Header } from '../../image-file'
import { CMYK_NOTE } from '../../notes'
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

export async function decodePixels(segments: Segment[], notes: string[]): Promise<Raster> {
  const frame = findFrame(segments)
  const { width, height, channels } = frame
  if (segments.filter(({ marker }) => isFrame(marker)).length > 1) throw damaged('it has two frame headers')
  if (!segments.some(({ coded }) => coded)) throw damaged('it holds no picture')
  const stream = writeSegments(segments.flatMap((segment) => forDecoder(segment, frame)))

  if (frame.components !== 4) {
    const data = await (await import('./turbo')).decompress(stream)
    if (data?.length === width * height * channels) return { width, height, channels, data }
  }
  // Slower, but it knows CMYK, and tells stray bytes after a scan from a scan that breaks off.
  const { decodeWithJimp } = await import('../jimp')
  const rgba = decodeWithJimp('image/jpeg', Buffer.concat(stream), frame)
  notes.push(frame.components === 4 ? CMYK_NOTE : 'The JPEG data is irregular; check the picture for damage.')
  return rasterFrom(frame, rgba, { colours: channels, stride: 4 })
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
