// Two shots of a still scene are equal once each is blurred with the other's kernel: k₂∗b₁ = k₁∗b₂. So their ratio is the
// difference in lighting, and what is left after that is something that moved.
import { boxMean, type Plane } from '../blind/plane'
import type { Reals } from '../engine/engine'
import { createBlur } from '../operators/blur'
import { concentrationOf } from '../operators/kernels'
import type { Observation } from './data-term'
import type { Frame } from './frame'
import type { Plan, ShotPlan } from './plan'
import type { Blur } from './scene-blur'

/** In pixels. The shots are compared by the means of such squares. */
const CELL = 4
/** In cells: how far lighting is averaged, how far a difference and the contrast, and how far distrust spreads. */
const REACH = { lighting: 12, difference: 1, contrast: 4, distrust: 2 }
/** In whites: what is added to both shots, so that their ratio stays near its usual value in the dark. */
const PEDESTAL = 0.01
/** Kernels and curves are never exact: shots may differ by these shares of the local contrast and of the light. */
const LEEWAY = { contrast: 0.15, light: 0.02 }
/** Trust fades out between these multiples of the expected difference. */
const MOVED = { from: 1.5, to: 3 }

type Observed<T> = T & { observation: Observation }

interface CrossBlurred {
  /** By channel: each shot under the other's kernel, the further one at its usual gain. */
  first: Plane[]
  other: Plane[]
  /** 1 where both come from samples that were measured and not clipped. */
  known: Plane
}

function crossBlurred(frame: Frame, first: Observed<{ blur: Blur }>, shot: Observed<ShotPlan>): CrossBlurred {
  const { grid, extension } = frame
  const { engine, pitch, plane, channels } = grid
  const [width, height] = [Math.ceil(grid.width / CELL), Math.ceil(grid.height / CELL)]
  const cellsOf = (pixels: Reals): Plane => {
    const values = new Float32Array(width * height)
    for (let y = 0; y < grid.height; y++) {
      const row = Math.floor(y / CELL) * width
      for (let x = 0; x < grid.width; x++) values[row + Math.floor(x / CELL)] += pixels[y * pitch + x] / CELL ** 2
    }
    return { width, height, values }
  }
  return engine.scoped(() => {
    const [source, blurred] = [grid.allocate(), grid.allocate()]
    const blurs = [createBlur(grid, shot.kernel, extension), first.blur.onRgb ?? first.blur]
    const channelsOf = (): Plane[] =>
      Array.from({ length: channels }, (_, c) => cellsOf(engine.view(grid.planeOf(blurred, c), plane)))
    const [one, other] = [first, shot].map(({ observation: { values, trust } }, index) => {
      engine.simd.combine(source, index === 0 ? 1 : shot.gain, values, 0, values, grid.length)
      blurs[index].forward(blurred, source)
      const lights = channelsOf()
      const [trusts, marks] = [trust, source].map((image) => engine.view(image, grid.length))
      for (let i = 0; i < marks.length; i++) marks[i] = trusts[i] > 0 ? 1 : 0
      blurs[index].forward(blurred, source)
      return { lights, covers: channelsOf() }
    })
    const covers = [...one.covers, ...other.covers]
    const known = covers[0].values.map((_, i) => Number(covers.every(({ values }) => values[i] > 0.9)))
    return { first: one.lights, other: other.lights, known: { width, height, values: known } }
  })
}

const mapped = (plane: Plane, change: (value: number, cell: number) => number): Plane => ({
  ...plane,
  values: plane.values.map(change),
})

/** By channel: the ratio of the shots, averaged over the cells that count. Far from any, it is that of them all. */
function lightingOf({ first, other }: CrossBlurred, counts: Plane, pedestal: number): Plane[] {
  const averaged = (light: Plane): Plane => {
    const weighed = mapped(light, (value, i) => counts.values[i] * (Math.max(0, value) + pedestal))
    const whole = weighed.values.reduce((sum, value) => sum + value, pedestal) / weighed.values.length
    return mapped(boxMean(boxMean(weighed, REACH.lighting), REACH.lighting), (value) => value + 0.01 * whole)
  }
  return first.map((light, c) => {
    const under = averaged(other[c]).values
    return mapped(averaged(light), (value, i) => value / under[i])
  })
}

