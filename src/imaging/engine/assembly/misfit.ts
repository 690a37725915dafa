// The data term Σ huber(trust·r), with r = blurred − observed, on a stretch of one channel. huber(z) is z² up to
// `limit` and goes on straight. A negative trust marks a sample that was clipped, and says only that the light was at
// least so bright: there r = min(blurred − observed, 0).
import { accumulate, add, div, held, least, most, mul, REAL, splat, sub, total, VECTOR } from './lanes'

/** @inline */
function excess(gap: v128, trust: v128, zero: v128): v128 {
  return sub(gap, v128.and(most(gap, zero), v128.lt<real>(trust, zero)))
}

/** @inline */
function within(value: v128, limit: v128): v128 {
  return least(limit, most(v128.neg<real>(limit), value))
}

/** Returns the term, and writes half its derivative to `out`. */
export function misfit(out: usize, blurred: usize, observed: usize, trusts: usize, limit: f64, length: usize): f64 {
  const zero = held(0)
  const bound = held(limit)
  let sum = splat(0)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    const trust = v128.load(trusts + i)
    const scaled = mul(trust, excess(sub(v128.load(blurred + i), v128.load(observed + i)), trust, zero))
    const capped = within(scaled, bound)
    v128.store(out + i, mul(trust, capped))
    sum = accumulate(sum, mul(capped, sub(add(scaled, scaled), capped)))
  }
  return total(sum)
}

/**
 * Returns the term too, and takes ADMM's step on the split v = blurred: with q the new multiplier, it writes
 * 2q − multiplier to `out`, and moves the multiplier the share `relaxation` of the way to q.
 */
export function splitMisfit(
  out: usize,
  blurred: usize,
  multiplier: usize,
  observed: usize,
  trusts: usize,
  limit: f64,
  penalty: f64,
  relaxation: f64,
  length: usize,
): f64 {
  const zero = held(0)
  const bound = held(limit)
  const reach = held(limit / penalty)
  const offset = held(penalty)
  const share = held(relaxation)
  let sum = splat(0)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    const trust = v128.load(trusts + i)
    const gap = sub(v128.load(blurred + i), v128.load(observed + i))
    const scaled = mul(trust, excess(gap, trust, zero))
    const capped = within(scaled, bound)
    sum = accumulate(sum, mul(capped, sub(add(scaled, scaled), capped)))

    const last = v128.load(multiplier + i)
    const free = div(mul(trust, excess(add(gap, last), trust, zero)), add(mul(trust, trust), offset))
    const next = mul(trust, within(free, reach))
    const change = sub(next, last)
    v128.store(multiplier + i, add(last, mul(share, change)))
    v128.store(out + i, add(next, change))
  }
  return total(sum)
}

/** The term where every sample is trusted alike and without limit. Writes half its derivative, unless `out` is 0. */
export function plainMisfit(out: usize, blurred: usize, observed: usize, length: usize): f64 {
  let sum = splat(0)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    const gap = sub(v128.load(blurred + i), v128.load(observed + i))
    if (out != 0) v128.store(out + i, gap)
    sum = accumulate(sum, mul(gap, gap))
  }
  return total(sum)
}
