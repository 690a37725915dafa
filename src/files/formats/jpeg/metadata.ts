import { asBuffer, ByteReader, cut, hasText, latin1, packed } from '../../bytes'
import { unlessFaulty } from '../../faults'
import type { Extra, Metadata, Resolution } from '../../image-file'
import { EXIF_PREFIX } from '../../metadata/exif'
import { resolutionPer, wholeDensities } from '../../metadata/resolution'
import { leftOut } from '../../notes'
import { MARKER, MOST_SEGMENT_BYTES, type Segment } from './segments'
import { joinExtension, splitExtension } from './xmp'

/** A kind of metadata is known by its marker and the text that its segment starts with. */
const KINDS = {
  jfif: [MARKER.app0, 'JFIF\0'],
  exif: [MARKER.app1, EXIF_PREFIX],
  xmp: [MARKER.app1, 'http://ns.adobe.com/xap/1.0/\0'],
  extendedXmp: [MARKER.app1, 'http://ns.adobe.com/xmp/extension/\0'],
  icc: [MARKER.app2, 'ICC_PROFILE\0'],
  morePictures: [MARKER.app2, 'MPF\0'],
  photoshop: [MARKER.app13, 'Photoshop 3.0\0'],
  comment: [MARKER.comment, ''],
  adobe: [MARKER.adobe, 'Adobe'],
  thumbnail: [MARKER.app0, 'JFXX\0'],
} as const

type Kind = keyof typeof KINDS

const IPTC_RESOURCE = 0x0404
/** Photoshop's saved paths, which a user has drawn. */
const isPath = (resource: number): boolean => resource >= 2000 && resource <= 2999
/** A trailer shorter than this is a phone's time stamp. */
const LEAST_APPENDED_BYTES = 1024
/** Each piece of a profile starts with its number and the number of pieces. */
const ICC_PIECE_BYTES = MOST_SEGMENT_BYTES - KINDS.icc[1].length - 2
const RESOURCE_PIECE_BYTES = MOST_SEGMENT_BYTES - KINDS.photoshop[1].length

export function readMetadata(segments: Segment[], trailer: Uint8Array, notes: string[]): Metadata {
  const all = (kind: Kind): Uint8Array[] =>
    segments.filter((segment) => isOfKind(segment, kind)).map(({ data }) => data.subarray(KINDS[kind][1].length))
  if (all('morePictures').length > 0) {
    notes.push('The file holds further pictures (a preview, a gain map or another view); only the first is used.')
  } else if (trailer.length >= LEAST_APPENDED_BYTES && trailer.some((byte) => byte !== trailer[0])) {
    notes.push('The data that follows the picture in the file (a video, perhaps) was left out.')
  }
  notes.push(...leftOut(segments.filter(isUnknown).map(nameOf)))
  const [xmp] = all('xmp')
  const pieces = all('icc').sort((a, b) => a[0] - b[0])
  // What is too long for one segment goes on in the next.
  const resources = unlessFaulty(() => lastingResources(Buffer.concat(all('photoshop'))))
  if (!resources) notes.push('The IPTC data is damaged and was left out.')
  return {
    icc: pieces.length > 0 ? Buffer.concat(pieces.map((piece) => piece.subarray(2))) : undefined,
    exif: all('exif')[0],
    xmp,
    extendedXmp: xmp && joinExtension(xmp, all('extendedXmp')),
    resolution: all('jfif').map((jfif) => unlessFaulty(() => readDensity(jfif)))[0],
    extras: [
      ...(resources ?? []),
      ...all('comment').map((data): Extra => ({ format: 'jpeg', key: 'comment', data, label: 'comment' })),
    ],
  }
}

const isOfKind = ({ marker, data }: Segment, kind: Kind): boolean =>
  marker === KINDS[kind][0] && hasText(data, KINDS[kind][1])

