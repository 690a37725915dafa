import type { Kernel, Size } from '../../contract/raster'
import type { Plane } from '../blind/plane'
import { scaleOf, sizeAt, type Pyramid } from '../blind/pyramid'
import { solveInPlace } from '../blind/spectrum/linear-system'
import { engineFor } from '../engine/engine'
import { Fft, fftLength } from '../engine/fft'
import { composed, IN_LINE, largestMove, shift, similarity, zoomed, type Homography } from './homography'
import { blurredPlane, evenDetail, kernelAtLevel, planeOf } from './planes'
import { warpedPlane } from './warp'

export interface Alignment {
  map: Homography
  /** The correlation of the shots' detail under it, and the share of the first that the other covers. */
  likeness: number
  overlap: number
}

/** Pixels of the copies on which shots are searched for each other, aligned under unknown blurs, and under known ones. */
const PIXELS = { search: 20_000, rough: 80_000, fine: 750_000 }
/** What the search tries, besides every shift. */
const DEGREES = Array.from({ length: 17 }, (_, i) => 2.5 * (i - 8))
const ZOOMS = [0.93, 1, 1.075]
/** In pixels of a copy: the detail that is compared, and a step that is too short to go on. */
const [DETAIL, SETTLED] = [4, 0.02]
const MOST_STEPS = 12
/** A difference of this size, at a contrast of 1, counts half. */
const OUTLIER = 0.7

/** The finest even level with at most so many pixels. */
function levelOf({ bounds }: Pyramid, pixels: number): number {
  return 2 * Math.max(0, Math.ceil(Math.log2((bounds.width * bounds.height) / pixels) / 2))
}

/** The turn, zoom and shift under which two planes correlate best. `zooms` are those of the other over the first. */
function search(first: Plane, other: Plane, zooms: number[]): Homography {
  const engine = engineFor('f32')
  return engine.scoped(() => {
    const fft = new Fft(engine, fftLength(1.5 * first.width), fftLength(1.5 * first.height))
    const area = fft.width * fft.height
    const [plane, own, product] = [area, fft.length, fft.length].map((length) => engine.allocate(length))
    const view = engine.view(plane, area)
    const transform = (spectrum: number, { width, values }: Plane): void => {
      view.fill(0)
      values.forEach((value, i) => (view[i + Math.floor(i / width) * (fft.width - width)] = value || 0))
      fft.forward(spectrum, plane)
    }
    transform(own, first)
    let best = { map: IN_LINE, peak: -Infinity }
    for (const turn of zooms.flatMap((zoom) => DEGREES.map((degrees) => similarity(zoom, (degrees * Math.PI) / 180)))) {
      const map = composed(shift(other.width / 2, other.height / 2), turn, shift(-first.width / 2, -first.height / 2))
      transform(product, warpedPlane(other, map, first))
      engine.simd.multiplySpectra(product, product, own, true, fft.length)
      fft.inverse(plane, product)
      const peak = engine.simd.largest(plane, area)
      const signed = (lag: number, length: number): number => (lag > length / 2 ? lag - length : lag)
      const [x, y] = [view.indexOf(peak) % fft.width, Math.floor(view.indexOf(peak) / fft.width)]
      if (peak > best.peak) best = { map: composed(map, shift(signed(x, fft.width), signed(y, fft.height))), peak }
    }
    return best.map
  })
}

