import { displacement, type Field, type Pose } from '../../contract/field'
import type { Kernel, Size } from '../../contract/raster'
import { normalised, splat } from './kernels'

/** The same path about its mean roll, with weights of sum 1. Undoing it then neither turns nor warps the picture. */
export function levelled({ poses }: Field): Field {
  const total = poses.reduce((sum, pose) => sum + pose[3], 0)
  const mean = poses.reduce((sum, pose) => sum + pose[2] * pose[3], 0) / total
  return {
    poses: poses.filter((pose) => pose[3] > 0).map(([x, y, roll, weight]): Pose => [x, y, roll - mean, weight / total]),
  }
}

/** In pixels per pixel: how fast the taps of a levelled field move across the picture, as a root mean square. */
export function driftOf({ poses }: Field): number {
  return (Math.sqrt(poses.reduce((sum, [, , roll, weight]) => sum + weight * roll * roll, 0)) * Math.PI) / 180
}

/** How far, in each direction, the taps reach at any of these places, which count from the picture's centre. */
export function reachAt({ poses }: Field, places: [number, number][]): Size {
  const reach = { width: 0, height: 0 }
  for (const place of places) {
    for (const pose of poses) {
      const [x, y] = displacement(pose, ...place)
      reach.width = Math.max(reach.width, Math.ceil(Math.abs(x)))
      reach.height = Math.max(reach.height, Math.ceil(Math.abs(y)))
    }
  }
  return reach
}

/** Taps move in step with the place, so they reach furthest in a corner. */
export function reachOver(field: Field, { width, height }: Size): Size {
  const corners = [-0.5, 0.5].flatMap((x) => [-0.5, 0.5].map((y): [number, number] => [x * width, y * height]))
  return reachAt(field, corners)
}

/** The kernel at (x, y) from the picture's centre. */
export function kernelAt(field: Field, x: number, y: number): Kernel {
  const reach = reachAt(field, [[x, y]])
  const [width, height] = [2 * reach.width + 1, 2 * reach.height + 1]
  const kernel = { width, height, values: new Float64Array(width * height) }
  for (const pose of field.poses) {
    const [across, down] = displacement(pose, x, y)
    splat(kernel, reach.width + across, reach.height + down, pose[3])
  }
  return normalised(width, height, kernel.values)
}
