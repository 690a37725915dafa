import { findRoot } from './root'

/** Writes the gradient of a concave function at `weights`. */
export type DualGradient = (weights: Float64Array, gradient: Float64Array) => void

const ROUNDS_PER_WEIGHT = 100

/**
 * Maximises a concave function over the simplex by conjugate gradients on the active face, with exact line searches.
 * For two weights that is one root of a monotone function. Each call starts from the last call's answer.
 */
export class SimplexAscent {
  readonly weights: Float64Array
  private readonly gradient: Float64Array
  private readonly origin: Float64Array
  /** The gradient within the face, now and a round ago. */
  private readonly ascent: Float64Array
  private readonly lastAscent: Float64Array
  private readonly direction: Float64Array
  /** How fast the slope fell along the last line: it predicts the next step's length. */
  private curvature = 0

  constructor(
    private readonly size: number,
    private readonly gradientAt: DualGradient,
  ) {
    this.weights = new Float64Array(size).fill(1 / size)
    this.gradient = new Float64Array(size)
    this.origin = new Float64Array(size)
    this.ascent = new Float64Array(size)
    this.lastAscent = new Float64Array(size)
    this.direction = new Float64Array(size)
  }

  /** Gradient entries within `noise` count as equal. The last call of the gradient is at the final weights. */
  maximise(noise: number): void {
    this.gradientAt(this.weights, this.gradient)
    let [face, conjugate] = [-1, 0]
    for (let round = 0; round < ROUNDS_PER_WEIGHT * this.size && this.violation() > noise; round++) {
      const members = this.projectGradient()
      conjugate = members === face && conjugate < members - 2 ? conjugate + 1 : 0
      face = members
      this.chooseDirection(conjugate > 0)
      const { moved, blocked } = this.searchLine(noise)
      if (blocked) face = -1
      if (this.size === 2 || (!blocked && moved <= Number.EPSILON)) break
    }
  }

  /** At the optimum, every positive weight has the largest gradient. */
  private violation(): number {
    let [highest, lowestUsed] = [-Infinity, Infinity]
    for (let i = 0; i < this.size; i++) {
      highest = Math.max(highest, this.gradient[i])
      if (this.weights[i] > 0) lowestUsed = Math.min(lowestUsed, this.gradient[i])
    }
    return highest - lowestUsed
  }

  /** The face is that of the positive weights and the one with the largest gradient. Returns how many those are. */
  private projectGradient(): number {
    const { size, weights, gradient, ascent } = this
    let best = 0
    for (let i = 1; i < size; i++) if (gradient[i] > gradient[best]) best = i
    let [members, sum] = [0, 0]
    for (let i = 0; i < size; i++) {
      if (weights[i] === 0 && i !== best) continue
      members++
      sum += gradient[i] - gradient[best]
    }
    this.lastAscent.set(ascent)
    for (let i = 0; i < size; i++)
      ascent[i] = weights[i] > 0 || i === best ? gradient[i] - gradient[best] - sum / members : 0
    return members
  }

  /** Polak-Ribière, unless that would not climb or would leave the simplex at once. */
  private chooseDirection(conjugate: boolean): void {
    const { size, ascent, lastAscent, direction } = this
    if (conjugate) {
      const beta = (dot(ascent, ascent) - dot(ascent, lastAscent)) / dot(lastAscent, lastAscent)
      let feasible = true
      for (let i = 0; i < size; i++) {
        direction[i] = ascent[i] + beta * direction[i]
        if (direction[i] < 0 && this.weights[i] === 0) feasible = false
      }
      if (feasible && dot(direction, ascent) > 0) return
    }
    direction.set(ascent)
  }

  private searchLine(noise: number): { moved: number; blocked: boolean } {
    const { size, weights, origin, direction, gradient } = this
    origin.set(weights)
    let longest = 0
    for (let i = 0; i < size; i++) longest = Math.max(longest, Math.abs(direction[i]))
    // t is the largest change of a weight.
    let [limit, blocker] = [Infinity, 0]
    for (let i = 0; i < size; i++) {
      const room = (origin[i] * longest) / -direction[i]
      if (direction[i] < 0 && room < limit) [limit, blocker] = [room, i]
    }
    const slope = (): number => {
      let sum = 0
      for (let i = 0; i < size; i++) sum += (direction[i] / longest) * (gradient[i] - gradient[blocker])
      return sum
    }
    const slopeAt = (t: number): number => {
      let sum = 0
      for (let i = 0; i < size; i++) {
        weights[i] = i === blocker && t === limit ? 0 : Math.max(0, origin[i] + (t * direction[i]) / longest)
        sum += weights[i]
      }
      for (let i = 0; i < size; i++) weights[i] /= sum
      this.gradientAt(weights, gradient)
      return slope()
    }
    const atZero = slope()
    const moved = findRoot(slopeAt, { atZero, guess: atZero / this.curvature, limit, noise: noise / 2 })
    this.curvature = (atZero - slope()) / moved
    return { moved, blocked: moved === limit }
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i]
  return sum
}
