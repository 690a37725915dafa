import type { KernelSpec } from '../../contract/kernel-spec'
import { LARGEST_SIZE } from '../../contract/lab/options'
import type { Rect, Size } from '../../contract/raster'
import { clamp, type Point } from '../viewer/view'

const USUAL_SIDE = 256
export const SIDES = [128, USUAL_SIDE, LARGEST_SIZE]
/** A picture of up to so many times a part's area is taken whole. */
const SLACK = 1.5

function extentOf(kernel: KernelSpec): number {
  if (kernel.type === 'matrix') return Math.max(kernel.rows.length, kernel.rows[0].length)
  if (kernel.type === 'motion') return kernel.length
  if (kernel.type === 'disk') return 2 * kernel.radius
  if (kernel.type === 'gaussian') return kernel.size ?? 6 * kernel.sigma
  return kernel.type === 'box' ? kernel.size : 0
}

/** The usual side, unless the kernel would fill over a third of it, where much of its light leaves the part. */
export const sideFor = (kernel: KernelSpec): number => (3 * extentOf(kernel) > USUAL_SIDE ? LARGEST_SIZE : USUAL_SIDE)

/** The square of that side that lies nearest to `centre` within the image. */
export function partAround(centre: Point, side: number, image: Size): Rect {
  const isSmall = Math.max(image.width, image.height) <= LARGEST_SIZE && image.width * image.height <= SLACK * side ** 2
  const [width, height] = [image.width, image.height].map((length) => (isSmall ? length : Math.min(side, length)))
  return {
    x: clamp(Math.round(centre.x - width / 2), 0, image.width - width),
    y: clamp(Math.round(centre.y - height / 2), 0, image.height - height),
    width,
    height,
  }
}
