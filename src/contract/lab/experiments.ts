import type { Settings } from '../settings'

export const PAPER_PROBLEMS = ['problem1', 'problem2'] as const
/** The four methods side by side on one image. */
export const COMPARISONS = ['problem3', 'long-step', 'inexact'] as const

export type PaperProblem = (typeof PAPER_PROBLEMS)[number]
export type Comparison = (typeof COMPARISONS)[number]
export type ImageExperiment = Comparison | 'stability-map' | 'pareto'
export type Experiment = PaperProblem | ImageExperiment | 'custom'

/** In the order they are offered. */
export const EXPERIMENTS: Record<Experiment, { title: string; about: string }> = {
  'long-step': {
    title: 'A step too long',
    about: 'With ℓ below L, see which methods blow up and which reject the bad steps.',
  },
  inexact: {
    title: 'An inexact subproblem',
    about: 'With the TV prox cut short or the dual rounded, see whose errors build up.',
  },
  'stability-map': {
    title: 'Stability map',
    about: 'Sweep ℓ/L against inexactness and see how each method ends.',
  },
  pareto: {
    title: 'Pareto front',
    about: 'Weight two objectives in different shares and compare the pictures.',
  },
  custom: {
    title: 'Your problem',
    about: 'Type your own objectives as formulas, and run the four methods on them.',
  },
  problem1: {
    title: 'Paper: Problem 1',
    about: 'Three smooth objectives of ten variables, from random starts, beside the paper’s table.',
  },
  problem2: {
    title: 'Paper: Problem 2',
    about: 'Problem 1 under the constraint x ≥ 0, beside the paper’s table.',
  },
  problem3: {
    title: 'Paper: Problem 3',
    about: 'The paper’s deblurring problem as printed, run long enough to show FISTA’s swings.',
  },
}

const TWO_KERNELS = {
  simulate: true,
  kernel: { type: 'gaussian', sigma: 2 },
  noise: 0.005,
  lambda: 3e-4,
  prior: 'tv',
  second: 'kernel',
  iterations: 200,
  tolerance: 0,
} satisfies Partial<Settings>

/** Where each experiment's settings differ from those of a restoration. */
export const PRESETS: Record<ImageExperiment, Partial<Settings>> = {
  'long-step': { ...TWO_KERNELS, ellRatio: 0.7 },
  // The error of a TV prox that is cut short grows with λ, so these two take a λ far above what restores best.
  inexact: { ...TWO_KERNELS, lambda: 0.04, coldProx: true, innerIterations: 1 },
  'stability-map': { ...TWO_KERNELS, lambda: 0.01, coldProx: true, innerIterations: 8, iterations: 150 },
  pareto: { ...TWO_KERNELS, kernel: { type: 'disk', radius: 4 }, iterations: 50 },
  problem3: {
    simulate: true,
    kernel: { type: 'gaussian', sigma: 4, size: 9 },
    noise: 0.001,
    lambda: 2e-5,
    prior: 'haar',
    second: 'shifted-l1',
    boundary: 'reflect',
    iterations: 1500,
    tolerance: 0,
  },
}

/** What changes in a preset for an image that is blurred already. */
export const ALREADY_BLURRED = { simulate: false, kernel: { type: 'auto' }, noise: 'auto' } satisfies Partial<Settings>
