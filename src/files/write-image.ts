import type { OutputFormat } from '../contract/formats'
import type { Raster } from '../contract/raster'
import { FileFault } from './faults'
import { fitImage } from './fit-image'
import { excessOf } from './formats/table'
import type { Encoded, EncodeOptions, Encoder, Metadata } from './image-file'
import { fitMetadata } from './metadata/fit'

const ENCODERS: Record<OutputFormat, () => Promise<Encoder>> = {
  png: () => import('./formats/png/encode'),
  jpeg: () => import('./formats/jpeg/encode'),
  tiff: () => import('./formats/tiff/encode'),
  webp: () => import('./formats/webp/encode'),
  avif: () => import('./formats/heif/encode'),
  fits: () => import('./formats/fits/encode'),
}

/** Leaves `image` as it is. */
export async function encodeImage(
  format: OutputFormat,
  image: Raster,
  metadata: Metadata = {},
  options: EncodeOptions = { threads: 1 },
): Promise<Encoded> {
  const excess = excessOf(format, image)
  if (excess) throw new FileFault(excess)
  const notes: string[] = []
  const fitted = fitImage(format, image, metadata, notes)
  const kept = fitMetadata(format, image, { ...metadata, icc: fitted.icc }, notes)
  const encoded = await (await ENCODERS[format]()).encode(fitted.image, kept, options)
  return { parts: encoded.parts, notes: [...notes, ...encoded.notes] }
}
