// Passes over whole vectors. Every `length` counts reals and is a multiple of 4.
import { accumulate, add, largestLane, magnitude, most, mul, REAL, splat, sub, total, VECTOR } from './lanes'

/** out = a·x + b·y */
export function combine(out: usize, a: f64, x: usize, b: f64, y: usize, length: usize): void {
  const scaleX = splat(a)
  const scaleY = splat(b)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    v128.store(out + i, add(mul(scaleX, v128.load(x + i)), mul(scaleY, v128.load(y + i))))
  }
}

/** out = x + t·(y − x), which keeps x to the last bit where y equals it. */
export function interpolate(out: usize, x: usize, t: f64, y: usize, length: usize): void {
  const share = splat(t)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    const from = v128.load(x + i)
    v128.store(out + i, add(from, mul(share, sub(v128.load(y + i), from))))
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

/** Writes max |z − y| and Σ (z − y)² to `sums`. */
export function measureStep(sums: usize, z: usize, y: usize, length: usize): void {
  let largest = splat(0)
  let squares = splat(0)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    const step = sub(v128.load(z + i), v128.load(y + i))
    largest = most(largest, magnitude(step))
    squares = accumulate(squares, mul(step, step))
  }
  store<f64>(sums, largestLane(largest))
  store<f64>(sums, total(squares), 8)
}
