import type { Trace } from '../contract/report'
import { WarningList } from './warnings'

/** An objective has blown up once it is this many times the largest starting value above its own. */
const BLOW_UP = 1e4
/** Rejections in a row that make a stall. A swing of the momentum is over sooner. */
const STALL = 100

/** Records a run and reads its health from the numbers alone: it does not know the method. */
export class Monitor {
  readonly trace: Trace
  readonly warnings = new WarningList()
  diverged = false
  private rejectedInARow = 0
  private readonly start: number[]
  private readonly scale: number
  /** Relative changes below this are rounding error. */
  private readonly resolution: number

  constructor(start: Float64Array, epsilon: number) {
    this.start = [...start]
    this.scale = Math.max(...this.start.map(Math.abs), epsilon)
    this.resolution = Math.max(1e-12, 16 * epsilon)
    this.trace = { objectives: [this.start], weights: [1 / start.length], rejectedAt: [], passStarts: [] }
  }

  get stalled(): boolean {
    return this.rejectedInARow >= STALL
  }

  /** The least that any objective has fallen since the start. Larger is better. */
  progressOf(values: Float64Array): number {
    let least = Infinity
    for (let i = 0; i < values.length; i++) least = Math.min(least, this.start[i] - values[i])
    return least
  }

  record(candidate: Float64Array, accepted: boolean, weight: number): void {
    const { objectives, weights, rejectedAt } = this.trace
    const iteration = objectives.length
    const before = objectives[iteration - 1]
    // JSON has no infinity, and a chart needs a number.
    objectives.push(accepted ? Array.from(candidate, (value) => (value < Infinity ? value : Number.MAX_VALUE)) : before)
    weights.push(weight)
    if (accepted) {
      this.rejectedInARow = 0
      for (let i = 0; i < candidate.length; i++) this.inspect(iteration, i, candidate[i], before[i])
      return
    }
    rejectedAt.push(iteration)
    // At the optimum, steps are turned down for rounding error alone. That is no stall.
    const culprit = candidate.findIndex((value, i) => this.exceeds(value, before[i]))
    if (culprit < 0) this.rejectedInARow = 0
    else if (++this.rejectedInARow === STALL) this.warnings.add('stalled', iteration - STALL + 1, culprit + 1)
  }

  private inspect(iteration: number, index: number, value: number, before: number): void {
    if (this.exceeds(value, before)) this.warnings.add('rose', iteration, index + 1)
    if (this.exceeds(value, this.start[index])) this.warnings.add('above-start', iteration, index + 1)
    if (this.diverged || value - this.start[index] <= BLOW_UP * this.scale) return
    this.diverged = true
    this.warnings.add('diverged', iteration, index + 1)
  }

  /** True for NaN too. */
  private exceeds(value: number, bound: number): boolean {
    return !(value <= bound + this.resolution * Math.max(Math.abs(bound), this.resolution * this.scale))
  }
}