/** Gauss and Newton's step on the first plane's side, with outliers weighed down, and how alike the planes are before it. */
function stepFrom(first: Plane, moved: Plane): Alignment {
  const { width, height } = first
  const [a, b] = [first.values, moved.values]
  const unit = Math.max(width, height) / 2
  const [matrix, right, row] = [new Float64Array(64), new Float64Array(8), new Float64Array(8)]
  const stride = width * height > PIXELS.rough ? 2 : 1
  let [aa, ab, bb, count, shown] = [0, 0, 0, 0, 0]
  for (let y = 1; y < height - 1; y += stride) {
    for (let x = 1, i = y * width + 1; x < width - 1; x += stride, i += stride) {
      if (!Number.isNaN(a[i])) shown++
      const across = (a[i + 1] - a[i - 1] + b[i + 1] - b[i - 1]) / 4
      const down = (a[i + width] - a[i - width] + b[i + width] - b[i - width]) / 4
      const gap = a[i] - b[i]
      if (Number.isNaN(across + down + gap)) continue
      const u = (x + 0.5 - width / 2) / unit
      const v = (y + 0.5 - height / 2) / unit
      row[0] = across * u
      row[1] = across * v
      row[2] = across
      row[3] = down * u
      row[4] = down * v
      row[5] = down
      row[6] = -u * (across * u + down * v)
      row[7] = -v * (across * u + down * v)
      const weight = 1 / (1 + (gap / OUTLIER) ** 2) ** 2
      for (let j = 0; j < 8; j++) {
        const weighed = weight * row[j]
        right[j] += weighed * gap
        for (let k = 0; k <= j; k++) matrix[8 * j + k] += weighed * row[k]
      }
      aa += a[i] * a[i]
      ab += a[i] * b[i]
      bb += b[i] * b[i]
      count++
    }
  }
  for (let j = 0; j < 8; j++) for (let k = 0; k < j; k++) matrix[8 * k + j] = matrix[8 * j + k]
  // What the planes say nothing of, as stripes do of a shift along them, stays as it is.
  const damping = 1e-4 * (matrix[18] + matrix[45]) + 1e-20
  for (let j = 0; j < 8; j++) matrix[9 * j] += damping
  const step = solveInPlace(matrix, right)
  const centring = composed(similarity(1 / unit), shift(-width / 2, -height / 2))
  const change = IN_LINE.map((value, j) => value + (step[j] ?? 0) / unit)
  const map = composed(shift(width / 2, height / 2), similarity(unit), change, centring)
  return { map, likeness: ab / Math.sqrt(aa * bb) || 0, overlap: count / shown || 0 }
}

/** Improves a map between whole shots on two planes of a level. */
function refined(first: Plane, other: Plane, level: number, start: Homography): Alignment {
  let map = zoomed(start, scaleOf(level))
  for (let left = MOST_STEPS; ; left--) {
    const step = stepFrom(first, warpedPlane(other, map, first))
    map = composed(map, step.map)
    if (left === 1 || !(largestMove(step.map, first) > SETTLED))
      return { ...step, map: zoomed(map, 1 / scaleOf(level)) }
  }
}

const tonesOf = (pyramid: Pyramid, level: number): Plane =>
  evenDetail(planeOf(pyramid, level, 0, undefined, true), DETAIL)

/** Aligns two shots whatever their blurs, on copies that are too small to show much of them. */
export function alignRoughly(first: Pyramid, other: Pyramid): Alignment {
  const coarsest = levelOf(first, PIXELS.search)
  const diagonalOf = ({ width, height }: Size): number => Math.hypot(width, height)
  // A shot of another size was resized, or cropped.
  const resizing = diagonalOf(other.bounds) / diagonalOf(first.bounds)
  const zooms = [...ZOOMS.map((zoom) => zoom * resizing), ...(Math.abs(resizing - 1) > 0.03 ? [1] : [])]
  const [one, another] = [first, other].map((pyramid) => tonesOf(pyramid, coarsest))
  let found = refined(one, another, coarsest, zoomed(search(one, another, zooms), 1 / scaleOf(coarsest)))
  for (let level = coarsest - 2; level >= levelOf(first, PIXELS.rough); level -= 2)
    found = { ...refined(tonesOf(first, level), tonesOf(other, level), level, found.map), likeness: found.likeness }
  return found
}

/**
 * Aligns two shots that are each blurred with the other's kernel, and so alike. Both kernels are in the first's frame,
 * and the blur happened `light` of the way to linear light.
 */
export function alignFinely(pyramids: Pyramid[], kernels: Kernel[], light: number, rough: Homography): Alignment {
  const [first, other] = pyramids
  const finest = levelOf(first, PIXELS.fine)
  let found = { map: rough, likeness: 0, overlap: 0 }
  for (let level = Math.max(finest, levelOf(first, PIXELS.rough)); level >= finest; level -= 2) {
    const size = sizeAt(first.bounds, level)
    const moved = warpedPlane(planeOf(other, level, light), zoomed(found.map, scaleOf(level)), size)
    const [one, another] = [planeOf(first, level, light), moved].map((plane, index) =>
      evenDetail(blurredPlane(plane, kernelAtLevel(kernels[1 - index], level)), DETAIL),
    )
    const rest = refined(one, another, level, IN_LINE)
    found = { ...rest, map: composed(found.map, rest.map) }
  }
  return found
}
