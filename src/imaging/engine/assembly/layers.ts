// The network's convolutions, in f32 whatever `real` is. A feature map holds its channels side by side, pixel by pixel,
// and its sides are multiples of 4. Each convolution is brought down to products of matrices, a batch of rows at a time.
import { VECTOR } from './lanes'

/** Bytes between the 36 places of a row, each of up to 96 channels, and between the rows of a batch. */
const PLACE: usize = 384
const ROW: usize = 36 * PLACE
const BATCH: usize = 16
/** In the scratch: a batch going in, one coming out, a patch at the map's edge, and a half-transformed patch. */
const PRODUCTS: usize = BATCH * ROW
const EDGE: usize = 2 * BATCH * ROW
const HALFWAY: usize = EDGE + ROW

export function layerScratchBytes(): usize {
  return HALFWAY + ROW
}

/** @inline */
function plus(a: v128, b: v128): v128 {
  return v128.add<f32>(a, b)
}

/** @inline */
function minus(a: v128, b: v128): v128 {
  return v128.sub<f32>(a, b)
}

/** @inline */
function times(a: v128, b: v128): v128 {
  return v128.mul<f32>(a, b)
}

/** @inline */
function twice(a: v128): v128 {
  return plus(a, a)
}

/** `count` rows of a batch times a matrix, stored in strips of 8 columns. Four rows by one strip fill the registers. */
function multiply(products: usize, rows: usize, count: usize, matrix: usize, inputs: usize, outputs: usize): void {
  for (let column: usize = 0; column < 4 * outputs; column += 2 * VECTOR) {
    for (let row: usize = 0; row < count * ROW; row += 4 * ROW) {
      let a0 = v128.splat<f32>(0)
      let a1 = a0
      let b0 = a0
      let b1 = a0
      let c0 = a0
      let c1 = a0
      let d0 = a0
      let d1 = a0
      let strip = matrix + column * inputs
      let at = rows + row
      const end = at + 4 * inputs
      do {
        const left = v128.load(strip)
        const right = v128.load(strip, VECTOR)
        const a = v128.load_splat<f32>(at)
        const b = v128.load_splat<f32>(at, ROW)
        const c = v128.load_splat<f32>(at, 2 * ROW)
        const d = v128.load_splat<f32>(at, 3 * ROW)
        a0 = plus(a0, times(a, left))
        a1 = plus(a1, times(a, right))
        b0 = plus(b0, times(b, left))
        b1 = plus(b1, times(b, right))
        c0 = plus(c0, times(c, left))
        c1 = plus(c1, times(c, right))
        d0 = plus(d0, times(d, left))
        d1 = plus(d1, times(d, right))
        strip += 2 * VECTOR
        at += 4
      } while (at != end)
      const to = products + row + column
      v128.store(to, a0)
      v128.store(to, a1, VECTOR)
      v128.store(to, b0, ROW)
      v128.store(to, b1, ROW + VECTOR)
      v128.store(to, c0, 2 * ROW)
      v128.store(to, c1, 2 * ROW + VECTOR)
      v128.store(to, d0, 3 * ROW)
      v128.store(to, d1, 3 * ROW + VECTOR)
    }
  }
}

/** Winograd's Bᵀ for F(4, 3), on six pixels of `bytes` each. */
function enter(to: usize, toStep: usize, from: usize, step: usize, bytes: usize): void {
  for (const end = from + bytes; from < end; from += VECTOR, to += VECTOR) {
    const x1 = v128.load(from + step)
    const x2 = v128.load(from + 2 * step)
    const x3 = v128.load(from + 3 * step)
    const x4 = v128.load(from + 4 * step)
    const even = minus(x4, x2)
    const odd = minus(x3, x1)
    const steepEven = minus(x4, twice(twice(x2)))
    const steepOdd = minus(x3, twice(twice(x1)))
    v128.store(to, plus(even, twice(twice(minus(v128.load(from), x2)))))
    v128.store(to + toStep, plus(steepEven, steepOdd))
    v128.store(to + 2 * toStep, minus(steepEven, steepOdd))
    v128.store(to + 3 * toStep, plus(even, twice(odd)))
    v128.store(to + 4 * toStep, minus(even, twice(odd)))
    v128.store(to + 5 * toStep, minus(minus(v128.load(from + 5 * step), x3), twice(twice(odd))))
  }
}

