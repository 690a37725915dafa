import type { Size } from '../../contract/raster'
import { hasText, packed } from '../bytes'
import { damaged, unlessFaulty } from '../faults'
import type { Resolution } from '../image-file'
import { TiffBuilder } from '../formats/tiff/builder'
import { Directory, type Field } from '../formats/tiff/directory'
import { readResolution, resolutionFields } from '../formats/tiff/resolution'
import { TAG, TYPE } from '../formats/tiff/tags'
import { isTransposed } from './orientation'

// EXIF data is changed in place and never rebuilt: a maker note holds offsets that only its maker can find.

export const EXIF_PREFIX = 'Exif\0\0'

export interface ExifFacts {
  /** From 1 to 8. */
  orientation: number
  resolution?: Resolution
  /** Of a copy of the data. */
  first: Directory<Uint8Array>
}

export function readExif(exif: Uint8Array): ExifFacts {
  // Some writers put JPEG's prefix into PNG and WebP too.
  const first = Directory.first(new Uint8Array(exif.subarray(hasText(exif, EXIF_PREFIX) ? EXIF_PREFIX.length : 0)))
  if (first.word !== 4) throw damaged('EXIF is never BigTIFF')
  const orientation = wholeField(first, TAG.orientation) ? first.number(TAG.orientation) : 1
  return {
    orientation: [2, 3, 4, 5, 6, 7, 8].includes(orientation) ? orientation : 1,
    resolution: readResolution(first),
    first,
  }
}

/** The data as it should be for the upright picture: not to be turned, of this size, and without the old thumbnail. */
export function uprightExif({ first, orientation }: ExifFacts, { width, height }: Size): Uint8Array {
  const camera = unlessFaulty(() => first.follow(first.number(TAG.exifDirectory)))
  setWhole(first, TAG.orientation, 1)
  setWhole(first, TAG.width, width)
  setWhole(first, TAG.height, height)
  if (camera) {
    setWhole(camera, TAG.pixelWidth, width)
    setWhole(camera, TAG.pixelHeight, height)
  }
  if (isTransposed(orientation)) swapValues(first, TAG.xResolution, TAG.yResolution)
  return withoutThumbnail(first)
}

/** The field, if it is of a type that EXIF allows for a whole number. */
function wholeField(directory: Directory, tag: number): Field | undefined {
  const field = directory.fields.get(tag)
  return field?.type === TYPE.short || field?.type === TYPE.long ? field : undefined
}

function setWhole(directory: Directory, tag: number, value: number): void {
  const field = wholeField(directory, tag)
  field?.data.set(packed(field.type === TYPE.short ? 2 : 4, [value], directory.reader.littleEndian))
}

function swapValues(directory: Directory, ...tags: [number, number]): void {
  const [one, other] = tags.map((tag) => directory.fields.get(tag)?.data)
  if (!one || one.length !== other?.length) return
  const held = one.slice()
  one.set(other)
  other.set(held)
}

/** A thumbnail would show the picture still blurred, and perhaps on its side. It is the second directory's. */
function withoutThumbnail(first: Directory<Uint8Array>): Uint8Array {
  const { bytes } = first.reader
  const place = unlessFaulty(() => {
    const second = first.next()
    return second && [second.number(TAG.thumbnailOffset), second.number(TAG.thumbnailLength)]
  })
  bytes.fill(0, first.linkAt, first.linkAt + 4)
  if (!place || !hasText(bytes, '\xff\xd8', place[0])) return bytes
  const [start, length] = place
  bytes.fill(0, start, start + length)
  return start + length >= bytes.length - 1 ? bytes.slice(0, start) : bytes
}

/** EXIF data that states a resolution, for a format that has no other place for one. */
export function exifWithResolution(exif: Uint8Array | undefined, resolution: Resolution): Uint8Array {
  const facts = exif && unlessFaulty(() => readExif(exif))
  const stated = facts?.resolution
  if (exif && stated?.x === resolution.x && stated.y === resolution.y && stated.unit === resolution.unit) return exif
  const builder = new TiffBuilder(facts?.first.reader.littleEndian ?? true, facts?.first.reader.bytes)
  return Buffer.concat(
    builder.finish([...(facts?.first.fields.values() ?? []), ...resolutionFields(builder, resolution)]),
  )
}
