// Loops of the blur estimators. Planes wrap around; a gradient field is its x plane followed by its y plane.
import { ELEMENT } from './fft-stages'
import { add, div, least, most, mul, REAL, splat, sub, VECTOR } from './lanes'

/** field = ∇u, by forward differences. */
export function wrappedGradient(field: usize, u: usize, width: usize, height: usize): void {
  const row = width * REAL
  const plane = row * height
  for (let start: usize = 0; start < plane; start += row) {
    const below = u + ((start + row) % plane)
    for (let x: usize = 0; x < row; x += VECTOR) {
      const own = v128.load(u + start + x)
      v128.store(field + start + x, sub(v128.load(u + start + x + REAL), own))
      v128.store(field + plane + start + x, sub(v128.load(below + x), own))
    }
    const last = start + row - REAL
    store<real>(field + last, load<real>(u + start) - load<real>(u + last))
  }
}

/** u = ∇ᵀ field */
export function wrappedGradientAdjoint(u: usize, field: usize, width: usize, height: usize): void {
  const row = width * REAL
  const plane = row * height
  for (let start: usize = 0; start < plane; start += row) {
    const across = field + start
    const down = across + plane
    const above = field + plane + ((start + plane - row) % plane)
    for (let x: usize = 0; x < row; x += VECTOR) {
      const horizontal = sub(v128.load(across + x - REAL), v128.load(across + x))
      v128.store(u + start + x, add(horizontal, sub(v128.load(above + x), v128.load(down + x))))
    }
    const first = load<real>(across + row - REAL) - load<real>(across)
    store<real>(u + start, first + load<real>(above) - load<real>(down))
  }
}

/** Zeroes the gradients whose squared length is under `threshold`. `area` counts the reals of one plane. */
export function keepStrongGradients(field: usize, threshold: f64, area: usize): void {
  const limit = splat(threshold)
  const plane = area * REAL
  for (let at = field; at < field + plane; at += VECTOR) {
    const x = v128.load(at)
    const y = v128.load(at + plane)
    const strong = v128.ge<real>(add(mul(x, x), mul(y, y)), limit)
    v128.store(at, v128.and(x, strong))
    v128.store(at + plane, v128.and(y, strong))
  }
}

/** out = x·y, real by real. */
export function multiplyReals(out: usize, x: usize, y: usize, length: usize): void {
  for (let i: usize = 0; i < length * REAL; i += VECTOR) v128.store(out + i, mul(v128.load(x + i), v128.load(y + i)))
}

/** out = x, held between two planes. */
export function holdBetween(out: usize, x: usize, lower: usize, upper: usize, length: usize): void {
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    v128.store(out + i, least(v128.load(upper + i), most(v128.load(lower + i), v128.load(x + i))))
  }
}

/** out += weight·u, with u taken to be `paper` wherever it is not darker than that by `ink` or more. */
export function addOnPaper(out: usize, weight: f64, u: usize, paper: f64, ink: f64, length: usize): void {
  const share = splat(weight)
  const white = splat(paper)
  const limit = splat(paper - ink)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    const value = v128.load(u + i)
    const kept = v128.bitselect(value, white, v128.ge<real>(limit, value))
    v128.store(out + i, add(v128.load(out + i), mul(share, kept)))
  }
}

/** Spectra: x = (a + weight·x) / (Re p + weight·(Re q + offset)). */
export function blendSpectra(x: usize, a: usize, p: usize, q: usize, offset: f64, weight: f64, length: usize): void {
  const share = splat(weight)
  const one = splat(1)
  const shift = splat(weight * offset + 1e-20)
  for (let i: usize = 0; i < length * REAL; i += ELEMENT) {
    const reciprocal = div(one, add(add(v128.load(p + i), shift), mul(share, v128.load(q + i))))
    v128.store(x + i, mul(reciprocal, add(v128.load(a + i), mul(share, v128.load(x + i)))))
    v128.store(x + i, mul(reciprocal, add(v128.load(a + i, 16), mul(share, v128.load(x + i, 16)))), 16)
  }
}

/** A FISTA step onto x ≥ 0: x⁺ = max(0, y − step·(curved + slope)), then y = x⁺ + momentum·(x⁺ − x). */
export function stepNonNegative(
  x: usize,
  y: usize,
  curved: usize,
  slope: usize,
  step: f64,
  momentum: f64,
  length: usize,
): void {
  const stride = splat(step)
  const push = splat(momentum)
  const zero = splat(0)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    const gradient = add(v128.load(curved + i), v128.load(slope + i))
    const next = most(zero, sub(v128.load(y + i), mul(stride, gradient)))
    v128.store(y + i, add(next, mul(push, sub(next, v128.load(x + i)))))
    v128.store(x + i, next)
  }
}

/** x = (x held between two planes) / x: the factor by which a predicted brightness is off. */
export function shortfall(x: usize, lower: usize, upper: usize, length: usize): void {
  const dark = splat(1e-3)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    const predicted = v128.load(x + i)
    const allowed = least(v128.load(upper + i), most(v128.load(lower + i), predicted))
    v128.store(x + i, div(most(dark, allowed), most(dark, predicted)))
  }
}

/** A Richardson-Lucy step with momentum: x⁺ = y·factor, then y = x⁺ + momentum·(x⁺ − x), but at least half of x⁺. */
export function stepByFactor(x: usize, y: usize, factor: usize, momentum: f64, length: usize): void {
  const push = splat(momentum)
  const half = splat(0.5)
  const dark = splat(1e-4)
  for (let i: usize = 0; i < length * REAL; i += VECTOR) {
    const next = most(dark, mul(v128.load(y + i), v128.load(factor + i)))
    v128.store(y + i, most(mul(half, next), add(next, mul(push, sub(next, v128.load(x + i))))))
    v128.store(x + i, next)
  }
}
