import { InputError } from '../../contract/errors'
import { encodeMask, type CodedMask } from '../../contract/mask'
import type { Raster, Size } from '../../contract/raster'
import { loadImage } from '../image-files'
import type { TaskRunner } from '../pool'

/** How far the ratio of a mask's sides may be from the picture's, beyond what rounding to pixels does. */
const SHAPE_SLACK = 0.02

/** Throws unless a mask can be stretched over the picture without distortion. */
export function checkMaskShape(mask: Size, maskName: string, image: Size, name: string): void {
  const slack = SHAPE_SLACK + 1 / mask.width + 1 / mask.height
  if (Math.abs(Math.log((mask.width * image.height) / (mask.height * image.width))) <= slack) return
  throw new InputError(
    `${maskName} is ${mask.width}×${mask.height}, but ${name} is ${image.width}×${image.height}; a mask must have the picture's shape`,
  )
}

function whitenessOf({ channels, data, alpha }: Raster, pixel: number): number {
  let sum = 0
  for (let i = pixel * channels; i < (pixel + 1) * channels; i++) sum += data[i]
  return sum * (alpha?.[pixel] ?? 1)
}

/** Inside is what is over half as white and opaque as the file's whitest pixel, so a mask of zeros and ones serves too. */
export async function readMask(pool: TaskRunner, path: string, signal?: AbortSignal): Promise<CodedMask> {
  const { image } = await loadImage(pool, path, signal)
  const { width, height } = image
  let whitest = 0
  for (let pixel = 0; pixel < width * height; pixel++) whitest = Math.max(whitest, whitenessOf(image, pixel))
  if (whitest === 0) throw new InputError(`${path}: the mask is all black; paint what is to be restored white`)
  const data = new Uint8Array(width * height)
  for (let pixel = 0; pixel < data.length; pixel++) data[pixel] = Number(whitenessOf(image, pixel) > whitest / 2)
  return encodeMask({ width, height, data })
}
