import type { DenseProblem } from './dense-problem'
import type { Iteration } from './iteration'

const SMALL = 1e-6
/** A step of up to this many units in the last place of y is rounding error. */
const ROUNDING_UNITS = 64

const largestOf = (values: Float64Array): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0)

/**
 * The stop for a problem of unknown scale. The paper's is on z − y, which one stiff variable makes tiny everywhere. The
 * gradient mapping G = ℓ·(y − z) does not shrink with the step length, and is zero only at a weakly Pareto optimal point.
 */
export class Stationarity {
  /** The largest entry of the first G. */
  private first: number | undefined
  /** The most that each entry has been, in size. */
  private readonly peaks: Float64Array

  constructor(private readonly problem: DenseProblem) {
    this.peaks = problem.createPoint()
  }

  /** To be asked after every iteration. */
  isReached({ candidateValues, current, subproblem }: Iteration<Float64Array>): boolean {
    const { mapping, gradients, epsilon } = this.problem
    const first = (this.first ??= largestOf(mapping))
    mapping.forEach((entry, j) => (this.peaks[j] = Math.max(this.peaks[j], Math.abs(entry))))

    // A stiff variable makes the first G huge, so a small share of that is not enough: G must be small beside F too.
    const flat = SMALL * (1 + Math.min(...candidateValues.map(Math.abs)))
    const rounding =
      ROUNDING_UNITS * epsilon * Math.max(subproblem.ell * largestOf(current), ...gradients.map(largestOf))
    return mapping.every((entry, j) => {
      const size = Math.abs(entry)
      if (size <= Math.min(flat, SMALL * first)) return true
      // Where no step can move a variable any more, one of the two must do.
      return size <= rounding && size <= Math.max(flat, SMALL * this.peaks[j])
    })
  }
}

/** Why a run that reached its cap may not have met that stop. */
export const SCALING_ADVICE =
  'The likely cause is poor scaling: one variable, or one objective, is far steeper than another, and keeps every step ' +
  'short. Change the units so that all are alike, or allow more iterations.'
