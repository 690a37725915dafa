// Stockham's FFT on LANES sequences at once. An element is a vector of real parts and then one of imaginary parts.
// Swapping those parts on the way in and out turns the transform into its inverse.
import { add, held, mul, REAL, sub } from './lanes'

export const ELEMENT: usize = 32

/** @inline */
function re(at: usize, inverse: bool): v128 {
  return inverse ? v128.load(at, 16) : v128.load(at)
}

/** @inline */
function im(at: usize, inverse: bool): v128 {
  return re(at, !inverse)
}

/** Stores (x + iy) times the twiddle factor, or as it is in the last stage, whose factors are 1. @inline */
function put(at: usize, x: v128, y: v128, twiddle: usize, last: bool, inverse: bool): void {
  let outX = x
  let outY = y
  if (!last) {
    const cos = v128.load_splat<real>(twiddle)
    const sin = v128.load_splat<real>(twiddle, sizeof<real>())
    outX = sub(mul(x, cos), mul(y, sin))
    outY = add(mul(x, sin), mul(y, cos))
  }
  v128.store(at, inverse ? outY : outX)
  v128.store(at, inverse ? outX : outY, 16)
}

// Each butterfly reads elements `gap` bytes apart from `x` and writes them `step` bytes apart from `y`.

/** @inline */
function butterfly2(y: usize, step: usize, x: usize, gap: usize, w: usize, last: bool, inverse: bool): void {
  const ar = re(x, inverse)
  const ai = im(x, inverse)
  const br = re(x + gap, inverse)
  const bi = im(x + gap, inverse)
  put(y, add(ar, br), add(ai, bi), 0, true, inverse)
  put(y + step, sub(ar, br), sub(ai, bi), w, last, inverse)
}

/** @inline */
function butterfly3(
  y: usize,
  step: usize,
  x: usize,
  gap: usize,
  w: usize,
  half: v128,
  sin: v128,
  last: bool,
  inverse: bool,
): void {
  const ar = re(x, inverse)
  const ai = im(x, inverse)
  const br = re(x + gap, inverse)
  const bi = im(x + gap, inverse)
  const cr = re(x + 2 * gap, inverse)
  const ci = im(x + 2 * gap, inverse)
  const sumR = add(br, cr)
  const sumI = add(bi, ci)
  const turnR = mul(sin, sub(bi, ci))
  const turnI = mul(sin, sub(cr, br))
  const midR = sub(ar, mul(half, sumR))
  const midI = sub(ai, mul(half, sumI))
  put(y, add(ar, sumR), add(ai, sumI), 0, true, inverse)
  put(y + step, add(midR, turnR), add(midI, turnI), w, last, inverse)
  put(y + 2 * step, sub(midR, turnR), sub(midI, turnI), w + 2 * REAL, last, inverse)
}

/** @inline */
function butterfly4(y: usize, step: usize, x: usize, gap: usize, w: usize, last: bool, inverse: bool): void {
  const ar = re(x, inverse)
  const ai = im(x, inverse)
  const cr = re(x + 2 * gap, inverse)
  const ci = im(x + 2 * gap, inverse)
  const evenSumR = add(ar, cr)
  const evenSumI = add(ai, ci)
  const evenGapR = sub(ar, cr)
  const evenGapI = sub(ai, ci)
  const br = re(x + gap, inverse)
  const bi = im(x + gap, inverse)
  const dr = re(x + 3 * gap, inverse)
  const di = im(x + 3 * gap, inverse)
  const oddSumR = add(br, dr)
  const oddSumI = add(bi, di)
  const oddGapR = sub(br, dr)
  const oddGapI = sub(bi, di)
  put(y, add(evenSumR, oddSumR), add(evenSumI, oddSumI), 0, true, inverse)
  put(y + 2 * step, sub(evenSumR, oddSumR), sub(evenSumI, oddSumI), w + 2 * REAL, last, inverse)
  put(y + step, add(evenGapR, oddGapI), sub(evenGapI, oddGapR), w, last, inverse)
  put(y + 3 * step, sub(evenGapR, oddGapI), add(evenGapI, oddGapR), w + 4 * REAL, last, inverse)
}

