// The data term Σ weight·r², with r = blurred − observed. A sample at or over `ceiling` was clipped and says only that
// the light was at least so bright, so there r = min(blurred − observed, 0).
import { accumulate, add, held, most, mul, REAL, splat, sub, total, VECTOR } from './lanes'

/** @inline */
function excess(blurred: v128, observed: v128, ceiling: v128): v128 {
  const gap = sub(blurred, observed)
  return sub(gap, v128.and(most(gap, splat(0)), v128.ge<real>(observed, ceiling)))
}

/** Returns the term for one plane and writes weight·r to `out`. */
export function misfit(out: usize, blurred: usize, observed: usize, weight: usize, ceiling: f64, length: usize): f64 {
  const top = held(ceiling)
  let sum = splat(0)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    const residual = excess(v128.load(blurred + i), v128.load(observed + i), top)
    const weighted = mul(v128.load(weight + i), residual)
    v128.store(out + i, weighted)
    sum = accumulate(sum, mul(weighted, residual))
  }
  return total(sum)
}

/** The same for three planes. `blurred` and `out` are in opponent colours; `observed` is RGB, where clipping happens. */
export function misfitOpponent(
  out: usize,
  blurred: usize,
  observed: usize,
  weight: usize,
  ceiling: f64,
  length: usize,
): f64 {
  const top = held(ceiling)
  const third = held(sqrt<f64>(1.0 / 3))
  const half = held(sqrt<f64>(0.5))
  const sixth = held(sqrt<f64>(1.0 / 6))
  const plane = length * REAL
  let sum = splat(0)
  for (let i: usize = 0; i < plane; i += VECTOR) {
    const grey = mul(third, v128.load(blurred + i))
    const redBlue = mul(half, v128.load(blurred + plane + i))
    const magenta = mul(sixth, v128.load(blurred + 2 * plane + i))
    const red = excess(add(add(grey, magenta), redBlue), v128.load(observed + i), top)
    const green = excess(sub(grey, add(magenta, magenta)), v128.load(observed + plane + i), top)
    const blue = excess(sub(add(grey, magenta), redBlue), v128.load(observed + 2 * plane + i), top)
    const share = v128.load(weight + i)
    v128.store(out + i, mul(mul(share, third), add(add(red, blue), green)))
    v128.store(out + plane + i, mul(mul(share, half), sub(red, blue)))
    v128.store(out + 2 * plane + i, mul(mul(share, sixth), sub(add(red, blue), add(green, green))))
    sum = accumulate(sum, mul(share, add(add(mul(red, red), mul(green, green)), mul(blue, blue))))
  }
  return total(sum)
}
