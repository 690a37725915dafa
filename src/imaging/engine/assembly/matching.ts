// Finds, for the non-local prior, the 4×4 patches whose 8×8 surroundings look alike.
// Patches are byte offsets into a plane.
import { accumulate, add, mul, REAL, splat, sub, total, VECTOR } from './lanes'

/** @inline */
function squaredGap(a: usize, b: usize, offset: usize): v128 {
  const gap = sub(v128.load(a + offset), v128.load(b + offset))
  return mul(gap, gap)
}

/** sums[x] = Σ (a − b)² down eight rows. Patches that overlap share these. */
function compareRows(sums: usize, a: usize, b: usize, row: usize): void {
  for (let i: usize = 0; i < row; i += VECTOR) {
    const first = add(squaredGap(a, b, i), squaredGap(a, b, i + row))
    const second = add(squaredGap(a, b, i + 2 * row), squaredGap(a, b, i + 3 * row))
    const third = add(squaredGap(a, b, i + 4 * row), squaredGap(a, b, i + 5 * row))
    const fourth = add(squaredGap(a, b, i + 6 * row), squaredGap(a, b, i + 7 * row))
    v128.store(sums + i, add(add(first, second), add(third, fourth)))
  }
}

/** @inline */
function sumOfEight(at: usize): f64 {
  let sum = add(v128.load(at), v128.load(at, 16))
  if (sizeof<real>() == 8) return total(add(sum, add(v128.load(at, 32), v128.load(at, 48))))
  sum = add(sum, v128.shuffle<f64>(sum, sum, 1, 0))
  return (v128.extract_lane<f32>(sum, 0) + v128.extract_lane<f32>(sum, 1)) as f64
}

/** Where the surroundings of a patch start, kept inside the plane. @inline */
function windowStart(patchStart: i32, length: i32): i32 {
  return min<i32>(max<i32>(patchStart - 2, 0), length - 8)
}

/** Puts a patch in its place in a group that is sorted by distance; the last one drops out. */
function insert(group: usize, distances: usize, patch: usize, distance: f64): void {
  let slot: usize = 7
  for (; distance < load<f64>(distances + (slot - 1) * 8); slot--) {
    store<f64>(distances + slot * 8, load<f64>(distances + (slot - 1) * 8))
    store<usize>(group + slot * 4, load<usize>(group + (slot - 1) * 4))
  }
  store<f64>(distances + slot * 8, distance)
  store<usize>(group + slot * 4, patch)
}

/**
 * Fills `count` groups, one for the patch at each of the columns `lefts` of row `top`: that patch, then the seven
 * nearest to it among those displaced by one of `shifts` (pairs of dx and dy).
 * `distances` is scratch for 8 · count doubles, and `sums` for a row.
 */
export function matchRow(
  groups: usize,
  lefts: usize,
  count: usize,
  top: i32,
  shifts: usize,
  shiftCount: usize,
  u: usize,
  pitch: i32,
  width: i32,
  height: i32,
  distances: usize,
  sums: usize,
): void {
  const row = (pitch as usize) * REAL
  for (let slot: usize = 0; slot < 8 * count; slot++) {
    store<usize>(groups + slot * 4, (top as usize) * row + load<usize>(lefts + (slot / 8) * 4) * REAL)
    store<f64>(distances + slot * 8, slot % 8 == 0 ? -1 : Infinity)
  }
  const windowTop = windowStart(top, height)
  const window = u + (windowTop as usize) * row
  for (let shift = shifts; shift < shifts + shiftCount * 8; shift += 8) {
    const dx = load<i32>(shift)
    const dy = load<i32>(shift, 4)
    if (windowTop + dy < 0 || windowTop + dy > height - 8) continue
    const offset = ((dy * pitch + dx) as usize) * REAL
    compareRows(sums, window, window + offset, row)
    for (let index: usize = 0; index < count; index++) {
      const left = windowStart(load<i32>(lefts + index * 4), width)
      const distance = sumOfEight(sums + (left as usize) * REAL)
      if (distance < load<f64>(distances + index * 64, 56) && left + dx >= 0 && left + dx <= width - 8) {
        const group = groups + index * 32
        insert(group, distances + index * 64, load<usize>(group) + offset, distance)
      }
    }
  }
}

/** Adds each group's share to every pixel of its patches. */
export function coverGroups(cover: usize, pitch: usize, groups: usize, count: usize, shares: usize): void {
  for (let patch: usize = 0; patch < 8 * count; patch++) {
    const share = v128.load_splat<real>(shares + (patch / 8) * REAL)
    const corner = cover + load<usize>(groups + patch * 4)
    for (let row = corner; row < corner + 4 * pitch * REAL; row += pitch * REAL) {
      for (let i = row; i < row + 4 * REAL; i += VECTOR) v128.store(i, add(v128.load(i), share))
    }
  }
}

/** Divides each group's share by the mean cover of its first patch. */
export function evenShares(shares: usize, cover: usize, pitch: usize, groups: usize, count: usize): void {
  for (let index: usize = 0; index < count; index++) {
    const corner = cover + load<usize>(groups + index * 32)
    let sum = splat(0)
    for (let row = corner; row < corner + 4 * pitch * REAL; row += pitch * REAL) {
      for (let i = row; i < row + 4 * REAL; i += VECTOR) sum = accumulate(sum, v128.load(i))
    }
    store<real>(shares + index * REAL, load<real>(shares + index * REAL) * ((16 / total(sum)) as real))
  }
}
