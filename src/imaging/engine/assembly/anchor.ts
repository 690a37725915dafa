import { accumulate, add, div, held, least, magnitude, most, mul, REAL, splat, sub, total, VECTOR } from './lanes'

/**
 * On a stretch of one channel, with d = weight·(u − anchor): out = the prox at v of step·(slack·|d| + stiffness·d²) above
 * the floor. Returns Σ slack·|d| + stiffness·d² there.
 */
export function proxAnchor(
  out: usize,
  v: usize,
  anchor: usize,
  weights: usize,
  step: f64,
  slack: f64,
  stiffness: f64,
  floor: f64,
  length: usize,
): f64 {
  const one = held(1)
  const level = held(floor)
  const reach = held(step * slack)
  const pull = held(2 * step * stiffness)
  const linear = held(slack)
  const square = held(stiffness)
  let sum = splat(0)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    const weight = v128.load(weights + i)
    const origin = v128.load(anchor + i)
    const gap = sub(v128.load(v + i), origin)
    const bound = mul(reach, weight)
    const beyond = sub(gap, least(bound, most(v128.neg<real>(bound), gap)))
    const result = most(level, add(origin, div(beyond, add(one, mul(pull, mul(weight, weight))))))
    v128.store(out + i, result)
    const size = mul(weight, magnitude(sub(result, origin)))
    sum = accumulate(sum, mul(size, add(linear, mul(square, size))))
  }
  return total(sum)
}
