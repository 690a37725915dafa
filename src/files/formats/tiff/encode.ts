import type { Raster } from '../../../contract/raster'
import { unlessFaulty } from '../../faults'
import type { Encoded, EncodeOptions, Metadata } from '../../image-file'
import { LARGEST_LONG, TiffBuilder } from './builder'
import { Directory, type Field } from './directory'
import { formOf, type Form } from './form'
import { clippingNotes } from './integers'
import { copyExif, exifInPlace, metadataFields } from './metadata'
import { appendPixels } from './page'
import { PHOTOMETRIC, TAG } from './tags'

/** A picture with its further channels, and the metadata that it was read with. */
export interface Page {
  planes: Raster[]
  metadata: Metadata
}

/** Deflate can add a little to noise, and every page has its fields. */
const ROOM_TO_SPARE = 0.95

const exifOf = ({ exif }: Metadata): Directory<Uint8Array> | undefined =>
  unlessFaulty(() => exif && Directory.first(exif))

export async function encode(image: Raster, metadata: Metadata, { threads }: EncodeOptions): Promise<Encoded> {
  const form = formOf(metadata)
  const page = { planes: [image], metadata }
  const notes = clippingNotes(image, metadata.integers)
  if (form && !form.needsStack) {
    const builder = new TiffBuilder(form.directory.reader.littleEndian)
    return { parts: builder.finish(await appendPage(builder, page, form, threads)), notes }
  }
  if (form?.label) notes.push(`The input's ${form.label} describe the whole stack, and were left out.`)
  // The file starts with the EXIF data as it is, and so takes its byte order.
  const exif = exifOf(metadata)
  const builder = new TiffBuilder(exif?.reader.littleEndian ?? true, exif?.reader.bytes)
  const pixels = await appendPixels(builder, page.planes, { threads, integers: metadata.integers })
  const described = exif ? exifInPlace(exif, notes) : []
  return { parts: builder.finish([...pixels, ...described, ...metadataFields(builder, metadata)]), notes }
}

/** A file of pages, each given out as soon as it has come. One whose samples take about 4 GB or more is a BigTIFF. */
export async function* encodeStack(
  pages: AsyncIterable<Page>,
  { threads, sampleBytes }: EncodeOptions & { sampleBytes: number },
): AsyncGenerator<Uint8Array> {
  let builder: TiffBuilder | undefined
  for await (const page of pages) {
    const form = formOf(page.metadata)
    if (!builder) {
      const word = sampleBytes > ROOM_TO_SPARE * LARGEST_LONG ? 8 : 4
      builder = new TiffBuilder(form?.directory.reader.littleEndian ?? true, undefined, word)
      yield builder.start()
    }
    yield* builder.page(await appendPage(builder, page, form, threads))
  }
  if (builder) yield builder.end()
}

async function appendPage(
  builder: TiffBuilder,
  { planes, metadata }: Page,
  form: Form | undefined,
  threads: number,
): Promise<Field[]> {
  const exif = exifOf(metadata)
  const planar = form?.directory.number(TAG.planarConfiguration) === 2
  const formFields = [...(form?.directory.fields.values() ?? [])].filter(({ tag }) => tag !== TAG.planarConfiguration)
  return [
    ...(await appendPixels(builder, planes, { threads, integers: metadata.integers, planar })),
    ...(exif ? copyExif(builder, exif, []) : []),
    ...metadataFields(builder, metadata),
    ...formFields,
    ...(form?.directory.fields.has(TAG.colourMap) ? [builder.shorts(TAG.photometric, PHOTOMETRIC.palette)] : []),
  ]
}