/** @inline */
function put(to: usize, value: v128, keep: v128, floor: v128): void {
  v128.store(to, v128.pmax<f32>(floor, plus(value, times(keep, v128.load(to)))))
}

/** Winograd's Aᵀ, from six pixels to four. Each becomes max(floor, keep · what it was + the result). @inline */
function leave(to: usize, toStep: usize, from: usize, step: usize, bytes: usize, last: bool, limits: usize): void {
  const keep = v128.load_splat<f32>(limits)
  const floor = v128.load_splat<f32>(limits, 4)
  for (const end = from + bytes; from < end; from += VECTOR, to += VECTOR) {
    const x1 = v128.load(from + step)
    const x2 = v128.load(from + 2 * step)
    const x3 = v128.load(from + 3 * step)
    const x4 = v128.load(from + 4 * step)
    const nearSum = plus(x1, x2)
    const nearGap = minus(x1, x2)
    const farSum = plus(x3, x4)
    const farGap = twice(minus(x3, x4))
    const y0 = plus(v128.load(from), plus(nearSum, farSum))
    const y1 = plus(nearGap, farGap)
    const y2 = plus(nearSum, twice(twice(farSum)))
    const y3 = plus(plus(nearGap, v128.load(from + 5 * step)), twice(twice(farGap)))
    if (last) {
      put(to, y0, keep, floor)
      put(to + toStep, y1, keep, floor)
      put(to + 2 * toStep, y2, keep, floor)
      put(to + 3 * toStep, y3, keep, floor)
    } else {
      v128.store(to, y0)
      v128.store(to + toStep, y1)
      v128.store(to + 2 * toStep, y2)
      v128.store(to + 3 * toStep, y3)
    }
  }
}

/** Transforms the 6×6 pixels around the square of 4×4 at (x, y) into a row. Beyond the map they are zero. */
function enterPatch(
  row: usize,
  map: usize,
  x: usize,
  y: usize,
  width: usize,
  height: usize,
  pixel: usize,
  scratch: usize,
): void {
  let patch = map + ((y - 1) * width + x - 1) * pixel
  let line = width * pixel
  if (x == 0 || y == 0 || x + 4 == width || y + 4 == height) {
    const skipped: usize = x == 0 ? pixel : 0
    const bytes = (x + 4 == width ? 5 : 6) * pixel - skipped
    memory.fill(scratch + EDGE, 0, 36 * pixel)
    for (let i: usize = y == 0 ? 1 : 0; i < 6 && y + i <= height; i++) {
      memory.copy(scratch + EDGE + 6 * i * pixel + skipped, patch + i * line + skipped, bytes)
    }
    patch = scratch + EDGE
    line = 6 * pixel
  }
  enter(scratch + HALFWAY, 6 * PLACE, patch, line, 6 * pixel)
  for (let i: usize = 0; i < 6; i++) enter(row + 6 * i * PLACE, PLACE, scratch + HALFWAY + 6 * i * PLACE, pixel, pixel)
}

/**
 * out = max(floor, keep·out + the 3×3 convolution of `map`), by Winograd's F(4×4, 3×3), which needs a quarter of the
 * multiplications. `matrices` are the 36 of the transformed weights.
 */