function isUnknown(segment: Segment): boolean {
  const isApplication = segment.marker >> 4 === MARKER.app0 >> 4
  return isApplication && !(Object.keys(KINDS) as Kind[]).some((kind) => isOfKind(segment, kind))
}

/** As "APP12 Ducky": most applications start their segments with their name. */
function nameOf({ marker, data }: Segment): string {
  const name = /^[a-z][\w-]+/i.exec(asBuffer(data).toString('latin1', 0, 16))?.[0] ?? ''
  return `APP${marker - MARKER.app0} ${name}`.trim()
}

function readDensity(jfif: Uint8Array): Resolution {
  const reader = new ByteReader(jfif)
  const [unit, x, y] = [reader.u8(2), reader.u16(3), reader.u16(5)]
  return unit === 0 ? { x, y, unit: 'none' } : resolutionPer(unit === 2 ? 'centimetre' : 'inch', x, y)
}

/** Of Photoshop's resources the captions, credits and paths stay true; the others are its settings and a thumbnail. */
function lastingResources(resources: Uint8Array): Extra[] {
  const reader = new ByteReader(resources)
  const even = (length: number): number => length + (length % 2)
  const lasting: Extra[] = []
  for (let at = 0; hasText(resources, '8BIM', at);) {
    const [id, lengthAt] = [reader.u16(at + 4), at + 6 + even(1 + reader.u8(at + 6))]
    const length = lengthAt + 4 + reader.u32(lengthAt) - at
    const label = id === IPTC_RESOURCE ? 'IPTC data' : isPath(id) ? 'Photoshop path' : undefined
    if (label)
      lasting.push({
        format: 'jpeg',
        key: 'photoshop',
        data: Buffer.concat([reader.range(at, length)], even(length)),
        label,
      })
    at += even(length)
  }
  return lasting
}

function segment(kind: Kind, ...data: Uint8Array[]): Segment {
  const [marker, prefix] = KINDS[kind]
  return { marker, data: Buffer.concat([latin1(prefix), ...data]) }
}

export function metadataSegments(metadata: Metadata, notes: string[]): Segment[] {
  const { icc, exif, xmp, extendedXmp, resolution, extras = [] } = metadata
  const density = wholeDensities(resolution ?? { x: 1, y: 1, unit: 'none' }, 'inch', 0xffff)
  if (resolution?.unit === 'inch' && !density.hasUnit) notes.push('JPEG cannot hold so fine a resolution.')
  const version = Uint8Array.of(1, 1, density.hasUnit ? 1 : 0)
  const segments = [segment('jfif', version, packed(2, [density.x, density.y, 0]))]

  const add = (label: string, ...added: Segment[]): void => {
    if (added.every(({ data }) => data.length <= MOST_SEGMENT_BYTES)) segments.push(...added)
    else notes.push(`The ${label} is too large for JPEG and was left out.`)
  }
  if (exif) add('EXIF data', segment('exif', exif))
  if (xmp) {
    const { main, pieces } = extendedXmp ? splitExtension(xmp, extendedXmp) : { main: xmp, pieces: [] }
    add('XMP data', segment('xmp', main), ...pieces.map((piece) => segment('extendedXmp', piece)))
  }
  if (icc) add('colour profile', ...profileSegments(icc))
  const held = (kind: Kind): Uint8Array[] => extras.flatMap(({ key, data }) => (key === kind ? [data] : []))
  return [
    ...segments,
    ...cut(Buffer.concat(held('photoshop')), RESOURCE_PIECE_BYTES).map((piece) => segment('photoshop', piece)),
    ...held('comment').map((comment) => segment('comment', comment)),
  ]
}

/** Pieces are counted in one byte: a profile that needs more stays whole, and so too large. */
function profileSegments(icc: Uint8Array): Segment[] {
  const pieces = icc.length > 255 * ICC_PIECE_BYTES ? [icc] : cut(icc, ICC_PIECE_BYTES)
  return pieces.map((piece, i) => segment('icc', Uint8Array.of(i + 1, pieces.length), piece))
}
