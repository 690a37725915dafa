const MOST_STEPS = 200

export interface RootSearch {
  /** The function's value at 0, which is positive. */
  atZero: number
  guess: number
  limit: number
  /** Values this small are rounding error. */
  noise: number
}

/**
 * Where a falling function crosses zero in [0, limit], or `limit` if it does not. The last call of `falling` is at the
 * result. Secant steps are exact on the linear pieces that our duals are made of; bisection guards them.
 */
export function findRoot(falling: (t: number) => number, { atZero, guess, limit, noise }: RootSearch): number {
  let [low, high, bracketed] = [0, limit, false]
  let [previous, previousValue] = [0, atZero]
  let [lastMove, moveBefore] = [Infinity, Infinity]
  let t = guess > 0 ? Math.min(guess, limit) : limit
  for (let step = 0; ; step++) {
    const value = falling(t)
    if (!(Math.abs(value) > noise) || (value > 0 && t === limit) || step === MOST_STEPS) return t
    if (value > 0) low = t
    else [high, bracketed] = [t, true]

    let next = t - (value * (t - previous)) / (value - previousValue)
    if (!(next > low && next < high) || Math.abs(next - t) > moveBefore / 2) next = bracketed ? (low + high) / 2 : limit
    if (bracketed && Math.abs(next - t) <= Number.EPSILON * Math.max(t, 1e-3)) return t
    moveBefore = lastMove
    lastMove = Math.abs(next - t)
    previous = t
    previousValue = value
    t = next
  }
}
