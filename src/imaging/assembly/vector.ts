// Passes over whole vectors. Every `length` counts reals and is a multiple of 4.
import { accumulate, add, held, largestLane, magnitude, most, mul, REAL, splat, sub, total, VECTOR } from './lanes'

/** out = a·x + b·y */
export function combine(out: usize, a: f64, x: usize, b: f64, y: usize, length: usize): void {
  const scaleX = held(a)
  const scaleY = held(b)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    v128.store(out + i, add(mul(scaleX, v128.load(x + i)), mul(scaleY, v128.load(y + i))))
  }
}

/** out = x + t·(y − x), which keeps x to the last bit where y equals it. */
export function interpolate(out: usize, x: usize, t: f64, y: usize, length: usize): void {
  const share = held(t)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    const from = v128.load(x + i)
    v128.store(out + i, add(from, mul(share, sub(v128.load(y + i), from))))
  }
}

/** With d = next − last: next += d, and last += relaxation·d. */
export function reflect(next: usize, last: usize, relaxation: f64, length: usize): void {
  const share = held(relaxation)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    const before = v128.load(last + i)
    const after = v128.load(next + i)
    const change = sub(after, before)
    v128.store(last + i, add(before, mul(share, change)))
    v128.store(next + i, add(after, change))
  }
}

/** Σ x·y */
export function dot(x: usize, y: usize, length: usize): f64 {
  let sum = splat(0)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) sum = accumulate(sum, mul(v128.load(x + i), v128.load(y + i)))
  return total(sum)
}

/** Σ g·(z − y) */
export function dotStep(g: usize, z: usize, y: usize, length: usize): f64 {
  let sum = splat(0)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    sum = accumulate(sum, mul(v128.load(g + i), sub(v128.load(z + i), v128.load(y + i))))
  }
  return total(sum)
}

/** max |z − y| */
export function largestGap(z: usize, y: usize, length: usize): f64 {
  let largest = splat(0)
  for (let i: usize = 0; i < length * REAL; i += VECTOR)
    largest = most(largest, magnitude(sub(v128.load(z + i), v128.load(y + i))))
  return largestLane(largest)
}
