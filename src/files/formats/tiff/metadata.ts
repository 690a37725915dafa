import { swapBytes } from '../../bytes'
import { unlessFaulty } from '../../faults'
import type { Metadata } from '../../image-file'
import { TiffBuilder } from './builder'
import { TYPE_SIZES, type Directory, type Field } from './directory'
import { readResolution, resolutionFields } from './resolution'
import { DESCRIPTIVE_TAGS, TAG, TYPE } from './tags'

// A TIFF file keeps its EXIF tags among its own, where other formats have a separate TIFF structure for them.

const SUB_DIRECTORIES: number[] = [TAG.exifDirectory, TAG.gpsDirectory, TAG.interopDirectory]
/** ImageJ, tifffile and OME use the description to say how pages form a stack, which would be false of one page. */
const STACK_DESCRIPTION = /^(ImageJ=.*\bimages=|\{"shape"|<\?xml.*<OME)/s
const SIGNED_RATIONAL = 10
/** Fields may share their data, so a small file could ask for a great deal to be copied. */
const MOST_EXIF_BYTES = 16 * 2 ** 20

export function readMetadata(page: Directory, notes: string[]): Metadata {
  const [icc, xmp, iptc] = [TAG.icc, TAG.xmp, TAG.iptc].map((tag) => page.field(tag)?.data)
  return {
    icc,
    xmp,
    exif: exifFrom(page, notes),
    resolution: readResolution(page),
    extras: iptc && [{ format: 'tiff', key: TAG.iptc, data: iptc, label: 'IPTC data' }],
  }
}

function exifFrom(page: Directory, notes: string[]): Uint8Array | undefined {
  const builder = new TiffBuilder(true)
  let room = MOST_EXIF_BYTES
  const copy = (directory: Directory, tags: number[], depth: number): Field[] =>
    tags.flatMap((tag) => {
      const field = directory.fields.get(tag)
      if (!field) return []
      if (!SUB_DIRECTORIES.includes(tag)) {
        room -= field.data.length
        return field.type <= TYPE.double && room >= 0 ? inLittleEndian(field, page.reader.littleEndian) : []
      }
      const child = depth < 2 && unlessFaulty(() => directory.follow(directory.number(tag)))
      if (child) return builder.longs(tag, [builder.appendDirectory(copy(child, [...child.fields.keys()], depth + 1))])
      notes.push('A part of the EXIF data is damaged and was left out.')
      return []
    })

  const stale = STACK_DESCRIPTION.test(page.text(TAG.description)) ? TAG.description : undefined
  const fields = copy(page, [...DESCRIPTIVE_TAGS.filter((tag) => tag !== stale), ...SUB_DIRECTORIES], 0)
  const saysNothing = fields.every(({ tag }) => tag === TAG.orientation && page.number(tag) === 1)
  if (saysNothing) return undefined
  const resolution = copy(page, [TAG.xResolution, TAG.yResolution, TAG.resolutionUnit], 0)
  return Buffer.concat(builder.finish([...fields, ...resolution]))
}

function inLittleEndian(field: Field, already: boolean): Field {
  const size = [TYPE.rational, SIGNED_RATIONAL].includes(field.type) ? 4 : TYPE_SIZES[field.type]
  return already ? field : { ...field, data: swapBytes(new Uint8Array(field.data), size) }
}

/** The fields of the page that `builder` is making, which must have the data of `exif` as its base. */
export function metadataFields(builder: TiffBuilder, metadata: Metadata, exif?: Directory): Field[] {
  const { icc, xmp, resolution = { x: 1, y: 1, unit: 'none' }, extras = [] } = metadata
  const block = (tag: number, type: number, data?: Uint8Array): Field[] =>
    data ? [{ tag, type, count: data.length, data }] : []
  return [
    ...[...DESCRIPTIVE_TAGS, ...SUB_DIRECTORIES].flatMap((tag) => exif?.fields.get(tag) ?? []),
    ...resolutionFields(builder, resolution),
    ...block(TAG.icc, TYPE.undefined, icc),
    ...block(TAG.xmp, TYPE.byte, xmp),
    ...extras.flatMap(({ key, data }) => block(Number(key), TYPE.undefined, data)),
  ]
}
