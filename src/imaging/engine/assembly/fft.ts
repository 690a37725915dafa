// The 2-D DFT of a real plane. Columns go first, two at a time as one complex sequence; then the rows, of which only
// those up to height / 2 are kept. A spectrum is a list of blocks of LANES rows, each `width` elements long.
import { ELEMENT, forwardLines, inverseLines } from './fft-stages'
import { add, div, held, LANES, mul, REAL, sub, transposeSquare, VECTOR } from './lanes'

/** A frequency of two columns, told apart: two elements. */
const PAIR: usize = 2 * ELEMENT

/** `scratch` holds 2 · (max(width, height) + 16) elements. */
export function fftForward(
  spectrum: usize,
  plane: usize,
  width: usize,
  height: usize,
  rowPlan: usize,
  columnPlan: usize,
  scratch: usize,
): void {
  const spare = scratch + (height + 4) * ELEMENT
  const blockBytes = width * ELEMENT
  const half = held(0.5)
  for (let x: usize = 0; x < width; x += 2 * LANES) {
    for (let y: usize = 0, from = plane + x * REAL; y < height; y++, from += width * REAL) {
      v128.store(scratch + y * ELEMENT, v128.load(from))
      v128.store(scratch + y * ELEMENT, v128.load(from, 16), 16)
    }
    forwardLines(scratch, spare, height, columnPlan)
    memory.copy(scratch + height * ELEMENT, scratch, ELEMENT)
    for (let k: usize = 0; k < height / 2 + LANES; k++) {
      const own = scratch + k * ELEMENT
      const mirror = scratch + (height - k) * ELEMENT
      const ownR = mul(half, v128.load(own))
      const ownI = mul(half, v128.load(own, 16))
      const mirrorR = mul(half, v128.load(mirror))
      const mirrorI = mul(half, v128.load(mirror, 16))
      v128.store(spare + k * PAIR, add(ownR, mirrorR))
      v128.store(spare + k * PAIR, sub(ownI, mirrorI), 16)
      v128.store(spare + k * PAIR, add(ownI, mirrorI), 32)
      v128.store(spare + k * PAIR, sub(mirrorR, ownR), 48)
    }
    for (let k: usize = 0, to = spectrum + x * ELEMENT; k <= height / 2; k += LANES, to += blockBytes) {
      const from = spare + k * PAIR
      transposeSquare(to, ELEMENT, from, PAIR)
      transposeSquare(to + VECTOR, ELEMENT, from + VECTOR, PAIR)
      transposeSquare(to + LANES * ELEMENT, ELEMENT, from + ELEMENT, PAIR)
      transposeSquare(to + LANES * ELEMENT + VECTOR, ELEMENT, from + ELEMENT + VECTOR, PAIR)
    }
  }
  for (let k: usize = 0; k <= height / 2; k += LANES) {
    forwardLines(spectrum + (k / LANES) * blockBytes, scratch, width, rowPlan)
  }
}

/** Overwrites `spectrum`. */
export function fftInverse(
  plane: usize,
  spectrum: usize,
  width: usize,
  height: usize,
  rowPlan: usize,
  columnPlan: usize,
  scratch: usize,
): void {
  const spare = scratch + (height + 4) * ELEMENT
  const blockBytes = width * ELEMENT
  const scale = held(1 / ((width * height) as f64))
  for (let k: usize = 0; k <= height / 2; k += LANES) {
    inverseLines(spectrum + (k / LANES) * blockBytes, scratch, width, rowPlan)
  }
  for (let x: usize = 0; x < width; x += 2 * LANES) {
    for (let k: usize = 0, from = spectrum + x * ELEMENT; k <= height / 2; k += LANES, from += blockBytes) {
      const to = spare + k * PAIR
      transposeSquare(to, PAIR, from, ELEMENT)
      transposeSquare(to + VECTOR, PAIR, from + VECTOR, ELEMENT)
      transposeSquare(to + ELEMENT, PAIR, from + LANES * ELEMENT, ELEMENT)
      transposeSquare(to + ELEMENT + VECTOR, PAIR, from + LANES * ELEMENT + VECTOR, ELEMENT)
    }
    for (let k: usize = 0; k <= height / 2; k++) {
      const leftR = v128.load(spare + k * PAIR)
      const leftI = v128.load(spare + k * PAIR, 16)
      const rightR = v128.load(spare + k * PAIR, 32)
      const rightI = v128.load(spare + k * PAIR, 48)
      v128.store(scratch + k * ELEMENT, sub(leftR, rightI))
      v128.store(scratch + k * ELEMENT, add(leftI, rightR), 16)
      v128.store(scratch + (height - k) * ELEMENT, add(leftR, rightI))
      v128.store(scratch + (height - k) * ELEMENT, sub(rightR, leftI), 16)
    }
    inverseLines(scratch, spare, height, columnPlan)
    for (let y: usize = 0, to = plane + x * REAL; y < height; y++, to += width * REAL) {
      v128.store(to, mul(scale, v128.load(scratch + y * ELEMENT)))
      v128.store(to, mul(scale, v128.load(scratch + y * ELEMENT, 16)), 16)
    }
  }
}

/** out = a·b, or a·conj(b), frequency by frequency. `length` counts reals. */
export function multiplySpectra(out: usize, a: usize, b: usize, conjugate: bool, length: usize): void {
  const sign = held(conjugate ? -1 : 1)
  for (let i: usize = 0; i < length * REAL; i += ELEMENT) {
    const ar = v128.load(a + i)
    const ai = v128.load(a + i, 16)
    const br = v128.load(b + i)
    const bi = mul(sign, v128.load(b + i, 16))
    v128.store(out + i, sub(mul(ar, br), mul(ai, bi)))
    v128.store(out + i, add(mul(ar, bi), mul(ai, br)), 16)
  }
}

/** out += scale·a·conj(b) */
export function addCorrelation(out: usize, scale: f64, a: usize, b: usize, length: usize): void {
  const factor = held(scale)
  for (let i: usize = 0; i < length * REAL; i += ELEMENT) {
    const ar = mul(factor, v128.load(a + i))
    const ai = mul(factor, v128.load(a + i, 16))
    const br = v128.load(b + i)
    const bi = v128.load(b + i, 16)
    v128.store(out + i, add(v128.load(out + i), add(mul(ar, br), mul(ai, bi))))
    v128.store(out + i, add(v128.load(out + i, 16), sub(mul(ai, br), mul(ar, bi))), 16)
  }
}

/** out = a / (Re b + offset) */
export function divideSpectra(out: usize, a: usize, b: usize, offset: f64, length: usize): void {
  const one = held(1)
  const shift = held(offset)
  for (let i: usize = 0; i < length * REAL; i += ELEMENT) {
    const reciprocal = div(one, add(v128.load(b + i), shift))
    v128.store(out + i, mul(v128.load(a + i), reciprocal))
    v128.store(out + i, mul(v128.load(a + i, 16), reciprocal), 16)
  }
}
