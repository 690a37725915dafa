import type { SmoothFunction } from './dense-problem'
import { Random } from './random'

const POWER_STEPS = 30
/** Of a finite difference, as a share of the point's size. */
const SPACING = 1e-6

const dot = (a: Float64Array, b: Float64Array): number => a.reduce((sum, entry, j) => sum + entry * b[j], 0)
const along = (x: Float64Array, t: number, way: Float64Array): Float64Array => x.map((entry, j) => entry + t * way[j])
const spacingAt = (x: Float64Array): number => SPACING * x.reduce((most, entry) => Math.max(most, Math.abs(entry)), 1)

function someDirection(x: Float64Array): Float64Array {
  const random = new Random(1)
  return x.map(() => random.normal())
}

export function gradientAt(f: SmoothFunction, x: Float64Array): Float64Array {
  const gradient = new Float64Array(x.length)
  f.gradient(x, gradient)
  return gradient
}

/**
 * The largest eigenvalue of any objective's Hessian at x, by power iteration on differences of the gradient. It is L
 * for quadratics, and otherwise at most L.
 */
export function curvatureAt(functions: readonly SmoothFunction[], x: Float64Array): number {
  const spacing = spacingAt(x)
  let largest = 0
  for (const f of functions) {
    const here = gradientAt(f, x)
    let way = someDirection(x)
    let length = Math.sqrt(dot(way, way))
    for (let step = 0; step < POWER_STEPS; step++) {
      way = gradientAt(f, along(x, spacing / length, way)).map((entry, j) => (entry - here[j]) / spacing)
      length = Math.sqrt(dot(way, way))
      if (!(length > 0 && length < Infinity)) break
      largest = Math.max(largest, length)
    }
  }
  return largest
}

/**
 * Where backtracking starts. It only ever raises ℓ, so this is 1 or, for flatter objectives, the power of two below
 * their curvature.
 */
export function firstEll(functions: readonly SmoothFunction[], x: Float64Array): number {
  const curvature = curvatureAt(functions, x)
  return curvature > 0 ? 2 ** Math.max(-60, Math.min(0, Math.floor(Math.log2(curvature)))) : 1
}

/** A convex function's slope lies between its backward and forward differences. True if the gradient's does not. */
export function hasWrongGradient(f: SmoothFunction, x: Float64Array): boolean {
  const [way, spacing, here] = [someDirection(x), spacingAt(x), f.value(x)]
  const slope = dot(gradientAt(f, x), way)
  const [backward, forward] = [-spacing, spacing].map((t) => (f.value(along(x, t, way)) - here) / t)
  const slack = 1e-3 * Math.abs(slope) + (1e3 * Number.EPSILON * Math.abs(here)) / spacing
  return slope < Math.min(backward, forward) - slack || slope > Math.max(backward, forward) + slack
}

/** True if f at the midpoint of a and b lies above their chord, which no convex function does. */
export function bulgesBetween(f: SmoothFunction, a: Float64Array, b: Float64Array): boolean {
  const [atA, atB] = [f.value(a), f.value(b)]
  return f.value(a.map((entry, j) => (entry + b[j]) / 2)) > (atA + atB) / 2 + 1e-9 * (Math.abs(atA) + Math.abs(atB))
}
