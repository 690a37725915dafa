import { FORMATS, type OutputFormat } from '../contract/formats'
import { depthOf, fullScale, withDepth, type Raster } from '../contract/raster'
import { FileFault } from './faults'
import { excessOf } from './formats/table'
import type { Encoded, EncodeOptions, Encoder, Metadata } from './image-file'
import { profileSpace } from './colour/profile'

const ENCODERS: Partial<Record<OutputFormat, () => Promise<Encoder>>> = {
  png: () => import('./formats/png/encode'),
  jpeg: () => import('./formats/jpeg/encode'),
  tiff: () => import('./formats/tiff/encode'),
  webp: () => import('./formats/webp/encode'),
}

/** Leaves `image` as it is. */
export async function encodeImage(
  format: OutputFormat,
  image: Raster,
  metadata: Metadata = {},
  options: EncodeOptions = { threads: 1 },
): Promise<Encoded> {
  const notes: string[] = []
  const fitted = fitImage(format, image, notes)
  const kept = fitMetadata(format, image, metadata, notes)
  const load = ENCODERS[format]
  if (!load) throw new FileFault(`${FORMATS[format].name} cannot be written`)
  const encoded = await (await load()).encode(fitted, kept, options)
  return { parts: encoded.parts, notes: [...notes, ...encoded.notes] }
}

function fitImage(format: OutputFormat, image: Raster, notes: string[]): Raster {
  const { name, capacity } = FORMATS[format]
  const excess = excessOf(format, image)
  if (excess) throw new FileFault(excess)
  let fitted = image
  const depth = depthOf(image.data)
  if (depth > capacity.depth) {
    const [kind, keeper] = depth === 32 ? ['floating-point', 'TIFF'] : ['16-bit', 'PNG or TIFF']
    notes.push(
      `${name} cannot hold ${kind} samples, so they were rounded to ${capacity.depth} bits; ${keeper} keeps them.`,
    )
    if (depth === 32 && image.data.some((value) => value < 0 || value > 1)) {
      notes.push('Values below 0 or above 1 were clipped.')
    }
    fitted = withDepth(image, capacity.depth)
  }
  if (fitted.alpha && !capacity.alpha) {
    const opaque = fullScale(fitted.alpha)
    if (fitted.alpha.some((value) => value < opaque)) {
      notes.push(`${name} cannot hold transparency, so the picture was laid on white; PNG, TIFF or WebP keeps it.`)
    }
    fitted = onWhite(fitted, fitted.alpha as Uint8Array)
  }
  if (image.channels === 1 && !capacity.grey) notes.push(`${name} has no grey mode, so it holds three equal channels.`)
  return fitted
}

function onWhite({ width, height, channels, data }: Raster, alpha: Uint8Array): Raster {
  const flat = new Uint8Array(data.length)
  for (let pixel = 0, i = 0; pixel < alpha.length; pixel++) {
    for (let channel = 0; channel < channels; channel++, i++) flat[i] = 255.5 - ((255 - data[i]) * alpha[pixel]) / 255
  }
  return { width, height, channels, data: flat }
}

function fitMetadata(format: OutputFormat, image: Raster, metadata: Metadata, notes: string[]): Metadata {
  const { name, capacity } = FORMATS[format]
  const { extras = [] } = metadata
  const lost = new Set(extras.flatMap((extra) => (extra.format !== format && extra.label ? extra.label : [])))
  for (const label of lost) notes.push(`The input's ${label} could not be carried over to ${name}.`)
  const kept = { ...metadata, extras: extras.filter((extra) => extra.format === format) }
  if (kept.icc && profileSpace(kept.icc) === 'GRAY' && (image.channels === 3 || !capacity.grey)) {
    notes.push(`The grey colour profile does not fit an RGB ${name} and was left out.`)
    delete kept.icc
  }
  return kept
}
