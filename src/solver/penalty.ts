/** The nonsmooth terms g_i of a problem on plain arrays. */
export interface Penalty {
  /** Writes g_i(x). */
  values(x: Float64Array, out: Float64Array): void
  /** z = argmin step · Σ w_i g_i(z) + ½‖z − v‖² */
  prox(z: Float64Array, v: Float64Array, step: number, weights: Float64Array): void
}

/** A weight per objective, and bounds per variable. */
export interface BoxAndL1 {
  l1?: ArrayLike<number>
  lower?: ArrayLike<number>
  upper?: ArrayLike<number>
}

/** g_i(x) = l1[i]·‖x‖₁ plus the indicator of the box. Both act on each entry alone, so the prox shrinks, then clips. */
export function boxAndL1({ l1, lower, upper }: BoxAndL1 = {}): Penalty {
  return {
    values(x, out) {
      let norm = 0
      let indicator = 0
      for (let j = 0; j < x.length; j++) {
        norm += Math.abs(x[j])
        if ((lower && x[j] < lower[j]) || (upper && x[j] > upper[j])) indicator = Infinity
      }
      for (let i = 0; i < out.length; i++) out[i] = indicator + (l1?.[i] ? l1[i] * norm : 0)
    },

    prox(z, v, step, weights) {
      let threshold = 0
      for (let i = 0; l1 && i < weights.length; i++) threshold += step * weights[i] * l1[i]
      for (let j = 0; j < z.length; j++) {
        const shrunk = Math.max(v[j] - threshold, Math.min(0, v[j] + threshold))
        z[j] = Math.min(Math.max(shrunk, lower ? lower[j] : -Infinity), upper ? upper[j] : Infinity)
      }
    },
  }
}
