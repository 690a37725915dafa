// The non-local prior. A group is eight similar 4×4 patches, given as byte offsets into a plane; Φ takes its
// orthonormal 4×4×8 DCT. The prior is Σ weight·(Φu)² over all groups.
import { ADDED, dct4, dct8, inverseDct4, inverseDct8, ROWS, TRANSPOSED } from './dct'
import { add, div, mul, REAL, splat, sub, VECTOR } from './lanes'

const PATCH_ROW: usize = 4 * REAL
const PATCH: usize = 4 * PATCH_ROW
const GROUP: usize = 8 * PATCH

function analyse(coefficients: usize, scratch: usize, u: usize, row: usize, group: usize): void {
  for (let patch: usize = 0; patch < 8; patch++) {
    const from = u + load<usize>(group + patch * 4)
    for (let i: usize = 0; i < PATCH_ROW; i += VECTOR)
      dct4(scratch + patch * PATCH + i * 4, PATCH_ROW, TRANSPOSED, from + i, row)
  }
  for (let patch = scratch; patch < scratch + GROUP; patch += PATCH) {
    for (let i = patch; i < patch + PATCH_ROW; i += VECTOR) dct4(i, PATCH_ROW, ROWS, i, PATCH_ROW)
  }
  for (let i: usize = 0; i < PATCH; i += VECTOR) dct8(coefficients + i, PATCH, ROWS, scratch + i, PATCH)
}

function synthesise(out: usize, row: usize, group: usize, coefficients: usize, scratch: usize): void {
  for (let i = coefficients; i < coefficients + PATCH; i += VECTOR) inverseDct8(i, PATCH, ROWS, i, PATCH)
  for (let patch: usize = 0; patch < GROUP; patch += PATCH) {
    for (let i: usize = 0; i < PATCH_ROW; i += VECTOR) {
      inverseDct4(scratch + patch + i * 4, PATCH_ROW, TRANSPOSED, coefficients + patch + i, PATCH_ROW)
    }
  }
  for (let patch: usize = 0; patch < 8; patch++) {
    const to = out + load<usize>(group + patch * 4)
    for (let i: usize = 0; i < PATCH_ROW; i += VECTOR)
      inverseDct4(to + i, row, ADDED, scratch + patch * PATCH + i, PATCH_ROW)
  }
}

/** out += Φᵀ (weights · Φu). `scratch` holds three groups of reals. */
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

/**
 * weights = the group's share / (1 + e + steepness·e²), and 0 for the group's mean. The energy e of a coefficient is
 * its square in Φ pilot, plus `spread` times the mean of those of the four neighbouring frequencies, over floor².
 */
export function weighGroups(
  weights: usize,
  pilot: usize,
  pitch: usize,
  groups: usize,
  count: usize,
  shares: usize,
  floor: f64,
  spread: f64,
  steepness: f64,
  scratch: usize,
): void {
  const one = splat(1)
  const scale = splat(1 / (floor * floor))
  const squares = scratch + GROUP
  // 0 1 1 1 0: which frequencies of a row have one before them, and, one place on, one after them.
  const hasNeighbour = scratch + 2 * GROUP
  for (let i: usize = 1; i < 4; i++) store<real>(hasNeighbour + i * REAL, 1)

  for (let index: usize = 0; index < count; index++, weights += GROUP) {
    analyse(squares, scratch, pilot, pitch * REAL, groups + index * 32)
    for (let i = squares; i < squares + GROUP; i += VECTOR) v128.store(i, mul(scale, mul(v128.load(i), v128.load(i))))
    store<real>(squares, 0)
    const share = v128.load_splat<real>(shares + index * REAL)
    for (let i: usize = 0; i < GROUP; i += VECTOR) {
      const at = squares + i
      const own = v128.load(at)
      // A missing neighbour counts as the frequency itself.
      const above = v128.load(i % PATCH < PATCH_ROW ? at : at - PATCH_ROW)
      const below = v128.load(i % PATCH >= 3 * PATCH_ROW ? at : at + PATCH_ROW)
      const before = mul(v128.load(hasNeighbour + (i % PATCH_ROW)), sub(v128.load(at - REAL), own))
      const after = mul(v128.load(hasNeighbour + REAL + (i % PATCH_ROW)), sub(v128.load(at + REAL), own))
      const near = add(add(add(above, below), add(before, after)), add(own, own))
      const energy = add(own, mul(splat(spread / 4), near))
      v128.store(weights + i, div(share, add(one, mul(energy, add(one, mul(splat(steepness), energy))))))
    }
    store<real>(weights, 0)
  }
}
