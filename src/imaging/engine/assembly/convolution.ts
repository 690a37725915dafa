// Convolution in the pixel domain, and the borders around it. Pitches count reals between rows.
import { add, LANES, mul, REAL, splat, VECTOR } from './lanes'

/**
 * out[i] = Σ weights[t] · source[i + offsets[t]], with offsets in bytes. Six sums are as many as fit in the registers
 * beside their samples while the taps pass.
 */
export function applyTaps(out: usize, source: usize, length: usize, offsets: usize, weights: usize, taps: usize): void {
  const end = out + length * REAL
  for (; out + 6 * VECTOR <= end; out += 6 * VECTOR, source += 6 * VECTOR) {
    const first = v128.load_splat<real>(weights)
    const start = source + load<usize>(offsets)
    let s0 = mul(first, v128.load(start))
    let s1 = mul(first, v128.load(start, 16))
    let s2 = mul(first, v128.load(start, 32))
    let s3 = mul(first, v128.load(start, 48))
    let s4 = mul(first, v128.load(start, 64))
    let s5 = mul(first, v128.load(start, 80))
    for (let t: usize = 1; t < taps; t++) {
      const weight = v128.load_splat<real>(weights + t * REAL)
      const from = source + load<usize>(offsets + t * 4)
      s0 = add(s0, mul(weight, v128.load(from)))
      s1 = add(s1, mul(weight, v128.load(from, 16)))
      s2 = add(s2, mul(weight, v128.load(from, 32)))
      s3 = add(s3, mul(weight, v128.load(from, 48)))
      s4 = add(s4, mul(weight, v128.load(from, 64)))
      s5 = add(s5, mul(weight, v128.load(from, 80)))
    }
    v128.store(out, s0)
    v128.store(out, s1, 16)
    v128.store(out, s2, 32)
    v128.store(out, s3, 48)
    v128.store(out, s4, 64)
    v128.store(out, s5, 80)
  }
  for (; out < end; out += VECTOR, source += VECTOR) {
    let sum = splat(0)
    for (let t: usize = 0; t < taps; t++) {
      sum = add(sum, mul(v128.load_splat<real>(weights + t * REAL), v128.load(source + load<usize>(offsets + t * 4))))
    }
    v128.store(out, sum)
  }
}

/** The same for an odd number of taps whose weights are symmetric, with half the multiplications. */
function applyMirroredTaps(
  out: usize,
  source: usize,
  length: usize,
  offsets: usize,
  weights: usize,
  taps: usize,
): void {
  const end = out + length * REAL
  const middle = taps / 2
  for (; out + 4 * VECTOR <= end; out += 4 * VECTOR, source += 4 * VECTOR) {
    const own = v128.load_splat<real>(weights + middle * REAL)
    const start = source + load<usize>(offsets + middle * 4)
    let s0 = mul(own, v128.load(start))
    let s1 = mul(own, v128.load(start, 16))
    let s2 = mul(own, v128.load(start, 32))
    let s3 = mul(own, v128.load(start, 48))
    for (let t: usize = 0; t < middle; t++) {
      const weight = v128.load_splat<real>(weights + t * REAL)
      const one = source + load<usize>(offsets + t * 4)
      const other = source + load<usize>(offsets + (taps - 1 - t) * 4)
      s0 = add(s0, mul(weight, add(v128.load(one), v128.load(other))))
      s1 = add(s1, mul(weight, add(v128.load(one, 16), v128.load(other, 16))))
      s2 = add(s2, mul(weight, add(v128.load(one, 32), v128.load(other, 32))))
      s3 = add(s3, mul(weight, add(v128.load(one, 48), v128.load(other, 48))))
    }
    v128.store(out, s0)
    v128.store(out, s1, 16)
    v128.store(out, s2, 32)
    v128.store(out, s3, 48)
  }
  applyTaps(out, source, (end - out) / REAL, offsets, weights, taps)
}

/** Sets line[x] = line[columnMap[x + margin]] for the `margin` places before 0 and from `width` on. @inline */
function fillMargins(line: usize, width: usize, margin: usize, columnMap: usize): void {
  for (let left: usize = 0, right = width + margin; left < margin; left++, right++) {
    store<real>(line + (left - margin) * REAL, load<real>(line + load<usize>(columnMap + left * 4) * REAL))
    store<real>(line + (right - margin) * REAL, load<real>(line + load<usize>(columnMap + right * 4) * REAL))
  }
}

/**
 * Filters with symmetric taps down the columns and then along the rows, a row at a time by way of `line`, which has
 * room for the margins on both sides. Row y is made of the rows at `rowOffsets[y]` and after; `columnOffsets` count
 * from a sample of `line`.
 */
export function filterSeparably(
  out: usize,
  plane: usize,
  pitch: usize,
  width: usize,
  height: usize,
  line: usize,
  rowOffsets: usize,
  down: usize,
  downTaps: usize,
  columnOffsets: usize,
  across: usize,
  acrossTaps: usize,
  columnMap: usize,
): void {
  for (let y: usize = 0; y < height; y++, out += pitch * REAL) {
    applyMirroredTaps(line, plane, pitch, rowOffsets + y * 4, down, downTaps)
    fillMargins(line, width, acrossTaps / 2, columnMap)
    applyMirroredTaps(out, line, pitch, columnOffsets, across, acrossTaps)
    for (let x = width; x < pitch; x++) store<real>(out + x * REAL, 0)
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
    const line = padded + (y * paddedPitch + margin) * REAL
    memory.copy(line, plane + load<usize>(rowMap + y * 4) * pitch * REAL, width * REAL)
    fillMargins(line, width, margin, columnMap)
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

/** out[y][x] += across[x] · down[y] · source[y][x]. `across` goes on with zeros to a whole vector. */
export function addWindowed(
  out: usize,
  outPitch: usize,
  source: usize,
  pitch: usize,
  across: usize,
  down: usize,
  width: usize,
  height: usize,
): void {
  for (let y: usize = 0; y < height; y++, out += outPitch * REAL, source += pitch * REAL) {
    const share = v128.load_splat<real>(down + y * REAL)
    for (let i: usize = 0; i < width * REAL; i += VECTOR) {
      v128.store(out + i, add(v128.load(out + i), mul(mul(share, v128.load(across + i)), v128.load(source + i))))
    }
  }
}
