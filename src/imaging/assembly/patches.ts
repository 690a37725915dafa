// The non-local prior. A group is eight similar 8×8 patches, given as byte offsets into a plane; Φ takes its
// orthonormal 8×8×8 DCT. The prior is Σ weight·(Φu)² over all groups.
import { add, div, mul, REAL, root, splat, storeTransposed, sub, VECTOR } from './lanes'

const PATCH_ROW: usize = 8 * REAL
const PATCH: usize = 64 * REAL
const GROUP: usize = 8 * PATCH

// cos(kπ / 16) / 2
const C1: f64 = 0.4903926402016152
const C2: f64 = 0.46193976625564337
const C3: f64 = 0.4157348061512726
const C4: f64 = 0.3535533905932738
const C5: f64 = 0.27778511650980114
const C6: f64 = 0.19134171618254492
const C7: f64 = 0.09754516100806417

/** How the eight results of a transform are written. */
const ROWS: i32 = 0
const TRANSPOSED: i32 = 1
const ADDED: i32 = 2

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
function dct(to: usize, stride: usize, mode: i32, from: usize, gap: usize): void {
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

/** @inline */
function inverseDct(to: usize, stride: usize, mode: i32, from: usize, gap: usize): void {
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

/** Coefficients come out ordered by patch, then horizontal, then vertical frequency. */
function analyse(coefficients: usize, scratch: usize, u: usize, row: usize, group: usize): void {
  for (let patch: usize = 0; patch < 8; patch++) {
    const from = u + load<usize>(group + patch * 4)
    for (let i: usize = 0; i < PATCH_ROW; i += VECTOR)
      dct(scratch + patch * PATCH + i * 8, PATCH_ROW, TRANSPOSED, from + i, row)
  }
  for (let patch = scratch; patch < scratch + GROUP; patch += PATCH) {
    for (let i = patch; i < patch + PATCH_ROW; i += VECTOR) dct(i, PATCH_ROW, ROWS, i, PATCH_ROW)
  }
  for (let i: usize = 0; i < PATCH; i += VECTOR) dct(coefficients + i, PATCH, ROWS, scratch + i, PATCH)
}

/** out += Φᵀ coefficients, which it overwrites. */
function synthesise(out: usize, row: usize, group: usize, coefficients: usize, scratch: usize): void {
  for (let i = coefficients; i < coefficients + PATCH; i += VECTOR) inverseDct(i, PATCH, ROWS, i, PATCH)
  for (let patch: usize = 0; patch < GROUP; patch += PATCH) {
    for (let i: usize = 0; i < PATCH_ROW; i += VECTOR) {
      inverseDct(scratch + patch + i * 8, PATCH_ROW, TRANSPOSED, coefficients + patch + i, PATCH_ROW)
    }
  }
  for (let patch: usize = 0; patch < 8; patch++) {
    const to = out + load<usize>(group + patch * 4)
    for (let i: usize = 0; i < PATCH_ROW; i += VECTOR)
      inverseDct(to + i, row, ADDED, scratch + patch * PATCH + i, PATCH_ROW)
  }
}

/** out += Φᵀ (weights · Φu). `scratch` holds 1024 reals. */
export function applyGroups(
  out: usize,
  u: usize,
  pitch: usize,
  groups: usize,
  count: usize,
  weights: usize,
  scratch: usize,
): void {
  for (let group = groups; group < groups + count * 32; group += 32, weights += GROUP) {
    analyse(scratch, scratch + GROUP, u, pitch * REAL, group)
    for (let i: usize = 0; i < GROUP; i += VECTOR)
      v128.store(scratch + i, mul(v128.load(scratch + i), v128.load(weights + i)))
    synthesise(out, pitch * REAL, group, scratch, scratch + GROUP)
  }
}

/** weights = the group's share / (1 + (Φ pilot)² / floor²), and 0 for the group's mean. */
export function weighGroups(
  weights: usize,
  pilot: usize,
  pitch: usize,
  groups: usize,
  count: usize,
  shares: usize,
  floor: f64,
  mixing: f64,
  scratch: usize,
): void {
  const one = splat(1)
  const scale = splat(1 / (floor * floor))
  for (let index: usize = 0; index < count; index++, weights += GROUP) {
    analyse(weights, scratch, pilot, pitch * REAL, groups + index * 32)
    const share = v128.load_splat<real>(shares + index * REAL)
    for (let i = weights; i < weights + GROUP; i += VECTOR) {
      const coefficient = v128.load(i)
      const size = add(one, mul(scale, mul(coefficient, coefficient)))
      v128.store(i, div(share, add(mul(splat(1 - mixing), size), mul(splat(mixing), root(size)))))
    }
    store<real>(weights, 0)
  }
}