/** From 1 where the shots agree to 0 where they do not. `noise` is that of their difference in a cell, by its light. */
function agreementOf(pair: CrossBlurred, lighting: Plane[], pedestal: number, noise: (light: number) => number): Plane {
  const { first, other, known } = pair
  const [found, expected] = [0, 1].map(() => mapped(known, () => 0))
  first.forEach((light, c) => {
    const squares = mapped(light, (value) => value * value)
    const [means, meanSquares] = [light, squares].map((plane) => boxMean(plane, REACH.contrast).values)
    light.values.forEach((value, i) => {
      const matched = lighting[c].values[i] * (other[c].values[i] + pedestal) - pedestal
      const contrast = Math.max(0, meanSquares[i] - means[i] ** 2)
      found.values[i] += known.values[i] * (value - matched) ** 2
      expected.values[i] += noise(value) ** 2 + LEEWAY.contrast ** 2 * contrast + (LEEWAY.light * value) ** 2
    })
  })
  const excess = boxMean(
    mapped(found, (value, i) => value / expected.values[i]),
    REACH.difference,
  )
  const moved = mapped(excess, (value) =>
    Math.min(1, Math.max(0, (Math.sqrt(value) - MOVED.from) / (MOVED.to - MOVED.from))),
  )
  return mapped(boxMean(moved, REACH.distrust), (share) => Math.max(0, 1 - 3 * share))
}

/** Writes the values along one row of pixels, between those of the cells. */
function readRow(out: Float32Array, { width, height, values }: Plane, y: number): void {
  const placeOf = (pixel: number, count: number): number => Math.min(count - 1, Math.max(0, (pixel + 0.5) / CELL - 0.5))
  const down = placeOf(y, height)
  const [upper, lower] = [Math.floor(down) * width, Math.ceil(down) * width]
  const at = (x: number): number => values[upper + x] + (down % 1) * (values[lower + x] - values[upper + x])
  for (let x = 0; x < out.length; x++) {
    const across = placeOf(x, width)
    const left = at(Math.floor(across))
    out[x] = left + (across - Math.floor(across)) * (at(Math.ceil(across)) - left)
  }
}

/** Gives a further shot the first one's brightness and colour, and takes its trust away where something has moved. */
export function matchToFirst(frame: Frame, first: Observed<Plan & { blur: Blur }>, shot: Observed<ShotPlan>): void {
  const { grid, response } = frame
  const pair = crossBlurred(frame, first, shot)
  const pedestal = PEDESTAL * response.white
  const spread = (kernel: Plan['kernel']): number => Math.min(concentrationOf(kernel), 1 / CELL ** 2)
  const typical = first.noise * Math.sqrt(spread(shot.kernel) + spread(first.kernel) / shot.scale)
  const noise = (light: number): number => typical / response.surenessAt(light)
  // What has moved would pass for lighting, so each is found with the help of the other.
  let lighting = lightingOf(pair, pair.known, pedestal)
  const counts = mapped(agreementOf(pair, lighting, pedestal, noise), (share, i) => share * pair.known.values[i])
  lighting = lightingOf(pair, counts, pedestal)
  const agreement = agreementOf(pair, lighting, pedestal, noise)

  const [values, trust] = [shot.observation.values, shot.observation.trust].map((image) =>
    grid.engine.view(image, grid.length),
  )
  const [ratios, shares] = [0, 1].map(() => new Float32Array(grid.width))
  for (let y = 0; y < grid.height; y++) {
    readRow(shares, agreement, y)
    lighting.forEach((plane, c) => {
      readRow(ratios, plane, y)
      for (let x = 0, i = c * grid.plane + y * grid.pitch; x < grid.width; x++, i++) {
        values[i] = ratios[x] * (shot.gain * values[i] + pedestal) - pedestal
        trust[i] *= shares[x] / Math.max(1, ratios[x])
      }
    })
  }
}
