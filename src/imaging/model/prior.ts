import type { Address } from '../engine/engine'

/** The nonsmooth parts g_i of the objectives, and the variables x that they are simple in. */
export interface Prior {
  /** The picture u that x stands for: x itself, or a scratch image valid until the next call. */
  pictureOf(x: Address): Address
  /** Turns a picture, or a gradient with respect to one, into the variables, in place. */
  analyse(image: Address): void
  /** Writes g_i(x). */
  values(x: Address, values: Float64Array): void
  /** Announces an iteration. Within one, `prox` is a function of its arguments alone. */
  nextIteration(): void
  /** z = the prox of Σ w_i g_i / ℓ at v. Writes g_i(z). */
  prox(z: Address, v: Address, weights: Float64Array, ell: number, values: Float64Array): void
  /** The same at v = y + scale·g, without a pass of its own for v. Returns ⟨g, z − y⟩. */
  proxAlong?(
    z: Address,
    y: Address,
    scale: number,
    g: Address,
    weights: Float64Array,
    ell: number,
    values: Float64Array,
  ): number
}

export function weightedSum(weights: Float64Array, values: number[]): number {
  let sum = 0
  for (let i = 0; i < values.length; i++) sum += weights[i] * values[i]
  return sum
}
