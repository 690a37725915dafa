import type { Kernel, Rect } from '../../contract/raster'
import { boxMean, fillHoles, type Plane } from '../blind/plane'
import { scaleOf, sizeAt, viewOf, type Pyramid } from '../blind/pyramid'
import { engineFor } from '../engine/engine'
import { Grid } from '../engine/grid'
import { createBlur } from '../operators/blur'
import { halvedKernel } from '../tiles/halving'
import { composed, cornersOf, placeOf, shift, zoomed, type Homography } from './homography'
import { warpedPlane } from './warp'

/** More of a pixel than this clipped, and it is no blur of the scene. */
const CLIPPED = 0.3

/** A part of a level, `light` of the way from the stored values to light. NaN where it is unknown, or if asked, clipped. */
export function planeOf(pyramid: Pyramid, level: number, light: number, rect?: Rect, isClippedKnown = false): Plane {
  const { layer } = viewOf(pyramid, level, rect ?? { x: 0, y: 0, ...sizeAt(pyramid.bounds, level) })
  const values = layer.encoded.map((encoded, i) =>
    layer.clipped[i] > CLIPPED && !isClippedKnown ? NaN : encoded + light * (layer.light[i] - encoded),
  )
  return { width: layer.width, height: layer.height, values }
}

/** The same of another shot, where `rect` is in the first one's frame. */
export function alignedPlaneOf(pyramid: Pyramid, level: number, light: number, rect: Rect, whole: Homography): Plane {
  const map = composed(zoomed(whole, scaleOf(level)), shift(rect.x, rect.y))
  const corners = cornersOf(rect).map((corner) => placeOf(map, ...corner))
  const size = sizeAt(pyramid.bounds, level)
  const [[x, width], [y, height]] = [size.width, size.height].map((length, axis) => {
    const places = corners.map((corner) => corner[axis])
    const from = Math.min(length - 1, Math.max(0, Math.floor(Math.min(...places)) - 2))
    return [from, Math.max(1, Math.min(length, Math.ceil(Math.max(...places)) + 2) - from)]
  })
  return warpedPlane(planeOf(pyramid, level, light, { x, y, width, height }), composed(shift(-x, -y), map), rect)
}

/** A kernel on an even level, with its centre of mass in the same place. */
export const kernelAtLevel = (kernel: Kernel, level: number): Kernel =>
  level > 0 ? kernelAtLevel(halvedKernel(kernel), level - 2) : kernel

/** NaN wherever much of the blur comes from unknown pixels, or from beyond the plane. */
export function blurredPlane(plane: Plane, kernel: Kernel): Plane {
  const { width, height } = plane
  const engine = engineFor('f32')
  return engine.scoped(() => {
    const grid = new Grid(engine, width + kernel.width, height + kernel.height, 2)
    const blur = createBlur(grid, kernel, 'periodic')
    const [source, blurred] = [grid.allocate(), grid.allocate()]
    const [before, after] = [source, blurred].map((image) => engine.view(image, grid.length))
    const placeOf = (i: number): number => i + Math.floor(i / width) * (grid.pitch - width)
    plane.values.forEach((value, i) => {
      if (Number.isNaN(value)) return
      before[placeOf(i)] = value
      before[grid.plane + placeOf(i)] = 1
    })
    blur.forward(blurred, source)
    const values = plane.values.map((_, i) => {
      const cover = after[grid.plane + placeOf(i)]
      return cover > 0.97 ? after[placeOf(i)] / cover : NaN
    })
    return { width, height, values }
  })
}

/** The detail of a plane at an even contrast, which no exposure or lighting changes. Flat parts stay faint. */
export function evenDetail(plane: Plane, reach: number): Plane {
  const filled = fillHoles(plane)
  const [fine, coarse] = [boxMean(filled, 1), boxMean(boxMean(filled, reach), reach)]
  const detail = fine.values.map((value, i) => value - coarse.values[i])
  const energies = boxMean({ ...plane, values: detail.map((value) => value * value) }, 3 * reach).values
  const floor = (0.3 * energies.reduce((sum, value) => sum + value, 1e-30)) / energies.length
  return { ...plane, values: detail.map((value, i) => value / Math.sqrt(energies[i] + floor) + 0 * plane.values[i]) }
}
