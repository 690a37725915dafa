import { ByteReader, hasText, latin1, packed } from '../../bytes'
import { unlessFaulty } from '../../faults'
import type { Extra, Metadata, Resolution } from '../../image-file'
import { EXIF_PREFIX } from '../../metadata/exif'
import { resolutionPer, wholeDensities } from '../../metadata/resolution'
import { MARKER, MOST_SEGMENT_BYTES, type Segment } from './segments'

/** A kind of metadata is known by its marker and the text that its segment starts with. */
const KINDS = {
  jfif: [MARKER.app0, 'JFIF\0'],
  exif: [MARKER.app1, EXIF_PREFIX],
  xmp: [MARKER.app1, 'http://ns.adobe.com/xap/1.0/\0'],
  icc: [MARKER.app2, 'ICC_PROFILE\0'],
  morePictures: [MARKER.app2, 'MPF\0'],
  photoshop: [MARKER.app13, 'Photoshop 3.0\0'],
  comment: [MARKER.comment, ''],
} as const

type Kind = keyof typeof KINDS

const IPTC_RESOURCE = 0x0404
/** Each piece of a profile starts with its number and the number of pieces. */
const ICC_PIECE_BYTES = MOST_SEGMENT_BYTES - KINDS.icc[1].length - 2

export function readMetadata(segments: Segment[], notes: string[]): Metadata {
  const all = (kind: Kind): Uint8Array[] => {
    const [marker, prefix] = KINDS[kind]
    const found = segments.filter((segment) => segment.marker === marker && hasText(segment.data, prefix))
    return found.map(({ data }) => data.subarray(prefix.length))
  }
  if (all('morePictures').length > 0) {
    notes.push('The file holds further pictures (a preview, a gain map or another view); only the first is used.')
  }
  const pieces = all('icc').sort((a, b) => a[0] - b[0])
  const captions = all('photoshop').flatMap((resources) => unlessFaulty(() => iptcResource(resources)) ?? [])
  const extra =
    (key: Kind, label: string) =>
    (data: Uint8Array): Extra => ({ format: 'jpeg', key, data, label })
  return {
    icc: pieces.length > 0 ? Buffer.concat(pieces.map((piece) => piece.subarray(2))) : undefined,
    exif: all('exif')[0],
    xmp: all('xmp')[0],
    resolution: all('jfif').map((jfif) => unlessFaulty(() => readDensity(jfif)))[0],
    extras: [...captions.map(extra('photoshop', 'IPTC data')), ...all('comment').map(extra('comment', 'comment'))],
  }
}

function readDensity(jfif: Uint8Array): Resolution {
  const reader = new ByteReader(jfif)
  const [unit, x, y] = [reader.u8(2), reader.u16(3), reader.u16(5)]
  return unit === 0 ? { x, y, unit: 'none' } : resolutionPer(unit === 2 ? 'centimetre' : 'inch', x, y)
}

/** Of Photoshop's resources only the captions and credits stay true; the others include a thumbnail. */
function iptcResource(resources: Uint8Array): Uint8Array | undefined {
  const reader = new ByteReader(resources)
  const even = (length: number): number => length + (length % 2)
  for (let at = 0; hasText(resources, '8BIM', at);) {
    const lengthAt = at + 6 + even(1 + reader.u8(at + 6))
    const end = lengthAt + 4 + even(reader.u32(lengthAt))
    if (reader.u16(at + 4) === IPTC_RESOURCE) return resources.subarray(at, end)
    at = end
  }
  return undefined
}

function segment(kind: Kind, ...data: Uint8Array[]): Segment {
  const [marker, prefix] = KINDS[kind]
  return { marker, data: Buffer.concat([latin1(prefix), ...data]) }
}

export function metadataSegments({ icc, exif, xmp, resolution, extras = [] }: Metadata, notes: string[]): Segment[] {
  const density = wholeDensities(resolution ?? { x: 1, y: 1, unit: 'none' }, 'inch', 0xffff)
  if (resolution?.unit === 'inch' && !density.hasUnit) notes.push('JPEG cannot hold so fine a resolution.')
  const version = Uint8Array.of(1, 1, density.hasUnit ? 1 : 0)
  const segments = [segment('jfif', version, packed(2, [density.x, density.y, 0]))]

  const add = (label: string, ...added: Segment[]): void => {
    if (added.length <= 255 && added.every(({ data }) => data.length <= MOST_SEGMENT_BYTES)) segments.push(...added)
    else notes.push(`The ${label} is too large for JPEG and was left out.`)
  }
  if (exif) add('EXIF data', segment('exif', exif))
  if (xmp) add('XMP data', segment('xmp', xmp))
  if (icc) add('colour profile', ...profileSegments(icc))
  return [...segments, ...extras.map(({ key, data }) => segment(key as Kind, data))]
}

function profileSegments(icc: Uint8Array): Segment[] {
  const count = Math.ceil(icc.length / ICC_PIECE_BYTES)
  return Array.from({ length: count }, (_, i) =>
    segment('icc', Uint8Array.of(i + 1, count), icc.subarray(i * ICC_PIECE_BYTES, (i + 1) * ICC_PIECE_BYTES)),
  )
}
