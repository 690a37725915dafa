import { FORMATS, type OutputFormat } from '../contract/formats'
import { allocateSamples, depthOf, fullScale, withDepth, type Raster, type Samples } from '../contract/raster'
import { curvedToEightBits } from './colour/eight-bits'
import { fittingLevels, levelled } from './colour/levels'
import { isLinear } from './colour/profile'
import type { Metadata } from './image-file'

interface Fitted {
  image: Raster
  icc?: Uint8Array
}

/** The picture as the format can hold it, and its profile then. Adds a note for each change. */
export function fitImage(format: OutputFormat, source: Raster, metadata: Metadata, notes: string[]): Fitted {
  const { name, capacity } = FORMATS[format]
  const tooDeep = depthOf(source.data) > capacity.bits
  const { image, icc } = tooDeep ? shallower(format, source, metadata, notes) : { image: source, icc: metadata.icc }
  if (image.channels === 1 && !capacity.grey) notes.push(`${name} has no grey mode, so it holds three equal channels.`)
  if (!image.alpha || capacity.alpha) return { image, icc }
  const opaque = fullScale(image.alpha)
  if (image.alpha.some((value) => value < opaque)) {
    notes.push(`${name} cannot hold transparency, so the picture was laid on white; PNG, TIFF or WebP keeps it.`)
  }
  return { image: onWhite(image, image.alpha), icc }
}

function shallower(format: OutputFormat, image: Raster, { icc, integers }: Metadata, notes: string[]): Fitted {
  const { name, capacity } = FORMATS[format]
  const depth = capacity.bits > 8 ? 16 : 8
  const floats = image.data instanceof Float32Array
  const [kind, keeper] = floats ? [integers ? 'these' : 'floating-point', 'TIFF'] : ['16-bit', 'PNG or TIFF']
  notes.push(
    `${name} cannot hold ${kind} samples, so they were rounded to ${capacity.bits} bits; ${keeper} keeps them.`,
  )

  const levels = fittingLevels(image, depth)
  // A photograph with a profile is as dark as it is meant to be.
  if (levels && (!icc || levels.white > fullScale(image.data))) {
    const [black, white] = [levels.black, levels.white].map((value) => Number(value.toPrecision(6)))
    const clipped = image.data.some((value) => value < levels.black || value > levels.white)
    notes.push(
      `The values were scaled to fit ${name}: ${black} is black and ${white} is white` +
        (clipped ? ', and the few beyond were clipped.' : '.'),
    )
    return { image: levelled(image, levels, depth), icc }
  }
  if (floats && image.data.some((value) => value < 0 || value > 1))
    notes.push('Values below 0 or above 1 were clipped.')
  if (depth > 8 || !icc || !isLinear(icc)) return { image: withDepth(image, depth), icc }
  notes.push("The linear light was given sRGB's curve, since in 8 bits it would lose its shadows.")
  return curvedToEightBits(image, icc)
}

function onWhite({ width, height, channels, data }: Raster, alpha: Samples): Raster {
  const flat = allocateSamples(depthOf(data), data.length)
  const [full, rounding] = [fullScale(data), data instanceof Float32Array ? 0 : 0.5]
  for (let pixel = 0, i = 0; pixel < alpha.length; pixel++) {
    const cover = alpha[pixel] / full
    for (let channel = 0; channel < channels; channel++, i++) flat[i] = data[i] * cover + full * (1 - cover) + rounding
  }
  return { width, height, channels, data: flat }
}
