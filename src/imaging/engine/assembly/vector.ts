// Passes over whole vectors. Every `length` counts reals and is a multiple of 4.
import {
  accumulate,
  add,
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

/** max weight·|z − y| */
export function largestWeightedGap(z: usize, y: usize, weights: usize, length: usize): f64 {
  let largest = splat(0)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    largest = most(largest, mul(v128.load(weights + i), magnitude(sub(v128.load(z + i), v128.load(y + i)))))
  }
  return largestLane(largest)
}

/** The largest entry, or 0 if all are negative. */
export function largest(x: usize, length: usize): f64 {
  let top = splat(0)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) top = most(top, v128.load(x + i))
  return largestLane(top)
}

/** out = x·y, entry by entry */
export function multiply(out: usize, x: usize, y: usize, length: usize): void {
  for (let i: usize = 0; i < length * REAL; i += VECTOR) v128.store(out + i, mul(v128.load(x + i), v128.load(y + i)))
}

/** out = max(x, y) */
export function larger(out: usize, x: usize, y: usize, length: usize): void {
  for (let i: usize = 0; i < length * REAL; i += VECTOR) v128.store(out + i, most(v128.load(x + i), v128.load(y + i)))
}

/** @inline */
function mixThree(row: usize, a: v128, b: v128, c: v128): v128 {
  const firstTwo = add(mul(v128.load_splat<real>(row), a), mul(v128.load_splat<real>(row + REAL), b))
  return add(firstTwo, mul(v128.load_splat<real>(row + 2 * REAL), c))
}

/** Multiplies three planes, pixel by pixel, by a 3×3 matrix stored by rows. `plane` counts the reals between them. */
export function mixPlanes(out: usize, outPlane: usize, image: usize, plane: usize, matrix: usize, length: usize): void {
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    const a = v128.load(image + i)
    const b = v128.load(image + plane * REAL + i)
    const c = v128.load(image + 2 * plane * REAL + i)
    v128.store(out + i, mixThree(matrix, a, b, c))
    v128.store(out + outPlane * REAL + i, mixThree(matrix + 3 * REAL, a, b, c))
    v128.store(out + 2 * outPlane * REAL + i, mixThree(matrix + 6 * REAL, a, b, c))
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