/** @inline */
function butterfly5(
  y: usize,
  step: usize,
  x: usize,
  gap: usize,
  w: usize,
  cos72: v128,
  sin72: v128,
  cos144: v128,
  sin144: v128,
  last: bool,
  inverse: bool,
): void {
  const outerSumR = add(re(x + gap, inverse), re(x + 4 * gap, inverse))
  const outerGapR = sub(re(x + gap, inverse), re(x + 4 * gap, inverse))
  const outerSumI = add(im(x + gap, inverse), im(x + 4 * gap, inverse))
  const outerGapI = sub(im(x + gap, inverse), im(x + 4 * gap, inverse))
  const innerSumR = add(re(x + 2 * gap, inverse), re(x + 3 * gap, inverse))
  const innerGapR = sub(re(x + 2 * gap, inverse), re(x + 3 * gap, inverse))
  const innerSumI = add(im(x + 2 * gap, inverse), im(x + 3 * gap, inverse))
  const innerGapI = sub(im(x + 2 * gap, inverse), im(x + 3 * gap, inverse))
  const ar = re(x, inverse)
  const ai = im(x, inverse)
  put(y, add(ar, add(outerSumR, innerSumR)), add(ai, add(outerSumI, innerSumI)), 0, true, inverse)

  const firstR = add(ar, add(mul(cos72, outerSumR), mul(cos144, innerSumR)))
  const firstI = add(ai, add(mul(cos72, outerSumI), mul(cos144, innerSumI)))
  const firstTurnR = add(mul(sin72, outerGapI), mul(sin144, innerGapI))
  const firstTurnI = add(mul(sin72, outerGapR), mul(sin144, innerGapR))
  put(y + step, add(firstR, firstTurnR), sub(firstI, firstTurnI), w, last, inverse)
  put(y + 4 * step, sub(firstR, firstTurnR), add(firstI, firstTurnI), w + 6 * REAL, last, inverse)

  const secondR = add(ar, add(mul(cos144, outerSumR), mul(cos72, innerSumR)))
  const secondI = add(ai, add(mul(cos144, outerSumI), mul(cos72, innerSumI)))
  const secondTurnR = sub(mul(sin144, outerGapI), mul(sin72, innerGapI))
  const secondTurnI = sub(mul(sin144, outerGapR), mul(sin72, innerGapR))
  put(y + 2 * step, add(secondR, secondTurnR), sub(secondI, secondTurnI), w + 2 * REAL, last, inverse)
  put(y + 3 * step, sub(secondR, secondTurnR), add(secondI, secondTurnI), w + 4 * REAL, last, inverse)
}

/** One stage over `bytes` of elements; `step` is the product of the earlier radices, in bytes. @inline */
function stage(radix: usize, y: usize, x: usize, bytes: usize, step: usize, w: usize, last: bool, inverse: bool): void {
  const gap = bytes / radix
  const cos = held(radix == 3 ? 0.5 : 0.30901699437494745)
  const sin = held(radix == 3 ? 0.8660254037844386 : 0.9510565162951535)
  const secondCos = held(-0.8090169943749475)
  const secondSin = held(0.5877852522924731)
  for (const end = x + gap; x < end; y += (radix - 1) * step, w += (radix - 1) * 2 * REAL) {
    for (const runEnd = x + step; x < runEnd; x += ELEMENT, y += ELEMENT) {
      if (radix == 2) butterfly2(y, step, x, gap, w, last, inverse)
      else if (radix == 3) butterfly3(y, step, x, gap, w, cos, sin, last, inverse)
      else if (radix == 4) butterfly4(y, step, x, gap, w, last, inverse)
      else butterfly5(y, step, x, gap, w, cos, sin, secondCos, secondSin, last, inverse)
    }
  }
}

/** Gives each radix a loop of its own. @inline */
function anyStage(
  radix: usize,
  y: usize,
  x: usize,
  bytes: usize,
  step: usize,
  w: usize,
  last: bool,
  inverse: bool,
): void {
  if (radix == 2) stage(2, y, x, bytes, step, w, last, inverse)
  else if (radix == 3) stage(3, y, x, bytes, step, w, last, inverse)
  else if (radix == 4) stage(4, y, x, bytes, step, w, last, inverse)
  else stage(5, y, x, bytes, step, w, last, inverse)
}

/** @inline */
function transform(data: usize, scratch: usize, length: usize, plan: usize, inverse: bool): void {
  const bytes = length * ELEMENT
  let source = data
  let target = scratch
  for (let step = ELEMENT; ;) {
    const radix = load<real>(plan) as usize
    // The last stage writes where it reads, so it can always end in `data`.
    if (step * radix == bytes) {
      anyStage(radix, data, source, bytes, step, 0, true, inverse)
      return
    }
    anyStage(radix, target, source, bytes, step, plan + REAL, false, inverse)
    step *= radix
    plan += REAL + (bytes / step) * (radix - 1) * 2 * REAL
    const written = target
    target = source
    source = written
  }
}

/** In place. `plan` holds, for each stage, its radix and then its twiddle factors. */
export function forwardLines(data: usize, scratch: usize, length: usize, plan: usize): void {
  transform(data, scratch, length, plan, false)
}

/** Without the factor 1 / length. */
export function inverseLines(data: usize, scratch: usize, length: usize, plan: usize): void {
  transform(data, scratch, length, plan, true)
}
