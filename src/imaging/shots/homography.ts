import type { Kernel, Size } from '../../contract/raster'
import { centred } from '../blind/kernel-shape'
import { splat } from '../operators/kernels'

/** A 3×3 matrix by rows, which takes a place in the first shot to that in another. Pixel n lies from n to n + 1. */
export type Homography = readonly number[]

export const IN_LINE: Homography = [1, 0, 0, 0, 1, 0, 0, 0, 1]

/** The last of them acts first. */
export function composed(...maps: Homography[]): Homography {
  return maps.reduce((a, b) =>
    a.map((_, i) => [0, 1, 2].reduce((sum, k) => sum + a[i - (i % 3) + k] * b[3 * k + (i % 3)], 0)),
  )
}

export const shift = (x: number, y: number): Homography => [1, 0, x, 0, 1, y, 0, 0, 1]

/** About the origin, from x towards y. */
export function similarity(zoom: number, radians = 0): Homography {
  const [cos, sin] = [zoom * Math.cos(radians), zoom * Math.sin(radians)]
  return [cos, -sin, 0, sin, cos, 0, 0, 0, 1]
}

/** The same map between copies of both shots that are `zoom` times as large. */
export const zoomed = (map: Homography, zoom: number): Homography =>
  composed(similarity(zoom), map, similarity(1 / zoom))

export function placeOf(map: Homography, x: number, y: number): [number, number] {
  const depth = map[6] * x + map[7] * y + map[8]
  return [(map[0] * x + map[1] * y + map[2]) / depth, (map[3] * x + map[4] * y + map[5]) / depth]
}

export const cornersOf = ({ width, height }: Size): [number, number][] => [
  [0, 0],
  [width, 0],
  [0, height],
  [width, height],
]

/** How far the map moves the corner that it moves most. */
export function largestMove(map: Homography, size: Size): number {
  const moves = cornersOf(size).map(([x, y]) => placeOf(map, x, y).map((to, axis) => to - [x, y][axis]))
  return Math.max(...moves.map((move) => Math.hypot(...move)))
}

/** A kernel of the other shot, as it lies in the middle of the first, which has this size. */
export function inFirstFrame(kernel: Kernel, map: Homography, { width, height }: Size): Kernel {
  const [middle, right, below] = [0, 1, 2].map((i) => placeOf(map, width / 2 + (i & 1), height / 2 + (i >> 1)))
  const [a, c, b, d] = [right, below].flatMap(([x, y]) => [x - middle[0], y - middle[1]])
  const area = a * d - b * c
  const reach = Math.ceil(Math.hypot(kernel.width, kernel.height) / Math.sqrt(area)) + 1
  const side = 2 * reach + 1
  const turned = { width: side, height: side, values: new Float64Array(side * side) }
  kernel.values.forEach((value, i) => {
    const [x, y] = [(i % kernel.width) - (kernel.width >> 1), Math.floor(i / kernel.width) - (kernel.height >> 1)]
    if (value > 0) splat(turned, reach + (d * x - b * y) / area, reach + (a * y - c * x) / area, value)
  })
  return centred(turned)
}
