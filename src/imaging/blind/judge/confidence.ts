import type { Candidate } from '../candidate'

/**
 * The merit that gives even odds of a gain. Every photo is a little soft, so a mild kernel always earns some, and the
 * steeper the picture's edges already are, the more it takes: `more` at `crispness`, and e times that for each `per`.
 */
const EVEN = { least: 0.025, more: 0.014, crispness: 0.3, per: 0.075, most: 0.2 }
/** A sweep is too long and too plain to earn anything by chance, and its kernels vary within a witness: it needs this share. */
const SWEEP = 0.2
const STEEPNESS = 4

/** The chance, from 0 to 1, that restoring with the candidate makes the picture better. */
export function confidenceIn({ merit, isSweep }: Pick<Candidate, 'merit' | 'isSweep'>, crispness: number): number {
  const even =
    (EVEN.least + Math.min(EVEN.most, EVEN.more * Math.exp((crispness - EVEN.crispness) / EVEN.per))) *
    (isSweep ? SWEEP : 1)
  return 1 - 1 / (1 + (Math.max(0, merit) / even) ** STEEPNESS)
}
