// Passes over whole vectors. Every `length` counts reals and is a multiple of 4.
import {
  accumulate,
  add,
  div,
  held,
  largestLane,
  least,
  magnitude,
  most,
  mul,
  REAL,
  splat,
  sub,
  total,
  VECTOR,
} from './lanes'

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

/** The largest entry, or 0 if all are negative. */
export function largest(x: usize, length: usize): f64 {
  let top = splat(0)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) top = most(top, v128.load(x + i))
  return largestLane(top)
}

/** out = x / (x + offset) */
export function saturate(out: usize, x: usize, offset: f64, length: usize): void {
  const shift = held(offset)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    v128.store(out + i, div(v128.load(x + i), add(v128.load(x + i), shift)))
  }
}

/** @inline */
function mixThree(row: usize, a: v128, b: v128, c: v128): v128 {
  const firstTwo = add(mul(v128.load_splat<real>(row), a), mul(v128.load_splat<real>(row + REAL), b))
  return add(firstTwo, mul(v128.load_splat<real>(row + 2 * REAL), c))
}

/** Multiplies the three planes at `image`, pixel by pixel and in place, by a 3×3 matrix stored by rows. */
export function mixPlanes(image: usize, matrix: usize, length: usize): void {
  const plane = length * REAL
  for (let at = image; at < image + plane; at += VECTOR) {
    const a = v128.load(at)
    const b = v128.load(at + plane)
    const c = v128.load(at + 2 * plane)
    v128.store(at, mixThree(matrix, a, b, c))
    v128.store(at + plane, mixThree(matrix + 3 * REAL, a, b, c))
    v128.store(at + 2 * plane, mixThree(matrix + 6 * REAL, a, b, c))
  }
}

/** x = top·x + ½, with x held to [0, 1]: cutting off its fraction then rounds it to a sample. */
export function quantise(x: usize, top: f64, length: usize): void {
  const zero = held(0)
  const one = held(1)
  const scale = held(top)
  const half = held(0.5)
  for (let at = x; at < x + length * REAL; at += VECTOR) {
    v128.store(at, add(half, mul(scale, least(one, most(zero, v128.load(at))))))
  }
}
