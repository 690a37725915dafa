// Total variation Σ weight·|Ku|, with a plane of positive weights.
// K takes forward differences, none across the frame's edge, and multiplies those of the
// second and third channel by `chroma`; the norm runs over both directions and all channels of a pixel.
// A dual field p holds an x plane and a y plane for each channel. `columns` is 1 on the image's columns, then 0.
import { raiseRow } from './floor'
import { accumulate, add, div, held, most, mul, REAL, root, splat, sub, total, VECTOR } from './lanes'
import { reflect } from './vector'

/** `below` is the bytes to the next row, or 0 on the last one. @inline */
function squaredGradient(u: usize, below: usize, hasRight: v128): v128 {
  const here = v128.load(u)
  const dx = mul(hasRight, sub(v128.load(u + REAL), here))
  const dy = sub(v128.load(u + below), here)
  return add(mul(dx, dx), mul(dy, dy))
}

export function totalVariation(
  u: usize,
  weights: usize,
  chroma: f64,
  columns: usize,
  pitch: usize,
  height: usize,
  channels: usize,
): f64 {
  const row = pitch * REAL
  const plane = row * height
  const chromaSquared = held(chroma * chroma)
  let sum = splat(0)
  for (let y: usize = 0; y < height; y++, u += row, weights += row) {
    const below = y + 1 < height ? row : 0
    for (let i: usize = 0; i < row; i += VECTOR) {
      const hasRight = v128.load(columns + REAL + i)
      let squares = squaredGradient(u + i, below, hasRight)
      if (channels == 3) {
        const second = squaredGradient(u + plane + i, below, hasRight)
        const third = squaredGradient(u + 2 * plane + i, below, hasRight)
        squares = add(squares, mul(chromaSquared, add(second, third)))
      }
      sum = accumulate(sum, mul(v128.load(weights + i), root(squares)))
    }
  }
  return total(sum)
}

/**
 * One row of out = v − scale·Kᵀp. `p` and `above` are that row and the one before it, in fields whose planes lie
 * `field` bytes apart.
 */
function descendRow(
  out: usize,
  v: usize,
  scale: f64,
  p: usize,
  above: usize,
  field: usize,
  chroma: f64,
  row: usize,
  plane: usize,
  channels: usize,
): void {
  for (let channel: usize = 0; channel < channels; channel++, out += plane, v += plane) {
    const factor = held(channel == 0 ? scale : scale * chroma)
    const px = p + 2 * channel * field
    const py = px + field
    const pyAbove = above + (2 * channel + 1) * field
    for (let i: usize = 0; i < row; i += VECTOR) {
      const acrossX = sub(v128.load(px + i), v128.load(px + i - REAL))
      const acrossY = sub(v128.load(py + i), v128.load(pyAbove + i))
      v128.store(out + i, add(v128.load(v + i), mul(factor, add(acrossX, acrossY))))
    }
  }
}

/** @inline */
function raised(p: usize, u: usize, neighbour: usize, step: v128): v128 {
  return add(v128.load(p), mul(step, sub(v128.load(u + neighbour), v128.load(u))))
}

/** One row of out = the projection of p + step·Ku on the weight's ball. The planes of `out` lie `field` bytes apart. */
function ascendRow(
  out: usize,
  field: usize,
  p: usize,
  u: usize,
  weights: usize,
  step: f64,
  chroma: f64,
  columns: usize,
  row: usize,
  plane: usize,
  below: usize,
  channels: usize,
): void {
  const greyStep = held(step)
  const chromaStep = held(step * chroma)
  if (channels == 1) {
    for (let i: usize = 0; i < row; i += VECTOR) {
      const x = raised(p + i, u + i, REAL, mul(greyStep, v128.load(columns + REAL + i)))
      const y = raised(p + plane + i, u + i, below, greyStep)
      const radius = v128.load(weights + i)
      const scale = div(radius, most(radius, root(add(mul(x, x), mul(y, y)))))
      v128.store(out + i, mul(x, scale))
      v128.store(out + field + i, mul(y, scale))
    }
    return
  }
  for (let i: usize = 0; i < row; i += VECTOR) {
    const hasRight = v128.load(columns + REAL + i)
    const x0 = raised(p + i, u + i, REAL, mul(greyStep, hasRight))
    const y0 = raised(p + plane + i, u + i, below, greyStep)
    const x1 = raised(p + 2 * plane + i, u + plane + i, REAL, mul(chromaStep, hasRight))
    const y1 = raised(p + 3 * plane + i, u + plane + i, below, chromaStep)
    const x2 = raised(p + 4 * plane + i, u + 2 * plane + i, REAL, mul(chromaStep, hasRight))
    const y2 = raised(p + 5 * plane + i, u + 2 * plane + i, below, chromaStep)
    const squaresX = add(add(mul(x0, x0), mul(x1, x1)), mul(x2, x2))
    const squaresY = add(add(mul(y0, y0), mul(y1, y1)), mul(y2, y2))
    const radius = v128.load(weights + i)
    const scale = div(radius, most(radius, root(add(squaresX, squaresY))))
    v128.store(out + i, mul(x0, scale))
    v128.store(out + field + i, mul(y0, scale))
    v128.store(out + 2 * field + i, mul(x1, scale))
    v128.store(out + 3 * field + i, mul(y1, scale))
    v128.store(out + 4 * field + i, mul(x2, scale))
    v128.store(out + 5 * field + i, mul(y2, scale))
  }
}

