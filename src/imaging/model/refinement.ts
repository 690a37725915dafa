import type { Address } from '../engine/engine'
import type { Grid } from '../engine/grid'
import type { Plan } from './plan'
import type { Pass } from './first-pass'
import { ImageProblem } from './image-problem'
import type { Model } from './objectives'
import { PatchTerm, WINDOW_SIDE } from './patch-term'
import { Preconditioner } from './preconditioner'
import { NoPrior } from './prior'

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
const [EARLY_ITERATIONS, LAST_ITERATIONS] = [10, 20]
/** A preconditioned step is far longer than a plain one: ε stands to this share of the floor as the first pass's to λ. */
const TOLERANCE = 0.02

export function refinementCount(grid: Grid, { settings }: Plan): number {
  const wanted = settings.quality === 'best' && settings.iterations > 0 && settings.lambda > 0
  return wanted && Math.min(grid.width, grid.height) >= WINDOW_SIDE ? SCHEDULE.length : 0
}

/** A pass in which a non-local quadratic prior, fitted to `picture`, takes the first prior's place. */
export function refinementPass(grid: Grid, plan: Plan, { objectives }: Model, picture: Address, index: number): Pass {
  const { settings, assumedNoise, span } = plan
  const floor = SCHEDULE[index].floor * Math.sqrt(FLOOR * assumedNoise * span)
  const patches = {
    term: new PatchTerm(grid, picture, [floor, CHROMA_FLOOR * floor, CHROMA_FLOOR * floor], index),
    scale: SCHEDULE[index].strength * (assumedNoise / floor) ** 2,
  }
  const sums = objectives.map(({ terms, lambda }) => (lambda > 0 ? [...terms, patches] : terms))
  const preconditioner = settings.boundary === 'unknown' ? new Preconditioner(grid, sums) : undefined
  const cap = index === SCHEDULE.length - 1 ? LAST_ITERATIONS : EARLY_ITERATIONS
  return {
    problem: new ImageProblem(grid, sums, new NoPrior(grid), preconditioner),
    iterations: preconditioner ? Math.min(settings.iterations, cap) : settings.iterations,
    tolerance: settings.tolerance * (preconditioner ? (TOLERANCE * floor) / settings.lambda : 1),
    warmStart: true,
  }
}
