import { swapBytes } from '../../bytes'
import { unlessFaulty } from '../../faults'
import type { Metadata } from '../../image-file'
import { TiffBuilder } from './builder'
import { readDescription } from './description'
import { sizeOfType, type Directory, type Field } from './directory'
import { readResolution, resolutionFields } from './resolution'
import { DESCRIPTIVE_TAGS, isStorageTag, TAG, TYPE } from './tags'

// A TIFF file keeps its EXIF tags among its own, where other formats have a separate TIFF structure for them.

const SUB_DIRECTORIES: number[] = [TAG.exifDirectory, TAG.gpsDirectory, TAG.interopDirectory]
const EXIF_TAGS = [...DESCRIPTIVE_TAGS, ...SUB_DIRECTORIES]
const SIGNED_RATIONAL = 10
/** Fields may share their data, so a small file could ask for a great deal to be copied. */
const MOST_EXIF_BYTES = 16 * 2 ** 20

export function readMetadata(page: Directory, notes: string[]): Metadata {
  const [icc, xmp, iptc] = [TAG.icc, TAG.xmp, TAG.iptc].map((tag) => page.field(tag)?.data)
  notes.push(...leftOut(page))
  return {
    icc,
    xmp,
    exif: exifFrom(page, notes),
    resolution: readResolution(page),
    extras: iptc && [{ format: 'tiff', key: TAG.iptc, data: iptc, label: 'IPTC data' }],
  }
}

/** A note on the fields that say something of the picture, and that no output will have. */
function leftOut(directory: Directory): string[] {
  const tags = [...directory.fields.keys()].filter((tag) => !EXIF_TAGS.includes(tag) && !isStorageTag(tag))
  return tags.length > 0
    ? [`Fields that only their own software knows were left out (TIFF tags ${tags.slice(0, 12).join(', ')}).`]
    : []
}

/** What a page says of the photograph, as EXIF data. */
export function exifFrom(page: Directory, notes: string[]): Uint8Array | undefined {
  const builder = new TiffBuilder(true)
  const isOfStack = readDescription(page.text(TAG.description), 1) !== undefined
  const fields = copyExif(
    builder,
    page,
    notes,
    EXIF_TAGS.filter((tag) => !(isOfStack && tag === TAG.description)),
  )
  const saysNothing = fields.every(({ tag }) => tag === TAG.orientation && page.number(tag) === 1)
  // Beside XMP even that counts: it overrules a stale orientation there.
  if (saysNothing && !(fields.length > 0 && page.fields.has(TAG.xmp))) return undefined
  const resolution = copyExif(builder, page, notes, [TAG.xResolution, TAG.yResolution, TAG.resolutionUnit])
  return Buffer.concat(builder.finish([...fields, ...resolution]))
}

/** These fields of `first`, for a directory that `builder` is making. Their own directories are appended. */
export function copyExif(builder: TiffBuilder, first: Directory, notes: string[], tags = EXIF_TAGS): Field[] {
  const swapped = builder.littleEndian !== first.reader.littleEndian
  let room = MOST_EXIF_BYTES
  const copy = (directory: Directory, wanted: number[], depth: number): Field[] =>
    wanted.flatMap((tag) => {
      const field = directory.fields.get(tag)
      if (!field) return []
      if (!SUB_DIRECTORIES.includes(tag)) {
        room -= field.count * sizeOfType(field.type)
        if (room < 0 || asText(field).type > TYPE.double) return []
        return asText(swapped ? inOtherOrder(field) : field)
      }
      const child = depth < 2 && unlessFaulty(() => directory.follow(directory.number(tag)))
      if (child)
        return builder.offsets(tag, [builder.appendDirectory(copy(child, [...child.fields.keys()], depth + 1))])
      notes.push('A part of the EXIF data is damaged and was left out.')
      return []
    })
  return copy(first, tags, 0)
}

/** The fields of `exif` for the page that `builder` is making, which must have its data as its base. */
export function exifInPlace(exif: Directory, notes: string[]): Field[] {
  notes.push(...leftOut(exif))
  return EXIF_TAGS.flatMap((tag) => exif.fields.get(tag) ?? []).map(asText)
}

/** TIFF's readers skip the type that Exif 3.0 has for UTF-8, and take those bytes in a field of plain text. */
function asText(field: Field): Field {
  return field.type === TYPE.utf8 ? { ...field, type: TYPE.ascii } : field
}

function inOtherOrder(field: Field): Field {
  const size = [TYPE.rational, SIGNED_RATIONAL].includes(field.type) ? 4 : sizeOfType(field.type)
  return { ...field, data: swapBytes(new Uint8Array(field.data), size) }
}

/** The fields for all of `metadata` but its EXIF data. */
export function metadataFields(builder: TiffBuilder, metadata: Metadata): Field[] {
  const { icc, xmp, resolution = { x: 1, y: 1, unit: 'none' }, extras = [] } = metadata
  const block = (tag: number, type: number, data?: Uint8Array): Field[] =>
    data ? [{ tag, type, count: data.length, data }] : []
  return [
    ...resolutionFields(builder, resolution),
    ...block(TAG.icc, TYPE.undefined, icc),
    ...block(TAG.xmp, TYPE.byte, xmp),
    ...extras.flatMap(({ key, data }) => (typeof key === 'number' ? block(key, TYPE.undefined, data) : [])),
  ]
}
