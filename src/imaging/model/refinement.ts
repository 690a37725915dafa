import type { Address } from '../engine/engine'
import type { Grid } from '../engine/grid'
import type { Plan } from './plan'
import type { Pass } from './first-pass'
import { ImageProblem } from './image-problem'
import type { Model } from './objectives'
import { PatchTerm, WINDOW_SIDE } from './patch-term'
import { Metric } from './metric'
import { EvenedTerm } from './evened-term'
import type { Frame } from './frame'
import { FloorPrior } from './prior'

/**
 * The passes of `--quality best`. The floor starts high, which lets detail grow that the first pass lost, and comes
 * down; the last pass weighs the prior double, to take out the noise that grew with it.
 */
const SCHEDULE = [
  { floor: 1.57, strength: 1 },
  { floor: 1.4, strength: 1 },
  { floor: 1.25, strength: 1 },
  { floor: 1.12, strength: 1 },
  { floor: 1, strength: 2 },
]
/** The last floor is the root of this times the noise times the picture's span of brightness. */
const FLOOR = 0.08
const CHROMA_FLOOR = 1.6
/** The cap of a pass that only gives the next one its weights, and that of the last. */
const [EARLY_ITERATIONS, LAST_ITERATIONS] = [12, 30]
/** ε stands to this share of the floor as the first pass's to λ. */
const TOLERANCE = 0.012

export function refinementCount(grid: Grid, { settings }: Plan): number {
  const wanted = settings.quality === 'best' && settings.iterations > 0 && settings.lambda > 0
  return wanted && Math.min(grid.width, grid.height) >= WINDOW_SIDE ? SCHEDULE.length : 0
}

/** A pass in which a non-local quadratic prior, fitted to `picture`, takes the first prior's place. */
export function refinementPass(
  { grid, response }: Frame,
  plan: Plan,
  model: Model,
  picture: Address,
  index: number,
): Pass {
  const { settings, assumedNoise, span } = plan
  const floor = SCHEDULE[index].floor * Math.sqrt(FLOOR * assumedNoise * span)
  const termFor = (pilot: Address): PatchTerm =>
    new PatchTerm(grid, pilot, [floor, CHROMA_FLOOR * floor, CHROMA_FLOOR * floor], index)
  model.floor.raise(picture)
  const isEven = response.isEven && !model.hasPilot
  const patches = {
    term: isEven ? termFor(picture) : new EvenedTerm(grid, model.colours, response, picture, termFor),
    scale: SCHEDULE[index].strength * (assumedNoise / floor) ** 2,
  }
  const sums = model.objectives.map(({ terms, lambda }) => (lambda > 0 ? [...terms, patches] : terms))
  return {
    problem: new ImageProblem(grid, sums, new FloorPrior(grid, model.floor), {
      metric: new Metric(grid, sums),
      heed: model.heed,
    }),
    iterations: Math.min(settings.iterations, index === SCHEDULE.length - 1 ? LAST_ITERATIONS : EARLY_ITERATIONS),
    tolerance: (settings.tolerance * TOLERANCE * floor) / settings.lambda,
    warmStart: true,
  }
}
