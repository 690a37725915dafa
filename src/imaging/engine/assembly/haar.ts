// One level of the orthonormal Haar transform of `height` rows of `width` reals, `pitch` apart. Along a row, sums come
// first and differences after them; the last sample of an odd length joins the sums as it is. Down the columns, sums
// stay in the even rows and differences in the odd ones, so no row moves. `lines` is scratch for two rows.
import { add, held, LANES, mul, REAL, sub } from './lanes'

const ROOT_HALF: f64 = 0.7071067811865476

/** Bytes. @inline */
function wholeVectors(length: usize): usize {
  return ((length + LANES - 1) / LANES) * LANES * REAL
}

/** (sum, difference) = (a + b, a − b) / √2 for one real. The map is its own inverse. @inline */
function rotateOne(sum: usize, difference: usize, a: usize, b: usize): void {
  const first = load<real>(a)
  const second = load<real>(b)
  store<real>(sum, (first + second) * (ROOT_HALF as real))
  store<real>(difference, (first - second) * (ROOT_HALF as real))
}

function rotateRows(sum: usize, difference: usize, a: usize, b: usize, width: usize): void {
  const scale = held(ROOT_HALF)
  let i: usize = 0
  for (; i + LANES * REAL <= width * REAL; i += LANES * REAL) {
    const first = v128.load(a + i)
    const second = v128.load(b + i)
    v128.store(sum + i, mul(scale, add(first, second)))
    v128.store(difference + i, mul(scale, sub(first, second)))
  }
  for (; i < width * REAL; i += REAL) rotateOne(sum + i, difference + i, a + i, b + i)
}

function splitRow(out: usize, row: usize, width: usize): void {
  const scale = held(ROOT_HALF)
  const pairs = (width / 2) * REAL
  const details = out + width * REAL - pairs
  let i: usize = 0
  for (; i + LANES * REAL <= pairs; i += LANES * REAL) {
    const a = v128.load(row + 2 * i)
    const b = v128.load(row + 2 * i, 16)
    const even = sizeof<real>() == 8 ? v128.shuffle<f64>(a, b, 0, 2) : v128.shuffle<f32>(a, b, 0, 2, 4, 6)
    const odd = sizeof<real>() == 8 ? v128.shuffle<f64>(a, b, 1, 3) : v128.shuffle<f32>(a, b, 1, 3, 5, 7)
    v128.store(out + i, mul(scale, add(even, odd)))
    v128.store(details + i, mul(scale, sub(even, odd)))
  }
  for (; i < pairs; i += REAL) rotateOne(out + i, details + i, row + 2 * i, row + 2 * i + REAL)
  if (width % 2 == 1) store<real>(out + pairs, load<real>(row + 2 * pairs))
}

/** The sums are read from `sums`, and the differences from their place in `row`. */
function mergeRow(out: usize, sums: usize, row: usize, width: usize): void {
  const scale = held(ROOT_HALF)
  const pairs = (width / 2) * REAL
  const details = row + width * REAL - pairs
  let i: usize = 0
  for (; i + LANES * REAL <= pairs; i += LANES * REAL) {
    const even = mul(scale, add(v128.load(sums + i), v128.load(details + i)))
    const odd = mul(scale, sub(v128.load(sums + i), v128.load(details + i)))
    const low = sizeof<real>() == 8 ? v128.shuffle<f64>(even, odd, 0, 2) : v128.shuffle<f32>(even, odd, 0, 4, 1, 5)
    const high = sizeof<real>() == 8 ? v128.shuffle<f64>(even, odd, 1, 3) : v128.shuffle<f32>(even, odd, 2, 6, 3, 7)
    v128.store(out + 2 * i, low)
    v128.store(out + 2 * i, high, 16)
  }
  for (; i < pairs; i += REAL) rotateOne(out + 2 * i, out + 2 * i + REAL, sums + i, details + i)
  if (width % 2 == 1) store<real>(out + 2 * pairs, load<real>(sums + pairs))
}

/** In place. */
export function haarSplit(plane: usize, lines: usize, pitch: usize, width: usize, height: usize): void {
  const row = pitch * REAL
  const second = lines + wholeVectors(width)
  for (let y: usize = 1; y < height; y += 2, plane += 2 * row) {
    rotateRows(lines, second, plane, plane + row, width)
    splitRow(plane, lines, width)
    splitRow(plane + row, second, width)
  }
  if (height % 2 == 0) return
  memory.copy(lines, plane, width * REAL)
  splitRow(plane, lines, width)
}

/** The sums in both directions, which a coarser level has restored, are read from `coarse`. That may be `out`. */
export function haarMerge(
  out: usize,
  coarse: usize,
  plane: usize,
  lines: usize,
  pitch: usize,
  width: usize,
  height: usize,
): void {
  const row = pitch * REAL
  const second = lines + wholeVectors(width)
  let at: usize = 0
  for (let y: usize = 1; y < height; y += 2, at += 2 * row) {
    mergeRow(lines, coarse + at, plane + at, width)
    mergeRow(second, plane + at + row, plane + at + row, width)
    rotateRows(out + at, out + at + row, lines, second, width)
  }
  if (height % 2 == 0) return
  mergeRow(lines, coarse + at, plane + at, width)
  memory.copy(out + at, lines, width * REAL)
}
