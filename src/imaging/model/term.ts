import type { Address } from '../engine/engine'

/** A smooth, convex part of an objective that sees the picture u through one affine map. */
export interface Term {
  /** Half the Lipschitz constant of the gradient. */
  readonly curvature: number
  /** Writes the image of u that the other two methods take. */
  map(image: Address, u: Address): void
  value(image: Address): number
  /** Writes half the gradient with respect to u, and returns the value. */
  halfGradient(out: Address, image: Address): number
  /** Adds `scale` times a plane that, as a diagonal matrix, bounds half the Hessian in every channel. */
  addBound(diagonal: Address, scale: number): void
}

/** A smooth objective: Σ scale · term. */
export type Sum = { term: Term; scale: number }[]
