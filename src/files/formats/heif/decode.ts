import { fullScale, type Raster } from '../../../contract/raster'
import { ByteReader } from '../../bytes'
import { describedBy } from '../../colour/code-points'
import { FileFault, unlessFaulty } from '../../faults'
import type { Decoded, Header } from '../../image-file'
import { findBox, readBoxes } from './boxes'
import { readItems, XMP_TYPE, type Item, type Items } from './items'
import { colourProperty, describePicture, inheritedProperties, isAlpha } from './picture'

// HEIC and AVIF are one container, HEIF, around two codecs.

const PICTURE_TYPES = ['hvc1', 'av01', 'grid', 'iden', 'iovl']

export function readHeader(bytes: Uint8Array): Header {
  return describePicture(readItems(bytes))
}

export async function decode(bytes: Uint8Array): Promise<Decoded> {
  const items = readItems(bytes)
  const picture = describePicture(items)
  // The libraries would decode what there is of a file that is cut short.
  for (const item of items.all) item.content()

  const library = await (findBox(inheritedProperties(items), 'hvcC')
    ? import('./libheif')
    : import('./libavif-decoder'))
  const image = await library.decompress(bytes, picture, items)
  if (!image) throw new FileFault('its picture cannot be decoded: the file is damaged, or too large for the decoder')
  if (isOpaque(image)) delete image.alpha

  const notes = unusedParts(bytes, items)
  const [profile, codes] = [colourProperty(items, 'prof', 'rICC'), colourProperty(items, 'nclx')]
  const reader = codes && !profile ? new ByteReader(codes) : undefined
  const capture = reader && describedBy({ primaries: reader.u16(0), transfer: reader.u16(2) }, image.channels, notes)
  const exif = description(items, ({ type }) => type === 'Exif')
  const metadata = {
    icc: profile ?? capture?.icc,
    // It starts with how many more bytes come before its TIFF structure.
    exif: exif?.subarray(4 + (unlessFaulty(() => new ByteReader(exif).u32(0)) ?? 0)),
    xmp: description(items, ({ contentType }) => contentType === XMP_TYPE),
  }
  return { image, metadata, capture, notes, isUpright: true }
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
