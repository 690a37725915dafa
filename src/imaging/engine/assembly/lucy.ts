// Richardson and Lucy's iteration, on light that is counted from a floor and so is positive.
import { add, div, held, least, most, mul, REAL, sub, VECTOR } from './lanes'

/** blurred = (observed − blurred) / (blurred + offset): 0 where trust is, and no less where it is negative (clipped). */
export function lucyRatio(blurred: usize, observed: usize, trusts: usize, offset: f64, length: usize): void {
  const zero = held(0)
  const shift = held(offset)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    const guess = most(zero, v128.load(blurred + i))
    const ratio = div(sub(v128.load(observed + i), guess), add(guess, shift))
    const trust = v128.load(trusts + i)
    const raising = v128.and(most(zero, ratio), v128.lt<real>(trust, zero))
    v128.store(blurred + i, add(raising, v128.and(ratio, v128.lt<real>(zero, trust))))
  }
}

/** u = ahead·(1 + pull / cover), at least `tiny`; and ahead = u·(u / the last u)^momentum, by Padé's approximation. */
export function lucyStep(
  u: usize,
  ahead: usize,
  pull: usize,
  cover: usize,
  momentum: f64,
  tiny: f64,
  length: usize,
): void {
  const one = held(1)
  const half = held(0.5)
  const two = held(2)
  const bottom = held(tiny)
  const more = held(1 + momentum)
  const less = held(1 - momentum)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    const next = most(bottom, mul(v128.load(ahead + i), add(one, div(v128.load(pull + i), v128.load(cover + i)))))
    const growth = least(two, most(half, div(next, v128.load(u + i))))
    v128.store(u + i, next)
    v128.store(ahead + i, div(mul(next, add(mul(more, growth), less)), add(mul(less, growth), more)))
  }
}
