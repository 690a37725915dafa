// Total variation Σ |Ku|. K takes forward differences, none across the frame's edge, and multiplies those of the
// second and third channel by `chroma`; the norm runs over both directions and all channels of a pixel.
// A dual field p holds an x plane and a y plane for each channel. `columns` is 1 on the image's columns, then 0.
import { accumulate, add, div, most, mul, REAL, root, splat, sub, total, VECTOR } from './lanes'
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
  chroma: f64,
  columns: usize,
  pitch: usize,
  height: usize,
  channels: usize,
): f64 {
  const row = pitch * REAL
  const plane = row * height
  const chromaSquared = splat(chroma * chroma)
  let sum = splat(0)
  for (let y: usize = 0; y < height; y++, u += row) {
    const below = y + 1 < height ? row : 0
    for (let i: usize = 0; i < row; i += VECTOR) {
      const hasRight = v128.load(columns + REAL + i)
      let squares = squaredGradient(u + i, below, hasRight)
      if (channels == 3) {
        const second = squaredGradient(u + plane + i, below, hasRight)
        const third = squaredGradient(u + 2 * plane + i, below, hasRight)
        squares = add(squares, mul(chromaSquared, add(second, third)))
      }
      sum = accumulate(sum, root(squares))
    }
  }
  return total(sum)
}

/** Row y of out = keep·v − scale·Kᵀp. */
function descendRow(
  out: usize,
  keep: f64,
  v: usize,
  scale: f64,
  p: usize,
  chroma: f64,
  row: usize,
  plane: usize,
  y: usize,
  channels: usize,
): void {
  const kept = splat(keep)
  for (let channel: usize = 0; channel < channels; channel++) {
    const factor = splat(channel == 0 ? scale : scale * chroma)
    const start = channel * plane + y * row
    const px = p + channel * plane + start
    const py = px + plane
    // The last row of a y plane is zero, and stands in for the row above the first.
    const above = y == 0 ? py + plane - row : py - row
    for (let i: usize = 0; i < row; i += VECTOR) {
      const acrossX = sub(v128.load(px + i), v128.load(px + i - REAL))
      const acrossY = sub(v128.load(py + i), v128.load(above + i))
      v128.store(out + start + i, add(mul(kept, v128.load(v + start + i)), mul(factor, add(acrossX, acrossY))))
    }
  }
}

/** @inline */
function raised(p: usize, u: usize, neighbour: usize, step: v128): v128 {
  return add(v128.load(p), mul(step, sub(v128.load(u + neighbour), v128.load(u))))
}

/** One row of out = the projection of p + step·Ku on the unit ball. */
function ascendRow(
  out: usize,
  p: usize,
  u: usize,
  step: f64,
  chroma: f64,
  columns: usize,
  row: usize,
  plane: usize,
  below: usize,
  channels: usize,
): void {
  const one = splat(1)
  const greyStep = splat(step)
  const chromaStep = splat(step * chroma)
  if (channels == 1) {
    for (let i: usize = 0; i < row; i += VECTOR) {
      const x = raised(p + i, u + i, REAL, mul(greyStep, v128.load(columns + REAL + i)))
      const y = raised(p + plane + i, u + i, below, greyStep)
      const scale = div(one, root(most(one, add(mul(x, x), mul(y, y)))))
      v128.store(out + i, mul(x, scale))
      v128.store(out + plane + i, mul(y, scale))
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
    const scale = div(one, root(most(one, add(squaresX, squaresY))))
    v128.store(out + i, mul(x0, scale))
    v128.store(out + plane + i, mul(y0, scale))
    v128.store(out + 2 * plane + i, mul(x1, scale))
    v128.store(out + 3 * plane + i, mul(y1, scale))
    v128.store(out + 4 * plane + i, mul(x2, scale))
    v128.store(out + 5 * plane + i, mul(y2, scale))
  }
}

/**
 * Approximates z = prox of threshold·TV at v by projected gradient steps on the dual, from `start` to `dual`.
 * The iterations follow one another down the image a row apart, so that all of them share one trip through memory.
 */
export function proxTv(
  z: usize,
  v: usize,
  dual: usize,
  start: usize,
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
      if (done > 0 && y < height) {
        const from = (done == 1 ? start : dual) + y * row
        ascendRow(
          dual + y * row,
          from,
          z + y * row,
          step,
          chroma,
          columns,
          row,
          plane,
          y + 1 < height ? row : 0,
          channels,
        )
      }
      if (y < height) descendRow(z, 1, v, threshold, done == 0 ? start : dual, chroma, row, plane, y, channels)
    }
  }
}

/**
 * The TV half of a primal-dual step. With q the projection of dual + step·Ku, it writes scale·Kᵀ(2q − dual) to `out`
 * and moves `dual` the share `relaxation` of the way to q. `reflected` is a scratch dual field.
 */
export function splitTv(
  out: usize,
  u: usize,
  dual: usize,
  reflected: usize,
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
  for (let y: usize = 0; y < height; y++) {
    const start = y * row
    ascendRow(
      reflected + start,
      dual + start,
      u + start,
      step,
      chroma,
      columns,
      row,
      plane,
      y + 1 < height ? row : 0,
      channels,
    )
    for (let field: usize = start; field < 2 * channels * plane; field += plane) {
      reflect(reflected + field, dual + field, relaxation, pitch)
    }
    descendRow(out, 0, u, -scale, reflected, chroma, row, plane, y, channels)
  }
}
