// Arithmetic on one 128-bit vector of reals: four lanes in f32, two in f64.

/** Bytes in a real and in a vector. */
export const REAL: usize = sizeof<real>()
export const VECTOR: usize = 16
export const LANES: usize = VECTOR / REAL

/** @inline */
export function splat(value: f64): v128 {
  return v128.splat<real>(value as real)
}

/** Below the first address that the engine hands out. */
const SPARE: usize = 16

/**
 * A splat for a loop to keep in a register. V8 moves a plain one into the loop, and builds it anew on every turn; what
 * has been through memory stays where it is. @inline
 */
export function held(value: f64): v128 {
  v128.store(SPARE, splat(value))
  return v128.load(SPARE)
}

/** @inline */
export function add(a: v128, b: v128): v128 {
  return v128.add<real>(a, b)
}

/** @inline */
export function sub(a: v128, b: v128): v128 {
  return v128.sub<real>(a, b)
}

/** @inline */
export function mul(a: v128, b: v128): v128 {
  return v128.mul<real>(a, b)
}

/** @inline */
export function div(a: v128, b: v128): v128 {
  return v128.div<real>(a, b)
}

/** One instruction on every processor, unlike the minimum that propagates NaN. @inline */
export function least(a: v128, b: v128): v128 {
  return v128.pmin<real>(a, b)
}

/** @inline */
export function most(a: v128, b: v128): v128 {
  return v128.pmax<real>(a, b)
}

/** @inline */
export function magnitude(a: v128): v128 {
  return v128.abs<real>(a)
}

/** @inline */
export function root(a: v128): v128 {
  return v128.sqrt<real>(a)
}

/** Adds the lanes of `a` to a running sum of two doubles. @inline */
export function accumulate(sum: v128, a: v128): v128 {
  if (sizeof<real>() == 8) return v128.add<f64>(sum, a)
  const upper = v128.shuffle<f32>(a, a, 2, 3, 2, 3)
  return v128.add<f64>(sum, v128.add<f64>(v128.promote_low<f32>(a), v128.promote_low<f32>(upper)))
}

/** The value of a running sum. @inline */
export function total(sum: v128): f64 {
  return v128.extract_lane<f64>(sum, 0) + v128.extract_lane<f64>(sum, 1)
}

/** @inline */
export function largestLane(a: v128): f64 {
  const pairs = most(a, v128.shuffle<f64>(a, a, 1, 0))
  return max<real>(v128.extract_lane<real>(pairs, 0), v128.extract_lane<real>(pairs, 1)) as f64
}

/** Stores the rows a, b, c, d as columns: lane j of each goes to the four reals at `target + j · stride`. @inline */
export function storeTransposed(target: usize, stride: usize, a: v128, b: v128, c: v128, d: v128): void {
  if (sizeof<real>() == 8) {
    v128.store(target, v128.shuffle<f64>(a, b, 0, 2))
    v128.store(target, v128.shuffle<f64>(c, d, 0, 2), 16)
    v128.store(target + stride, v128.shuffle<f64>(a, b, 1, 3))
    v128.store(target + stride, v128.shuffle<f64>(c, d, 1, 3), 16)
    return
  }
  const lowAb = v128.shuffle<f32>(a, b, 0, 4, 1, 5)
  const lowCd = v128.shuffle<f32>(c, d, 0, 4, 1, 5)
  const highAb = v128.shuffle<f32>(a, b, 2, 6, 3, 7)
  const highCd = v128.shuffle<f32>(c, d, 2, 6, 3, 7)
  v128.store(target, v128.shuffle<f64>(lowAb, lowCd, 0, 2))
  v128.store(target + stride, v128.shuffle<f64>(lowAb, lowCd, 1, 3))
  v128.store(target + 2 * stride, v128.shuffle<f64>(highAb, highCd, 0, 2))
  v128.store(target + 3 * stride, v128.shuffle<f64>(highAb, highCd, 1, 3))
}

/** Transposes a square of LANES × LANES reals. Strides are bytes between its rows. @inline */
export function transposeSquare(target: usize, targetStride: usize, source: usize, sourceStride: usize): void {
  const a = v128.load(source)
  const b = v128.load(source + sourceStride)
  if (sizeof<real>() == 8) {
    v128.store(target, v128.shuffle<f64>(a, b, 0, 2))
    v128.store(target + targetStride, v128.shuffle<f64>(a, b, 1, 3))
    return
  }
  storeTransposed(
    target,
    targetStride,
    a,
    b,
    v128.load(source + 2 * sourceStride),
    v128.load(source + 3 * sourceStride),
  )
}
