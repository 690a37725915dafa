import type { Method } from '../contract/methods'

/** All that the four methods differ in. */
export interface MethodRule {
  /** Whether the candidate z replaces x, given F(x) and F(z). */
  accepts(current: Float64Array, candidate: Float64Array): boolean
  momentum: boolean
}

function notRisen(current: Float64Array, candidate: Float64Array): number {
  let count = 0
  for (let i = 0; i < current.length; i++) if (candidate[i] <= current[i]) count++
  return count
}

export const METHOD_RULES: Record<Method, MethodRule> = {
  pgm: { accepts: () => true, momentum: false },
  fista: { accepts: () => true, momentum: true },
  weak: { accepts: (current, candidate) => notRisen(current, candidate) > 0, momentum: true },
  strong: { accepts: (current, candidate) => notRisen(current, candidate) === current.length, momentum: true },
}
