// The orthonormal DCT down a stack of vectors, each lane on its own.
import { add, mul, REAL, splat, storeTransposed, sub, VECTOR } from './lanes'

// cos(kπ / 16) / 2
const C1: f64 = 0.4903926402016152
const C2: f64 = 0.46193976625564337
const C3: f64 = 0.4157348061512726
const C4: f64 = 0.3535533905932738
const C5: f64 = 0.27778511650980114
const C6: f64 = 0.19134171618254492
const C7: f64 = 0.09754516100806417

/** @inline */
function mixTwo(p: f64, a: v128, q: f64, b: v128): v128 {
  return add(mul(splat(p), a), mul(splat(q), b))
}

/** The DCT of eight vectors that lie `gap` bytes apart, written transposed. @inline */
function dct8(to: usize, stride: usize, from: usize, gap: usize): void {
  const s0 = add(v128.load(from), v128.load(from + 7 * gap))
  const d0 = sub(v128.load(from), v128.load(from + 7 * gap))
  const s1 = add(v128.load(from + gap), v128.load(from + 6 * gap))
  const d1 = sub(v128.load(from + gap), v128.load(from + 6 * gap))
  const s2 = add(v128.load(from + 2 * gap), v128.load(from + 5 * gap))
  const d2 = sub(v128.load(from + 2 * gap), v128.load(from + 5 * gap))
  const s3 = add(v128.load(from + 3 * gap), v128.load(from + 4 * gap))
  const d3 = sub(v128.load(from + 3 * gap), v128.load(from + 4 * gap))
  const outer = add(s0, s3)
  const inner = add(s1, s2)
  const outerGap = sub(s0, s3)
  const innerGap = sub(s1, s2)
  const y1 = add(mixTwo(C1, d0, C3, d1), mixTwo(C5, d2, C7, d3))
  const y3 = sub(mixTwo(C3, d0, -C7, d1), mixTwo(C1, d2, C5, d3))
  storeTransposed(to, stride, mul(splat(C4), add(outer, inner)), y1, mixTwo(C2, outerGap, C6, innerGap), y3)
  const y5 = add(mixTwo(C5, d0, -C1, d1), mixTwo(C7, d2, C3, d3))
  const y7 = add(mixTwo(C7, d0, -C5, d1), mixTwo(C3, d2, -C1, d3))
  storeTransposed(to + 4 * REAL, stride, mul(splat(C4), sub(outer, inner)), y5, mixTwo(C6, outerGap, -C2, innerGap), y7)
}

/** The 2-D DCT of the 8×8 block at `from`, by way of 64 reals of `scratch`. */
export function blockDct(out: usize, from: usize, pitch: usize, scratch: usize): void {
  const row: usize = 8 * REAL
  for (let i: usize = 0; i < row; i += VECTOR) dct8(scratch + 8 * i, row, from + i, pitch * REAL)
  for (let i: usize = 0; i < row; i += VECTOR) dct8(out + 8 * i, row, scratch + i, row)
}