/**
 * Approximates z = prox of threshold·TV and the floor at v by projected gradient steps on the dual, from `start`
 * to `dual`.
 * The iterations follow one another down the image a row apart, so that all of them share one trip through memory.
 */
export function proxTv(
  z: usize,
  v: usize,
  dual: usize,
  start: usize,
  weights: usize,
  floors: usize,
  threshold: f64,
  iterations: usize,
  chroma: f64,
  columns: usize,
  pitch: usize,
  height: usize,
  channels: usize,
): void {
  const row = pitch * REAL
  const plane = row * height
  // ‖K‖² ≤ 8·chroma², and steps below 2 / ‖K‖² converge.
  const step = 0.22 / (threshold * (channels == 3 ? chroma * chroma : 1))
  for (let front: usize = 0; front < height + iterations; front++) {
    for (let done: usize = 0; done <= min<usize>(iterations, front); done++) {
      const y = front - done
      if (y >= height) continue
      const at = y * row
      if (done > 0) {
        const from = (done == 1 ? start : dual) + at
        ascendRow(
          dual + at,
          plane,
          from,
          z + at,
          weights + at,
          step,
          chroma,
          columns,
          row,
          plane,
          y + 1 < height ? row : 0,
          channels,
        )
      }
      const p = (done == 0 ? start : dual) + at
      // The last row of a y plane is zero, and stands in for the row above the first.
      descendRow(z + at, v + at, threshold, p, y == 0 ? p + plane - row : p - row, plane, chroma, row, plane, channels)
      raiseRow(z + at, floors, columns, row, plane, channels)
    }
  }
}

/**
 * The TV half of a primal-dual step. With q the projection of dual + step·Ku, it adds scale·Kᵀ(2q − dual) to `out`
 * and moves `dual` the share `relaxation` of the way to q. `scratch` holds 4 · channels rows of pitch + 4 reals.
 */
export function splitTv(
  out: usize,
  u: usize,
  dual: usize,
  weights: usize,
  scratch: usize,
  step: f64,
  scale: f64,
  relaxation: f64,
  chroma: f64,
  columns: usize,
  pitch: usize,
  height: usize,
  channels: usize,
): void {
  const row = pitch * REAL
  const plane = row * height
  // Two rows of 2q − dual are all that is needed at a time.
  const field = row + VECTOR
  const slot: usize = 2 * channels * field
  memory.fill(scratch, 0, 2 * slot)
  for (let y: usize = 0; y < height; y++) {
    const at = y * row
    const reflected = scratch + (y % 2) * slot
    ascendRow(
      reflected,
      field,
      dual + at,
      u + at,
      weights + at,
      step,
      chroma,
      columns,
      row,
      plane,
      y + 1 < height ? row : 0,
      channels,
    )
    for (let i: usize = 0; i < 2 * channels; i++)
      reflect(reflected + i * field, dual + i * plane + at, relaxation, pitch)
    descendRow(
      out + at,
      out + at,
      -scale,
      reflected,
      scratch + (1 - (y % 2)) * slot,
      field,
      chroma,
      row,
      plane,
      channels,
    )
  }
}
