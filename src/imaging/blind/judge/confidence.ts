import type { Candidate } from '../candidate'

/**
 * The merit, beyond that of undoing a lens's own softness, that gives even odds of a gain. The steeper the picture's
 * edges already are, the more it takes: `more` at `crispness`, and e times that for each `per`, up to `most`.
 */
const EVEN = { least: 0.016, more: 0.007, crispness: 0.3, per: 0.055, most: 0.11 }
/** Where a camera turns about, the picture stays sharp. So under a roll, the crispness that counts is at most this. */
const TURNING_CRISPNESS = 0.25
const STEEPNESS = 4

/** The chance, from 0 to 1, that restoring with the candidate makes the picture better. */
export function confidenceIn({ merit, isSweep }: Pick<Candidate, 'merit' | 'isSweep'>, crispness: number): number {
  const steepness = isSweep ? Math.min(TURNING_CRISPNESS, crispness) : crispness
  const even = EVEN.least + Math.min(EVEN.most, EVEN.more * Math.exp((steepness - EVEN.crispness) / EVEN.per))
  return 1 - 1 / (1 + (Math.max(0, merit) / even) ** STEEPNESS)
}
