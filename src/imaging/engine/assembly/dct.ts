// Orthonormal DCTs down a stack of vectors, each lane on its own.
import { add, mul, REAL, splat, storeTransposed, sub, VECTOR } from './lanes'

// cos(kπ / 16) / 2
const C1: f64 = 0.4903926402016152
const C2: f64 = 0.46193976625564337
const C3: f64 = 0.4157348061512726
const C4: f64 = 0.3535533905932738
const C5: f64 = 0.27778511650980114
const C6: f64 = 0.19134171618254492
const C7: f64 = 0.09754516100806417

// cos(kπ / 8) / √2
const D1: f64 = 0.6532814824381883
const D3: f64 = 0.27059805007309856

/** How the results of a transform are written. */
export const ROWS: i32 = 0
export const TRANSPOSED: i32 = 1
export const ADDED: i32 = 2

/** Writes results `first` to `first + 3`. @inline */
function putFour(to: usize, stride: usize, first: usize, mode: i32, a: v128, b: v128, c: v128, d: v128): void {
  if (mode == TRANSPOSED) {
    storeTransposed(to + first * REAL, stride, a, b, c, d)
    return
  }
  const at = to + first * stride
  v128.store(at, mode == ADDED ? add(v128.load(at), a) : a)
  v128.store(at + stride, mode == ADDED ? add(v128.load(at + stride), b) : b)
  v128.store(at + 2 * stride, mode == ADDED ? add(v128.load(at + 2 * stride), c) : c)
  v128.store(at + 3 * stride, mode == ADDED ? add(v128.load(at + 3 * stride), d) : d)
}

/** @inline */
function mixTwo(p: f64, a: v128, q: f64, b: v128): v128 {
  return add(mul(splat(p), a), mul(splat(q), b))
}

/** The DCT of eight vectors that lie `gap` bytes apart. @inline */
export function dct8(to: usize, stride: usize, mode: i32, from: usize, gap: usize): void {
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
  putFour(to, stride, 0, mode, mul(splat(C4), add(outer, inner)), y1, mixTwo(C2, outerGap, C6, innerGap), y3)
  const y5 = add(mixTwo(C5, d0, -C1, d1), mixTwo(C7, d2, C3, d3))
  const y7 = add(mixTwo(C7, d0, -C5, d1), mixTwo(C3, d2, -C1, d3))
  putFour(to, stride, 4, mode, mul(splat(C4), sub(outer, inner)), y5, mixTwo(C6, outerGap, -C2, innerGap), y7)
}

/** The 2-D DCT of the 8×8 block at `from`, by way of 64 reals of `scratch`. */
export function blockDct(out: usize, from: usize, pitch: usize, scratch: usize): void {
  const row: usize = 8 * REAL
  for (let i: usize = 0; i < row; i += VECTOR) dct8(scratch + 8 * i, row, TRANSPOSED, from + i, pitch * REAL)
  for (let i: usize = 0; i < row; i += VECTOR) dct8(out + 8 * i, row, TRANSPOSED, scratch + i, row)
}

/** @inline */
export function inverseDct8(to: usize, stride: usize, mode: i32, from: usize, gap: usize): void {
  const y1 = v128.load(from + gap)
  const y3 = v128.load(from + 3 * gap)
  const y5 = v128.load(from + 5 * gap)
  const y7 = v128.load(from + 7 * gap)
  const d0 = add(mixTwo(C1, y1, C3, y3), mixTwo(C5, y5, C7, y7))
  const d1 = sub(mixTwo(C3, y1, -C7, y3), mixTwo(C1, y5, C5, y7))
  const d2 = add(mixTwo(C5, y1, -C1, y3), mixTwo(C7, y5, C3, y7))
  const d3 = add(mixTwo(C7, y1, -C5, y3), mixTwo(C3, y5, -C1, y7))
  const outer = mul(splat(C4), add(v128.load(from), v128.load(from + 4 * gap)))
  const inner = mul(splat(C4), sub(v128.load(from), v128.load(from + 4 * gap)))
  const outerGap = mixTwo(C2, v128.load(from + 2 * gap), C6, v128.load(from + 6 * gap))
  const innerGap = mixTwo(C6, v128.load(from + 2 * gap), -C2, v128.load(from + 6 * gap))
  const s0 = add(outer, outerGap)
  const s1 = add(inner, innerGap)
  const s2 = sub(inner, innerGap)
  const s3 = sub(outer, outerGap)
  putFour(to, stride, 0, mode, add(s0, d0), add(s1, d1), add(s2, d2), add(s3, d3))
  putFour(to, stride, 4, mode, sub(s3, d3), sub(s2, d2), sub(s1, d1), sub(s0, d0))
}

/** @inline */
export function dct4(to: usize, stride: usize, mode: i32, from: usize, gap: usize): void {
  const outer = add(v128.load(from), v128.load(from + 3 * gap))
  const outerGap = sub(v128.load(from), v128.load(from + 3 * gap))
  const inner = add(v128.load(from + gap), v128.load(from + 2 * gap))
  const innerGap = sub(v128.load(from + gap), v128.load(from + 2 * gap))
  const half = splat(0.5)
  putFour(
    to,
    stride,
    0,
    mode,
    mul(half, add(outer, inner)),
    mixTwo(D1, outerGap, D3, innerGap),
    mul(half, sub(outer, inner)),
    mixTwo(D3, outerGap, -D1, innerGap),
  )
}

/** @inline */
export function inverseDct4(to: usize, stride: usize, mode: i32, from: usize, gap: usize): void {
  const outer = mul(splat(0.5), add(v128.load(from), v128.load(from + 2 * gap)))
  const inner = mul(splat(0.5), sub(v128.load(from), v128.load(from + 2 * gap)))
  const outerGap = mixTwo(D1, v128.load(from + gap), D3, v128.load(from + 3 * gap))
  const innerGap = mixTwo(D3, v128.load(from + gap), -D1, v128.load(from + 3 * gap))
  putFour(to, stride, 0, mode, add(outer, outerGap), add(inner, innerGap), sub(inner, innerGap), sub(outer, outerGap))
}
