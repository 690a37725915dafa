// Finds, for the non-local prior, the 8×8 patches that look alike. Patches are byte offsets into a plane.
import { accumulate, add, mul, REAL, splat, sub, total, VECTOR } from './lanes'

/** @inline */
function patchDistance(a: usize, b: usize, row: usize): f64 {
  let left = splat(0)
  let right = splat(0)
  for (let y: usize = 0; y < 8 * row; y += row) {
    for (let i = y; i < y + 8 * REAL; i += 2 * VECTOR) {
      const first = sub(v128.load(a + i), v128.load(b + i))
      const second = sub(v128.load(a + i, 16), v128.load(b + i, 16))
      left = add(left, mul(first, first))
      right = add(right, mul(second, second))
    }
  }
  return total(accumulate(splat(0), add(left, right)))
}

/**
 * Fills `group` with the patch at (x, y) and the seven nearest to it within `radius` pixels, nearest first.
 * `distances` is scratch for eight doubles.
 */
export function matchPatches(
  group: usize,
  u: usize,
  pitch: i32,
  width: i32,
  height: i32,
  x: i32,
  y: i32,
  radius: i32,
  distances: usize,
): void {
  const row = (pitch as usize) * REAL
  const own = ((y * pitch + x) as usize) * REAL
  for (let slot: usize = 0; slot < 8; slot++) {
    store<usize>(group + slot * 4, own)
    store<f64>(distances + slot * 8, slot == 0 ? -1 : Infinity)
  }
  for (let top = max<i32>(0, y - radius); top <= min<i32>(height - 8, y + radius); top++) {
    for (let left = max<i32>(0, x - radius); left <= min<i32>(width - 8, x + radius); left++) {
      const other = ((top * pitch + left) as usize) * REAL
      const distance = patchDistance(u + own, u + other, row)
      if (other == own || !(distance < load<f64>(distances, 56))) continue
      let slot: usize = 7
      for (; distance < load<f64>(distances + (slot - 1) * 8); slot--) {
        store<f64>(distances + slot * 8, load<f64>(distances + (slot - 1) * 8))
        store<usize>(group + slot * 4, load<usize>(group + (slot - 1) * 4))
      }
      store<f64>(distances + slot * 8, distance)
      store<usize>(group + slot * 4, other)
    }
  }
}

/** Adds each group's share to every pixel of its patches. */
export function coverGroups(cover: usize, pitch: usize, groups: usize, count: usize, shares: usize): void {
  for (let patch: usize = 0; patch < 8 * count; patch++) {
    const share = v128.load_splat<real>(shares + (patch / 8) * REAL)
    const corner = cover + load<usize>(groups + patch * 4)
    for (let row = corner; row < corner + 8 * pitch * REAL; row += pitch * REAL) {
      for (let i = row; i < row + 8 * REAL; i += VECTOR) v128.store(i, add(v128.load(i), share))
    }
  }
}

/** Divides each group's share by the mean cover of its first patch. */
export function evenShares(shares: usize, cover: usize, pitch: usize, groups: usize, count: usize): void {
  for (let index: usize = 0; index < count; index++) {
    const corner = cover + load<usize>(groups + index * 32)
    let sum = splat(0)
    for (let row = corner; row < corner + 8 * pitch * REAL; row += pitch * REAL) {
      for (let i = row; i < row + 8 * REAL; i += VECTOR) sum = accumulate(sum, v128.load(i))
    }
    store<real>(shares + index * REAL, load<real>(shares + index * REAL) * ((64 / total(sum)) as real))
  }
}
