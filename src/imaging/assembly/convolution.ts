// Convolution in the pixel domain, and the borders around it. Pitches count reals between rows.
import { add, LANES, mul, REAL, VECTOR } from './lanes'

/**
 * out[i] = Σ weights[t] · source[i + offsets[t]], with offsets in bytes; `length` is a multiple of 32.
 * Eight sums stay in registers while the taps pass.
 */
export function applyTaps(out: usize, source: usize, length: usize, offsets: usize, weights: usize, taps: usize): void {
  for (let i: usize = 0; i < length * REAL; i += 8 * VECTOR) {
    const first = v128.load_splat<real>(weights)
    const start = source + i + load<usize>(offsets)
    let s0 = mul(first, v128.load(start))
    let s1 = mul(first, v128.load(start, 16))
    let s2 = mul(first, v128.load(start, 32))
    let s3 = mul(first, v128.load(start, 48))
    let s4 = mul(first, v128.load(start, 64))
    let s5 = mul(first, v128.load(start, 80))
    let s6 = mul(first, v128.load(start, 96))
    let s7 = mul(first, v128.load(start, 112))
    for (let t: usize = 1; t < taps; t++) {
      const weight = v128.load_splat<real>(weights + t * REAL)
      const from = source + i + load<usize>(offsets + t * 4)
      s0 = add(s0, mul(weight, v128.load(from)))
      s1 = add(s1, mul(weight, v128.load(from, 16)))
      s2 = add(s2, mul(weight, v128.load(from, 32)))
      s3 = add(s3, mul(weight, v128.load(from, 48)))
      s4 = add(s4, mul(weight, v128.load(from, 64)))
      s5 = add(s5, mul(weight, v128.load(from, 80)))
      s6 = add(s6, mul(weight, v128.load(from, 96)))
      s7 = add(s7, mul(weight, v128.load(from, 112)))
    }
    v128.store(out + i, s0)
    v128.store(out + i, s1, 16)
    v128.store(out + i, s2, 32)
    v128.store(out + i, s3, 48)
    v128.store(out + i, s4, 64)
    v128.store(out + i, s5, 80)
    v128.store(out + i, s6, 96)
    v128.store(out + i, s7, 112)
  }
}

export function copyRows(out: usize, outPitch: usize, source: usize, pitch: usize, width: usize, height: usize): void {
  for (let y: usize = 0; y < height; y++)
    memory.copy(out + y * outPitch * REAL, source + y * pitch * REAL, width * REAL)
}

/**
 * padded[y][x] = plane[rowMap[y]][columnMap[x]], on `rows` rows and `width + 2 · margin` columns.
 * The middle `width` columns map to themselves.
 */
export function extendBorders(
  padded: usize,
  paddedPitch: usize,
  rows: usize,
  plane: usize,
  pitch: usize,
  width: usize,
  margin: usize,
  rowMap: usize,
  columnMap: usize,
): void {
  for (let y: usize = 0; y < rows; y++) {
    const to = padded + y * paddedPitch * REAL
    const from = plane + load<usize>(rowMap + y * 4) * pitch * REAL
    memory.copy(to + margin * REAL, from, width * REAL)
    for (let left: usize = 0, right = width + margin; left < margin; left++, right++) {
      store<real>(to + left * REAL, load<real>(from + load<usize>(columnMap + left * 4) * REAL))
      store<real>(to + right * REAL, load<real>(from + load<usize>(columnMap + right * 4) * REAL))
    }
  }
}

/** @inline */
function addOne(to: usize, from: usize): void {
  store<real>(to, load<real>(to) + load<real>(from))
}

/** The adjoint of `extendBorders`, added to `plane`. */
export function foldBorders(
  padded: usize,
  paddedPitch: usize,
  rows: usize,
  plane: usize,
  pitch: usize,
  width: usize,
  margin: usize,
  rowMap: usize,
  columnMap: usize,
): void {
  for (let y: usize = 0; y < rows; y++) {
    const from = padded + y * paddedPitch * REAL
    const to = plane + load<usize>(rowMap + y * 4) * pitch * REAL
    let x: usize = 0
    for (; x + LANES <= width; x += LANES) {
      v128.store(to + x * REAL, add(v128.load(to + x * REAL), v128.load(from + (margin + x) * REAL)))
    }
    for (; x < width; x++) addOne(to + x * REAL, from + (margin + x) * REAL)
    for (let left: usize = 0, right = width + margin; left < margin; left++, right++) {
      addOne(to + load<usize>(columnMap + left * 4) * REAL, from + left * REAL)
      addOne(to + load<usize>(columnMap + right * 4) * REAL, from + right * REAL)
    }
  }
}
