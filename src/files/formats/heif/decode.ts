import { FORMATS } from '../../../contract/formats'
import { fullScale, type Raster, type Size } from '../../../contract/raster'
import { ByteReader } from '../../bytes'
import { describedBy, isHdr, unusualSpace } from '../../colour/code-points'
import { FileFault, unlessFaulty } from '../../faults'
import type { Decoded, Header } from '../../image-file'
import { findBox, readBoxes } from './boxes'
import { checkMatrix, colourCodingOf } from './colour'
import { readItems, XMP_TYPE, type Item, type Items } from './items'
import { colourProperty, describePicture, inheritedProperties, isAlpha } from './picture'

// HEIC and AVIF are one container, HEIF, around two codecs.

const PICTURE_TYPES = ['hvc1', 'av01', 'grid', 'iden', 'iovl']
/** So many pixels are far from filling a decoder's memory, at any depth. */
const SURE_TO_FIT = 32_000_000

const isHevc = (items: Items): boolean => findBox(inheritedProperties(items), 'hvcC') !== undefined

export function readHeader(bytes: Uint8Array): Header {
  const items = readItems(bytes)
  const picture = describePicture(items)
  const [{ width, height }, { side }] = [picture.coded, FORMATS.avif.capacity]
  if (!isHevc(items) && Math.max(width, height) > side) {
    throw new FileFault(`the image is ${width}×${height} pixels, and the limit for AVIF is ${side} pixels a side`)
  }
  return picture
}

export async function decode(bytes: Uint8Array): Promise<Decoded> {
  const items = readItems(bytes)
  const picture = describePicture(items)
  // The libraries would decode what there is of a file that is cut short.
  for (const item of items.all) item.content()
  const coding = colourCodingOf(items)
  // Grey has no use for a matrix, but libavif fails on it all the same.
  if (coding && (picture.channels === 3 || !isHevc(items))) checkMatrix(coding, items)

  const library = await (isHevc(items) ? import('./libheif') : import('./libavif-decoder'))
  const image = await library.decompress(bytes, picture, items)
  if (!image) throw undecodable(picture)
  if (isOpaque(image)) delete image.alpha

  const notes = unusedParts(bytes, items)
  const profile = colourProperty(items, 'prof', 'rICC')
  const capture = coding && !profile ? describedBy(coding, image.channels, notes) : undefined
  const exif = description(items, ({ type }) => type === 'Exif')
  const metadata = {
    icc: profile ?? capture?.icc,
    // A profile overrules the numbers, but cannot say HDR.
    codePoints: coding && (!profile || isHdr(coding)) ? unusualSpace(coding) : undefined,
    // It starts with how many more bytes come before its TIFF structure.
    exif: exif?.subarray(4 + (unlessFaulty(() => new ByteReader(exif).u32(0)) ?? 0)),
    xmp: description(items, ({ contentType }) => contentType === XMP_TYPE),
  }
  return { image, metadata, capture, notes, isUpright: true }
}

function undecodable({ width, height }: Size): FileFault {
  const limit = `, or its ${width}×${height} pixels need more than the decoder's limit of 2 GB of memory`
  return new FileFault(`its picture cannot be decoded: the file is damaged${width * height > SURE_TO_FIT ? limit : ''}`)
}

function isOpaque({ alpha }: Raster): boolean {
  const full = alpha && fullScale(alpha)
  return !alpha?.some((value) => value !== full)
}

/** A gain map has XMP of its own, which says nothing of the picture. */
function description({ primary, all }: Items, isWanted: (item: Item) => boolean): Uint8Array | undefined {
  const item = all.find((item) => isWanted(item) && (item.references.cdsc?.includes(primary.id) ?? true))
  return item && Buffer.concat(item.content())
}

function unusedParts(bytes: Uint8Array, { primary, all }: Items): string[] {
  const tiles = new Set(all.flatMap(({ type, references }) => (type === 'tmap' ? [] : (references.dimg ?? []))))
  const isUnused = (item: Item): boolean =>
    PICTURE_TYPES.includes(item.type) &&
    item !== primary &&
    !tiles.has(item.id) &&
    !item.references.thmb &&
    !isAlpha(item)
  const notes: string[] = []
  if (all.some(isUnused)) {
    notes.push('The file holds further pictures (a gain map, a depth map or other shots); only the main one is used.')
  }
  if (unlessFaulty(() => findBox(readBoxes(bytes), 'moov'))) {
    notes.push('The file holds an animation; only its still picture is used.')
  }
  return notes
}