export function convolveLayer(
  out: usize,
  map: usize,
  matrices: usize,
  width: usize,
  height: usize,
  inputs: usize,
  outputs: usize,
  keep: f32,
  floor: f32,
  scratch: usize,
): void {
  const across = width / 4
  const squares = across * (height / 4)
  const pixel = 4 * outputs
  const halfway = scratch + HALFWAY
  const limits = halfway + ROW - VECTOR
  for (let first: usize = 0; first < squares; first += BATCH) {
    const count = min<usize>(BATCH, squares - first)
    for (let i: usize = 0; i < count; i++) {
      const x = 4 * ((first + i) % across)
      enterPatch(scratch + i * ROW, map, x, 4 * ((first + i) / across), width, height, 4 * inputs, scratch)
    }
    for (let place: usize = 0; place < 36; place++) {
      const rows = scratch + place * PLACE
      multiply(rows + PRODUCTS, rows, count, matrices + place * inputs * pixel, inputs, outputs)
    }
    store<f32>(limits, keep)
    store<f32>(limits, floor, 4)
    for (let i: usize = 0; i < count; i++) {
      const row = scratch + PRODUCTS + i * ROW
      for (let j: usize = 0; j < 6; j++)
        leave(halfway + 4 * j * pixel, pixel, row + 6 * j * PLACE, PLACE, pixel, false, limits)
      const square = out + 4 * (((first + i) / across) * width + ((first + i) % across)) * pixel
      leave(square, width * pixel, halfway, 4 * pixel, 4 * pixel, true, limits)
    }
  }
}

/** to = from, or with `add`, to += from. @inline */
function move(to: usize, from: usize, bytes: usize, add: bool): void {
  for (let i: usize = 0; i < bytes; i += VECTOR) {
    v128.store(to + i, add ? plus(v128.load(to + i), v128.load(from + i)) : v128.load(from + i))
  }
}

/** Where the 2×2 cell begins that a pixel of a map `width` wide stands for, in the map twice as large. @inline */
function cellOf(index: usize, width: usize): usize {
  return 4 * index - 2 * (index % width)
}

/** Each pixel of `out`, which is `width` by `height`, is the matrix times a 2×2 cell of `map`. */
export function shrinkLayer(
  out: usize,
  map: usize,
  matrix: usize,
  width: usize,
  height: usize,
  inputs: usize,
  outputs: usize,
  scratch: usize,
): void {
  const pair = 8 * inputs
  for (let first: usize = 0; first < width * height; first += BATCH) {
    for (let i: usize = 0; i < BATCH; i++) {
      const cell = map + cellOf(first + i, width) * 4 * inputs
      move(scratch + i * ROW, cell, pair, false)
      move(scratch + i * ROW + pair, cell + width * pair, pair, false)
    }
    multiply(scratch + PRODUCTS, scratch, BATCH, matrix, 4 * inputs, outputs)
    for (let i: usize = 0; i < BATCH; i++) {
      move(out + (first + i) * 4 * outputs, scratch + PRODUCTS + i * ROW, 4 * outputs, false)
    }
  }
}

/** Each 2×2 cell of `out` gains the matrix times a pixel of `map`, which is `width` by `height`. */
export function growLayer(
  out: usize,
  map: usize,
  matrix: usize,
  width: usize,
  height: usize,
  inputs: usize,
  outputs: usize,
  scratch: usize,
): void {
  const pair = 8 * outputs
  for (let first: usize = 0; first < width * height; first += BATCH) {
    for (let i: usize = 0; i < BATCH; i++) move(scratch + i * ROW, map + (first + i) * 4 * inputs, 4 * inputs, false)
    multiply(scratch + PRODUCTS, scratch, BATCH, matrix, inputs, 4 * outputs)
    for (let i: usize = 0; i < BATCH; i++) {
      const cell = out + cellOf(first + i, width) * 4 * outputs
      move(cell, scratch + PRODUCTS + i * ROW, pair, true)
      move(cell + width * pair, scratch + PRODUCTS + i * ROW + pair, pair, true)
    }
  }
}
