import type { EstimateOptions } from '../../../contract/estimate'
import type { KnownKernelSpec } from '../../../contract/kernel-spec'
import { LIMITS } from '../../../contract/limits'
import { matrixSpec } from '../../operators/kernels'
import { odd } from '../kernel-shape'
import { fitDisk, fitGaussian, fitMotion } from './parametric'
import type { Scene } from '../scene'
import { findShake, type Search, type Tick } from './shake'
import { withSpectrumModel } from '../spectrum/spectrum-model'

const FITS = { disk: fitDisk, motion: fitMotion, gaussian: fitGaussian }

/** Work that needs no other's result: one free-form search, or the fits of the named models. */
export type Attempt = Search | { models: (keyof typeof FITS)[]; size: number }

const LARGEST_FOUND = 151
/** A kernel is looked for up to this share of the region's shorter side. */
const LARGEST_SHARE = 1 / 4
/** Searches, by their share of the largest kernel. A small one sees detail that a large one loses at its first levels. */
const SEARCHES = [
  { share: 1, spreading: 0.3, floor: 0.04 },
  { share: 0.68, spreading: 0.14, floor: 0.02 },
  { share: 0.6, spreading: 0.2, floor: 0.06 },
  { share: 0.52, spreading: 0.3, floor: 0.02 },
  { share: 0.34, spreading: 0.12, floor: 0.03 },
]
/** On a large region each search is slower and surer. */
const FEW_SEARCHES = [
  { share: 1, spreading: 0.25, floor: 0.03 },
  { share: 0.5, spreading: 0.25, floor: 0.02 },
  { share: 0.25, spreading: 0.12, floor: 0.04 },
]
/** Print melts into grey lines on coarse levels, so it needs searches that start fine. Their sizes are in pixels. */
const FINE_SEARCHES = [
  { size: 33, spreading: 0.12, floor: 0.04 },
  { size: 33, spreading: 0.05, floor: 0.05 },
  { size: 33, spreading: 0.3, floor: 0.1 },
  { size: 23, spreading: 0.12, floor: 0.04 },
  { size: 23, spreading: 0.25, floor: 0.02 },
  { size: 17, spreading: 0.12, floor: 0.04 },
]
const MANY_UP_TO = 90
const LEAST_SEARCH = 11

/** The slowest comes first, and has the largest size. */
export function attemptsFor(
  { brightness, scale }: Scene,
  { model, size }: Pick<EstimateOptions, 'model' | 'size'>,
): Attempt[] {
  const side = Math.min(brightness.width, brightness.height)
  const allowed = size ? Math.min(size * scale, side / 2) : Math.min(LARGEST_FOUND, side * LARGEST_SHARE)
  const largest = Math.max(3, odd(Math.min(allowed, (LIMITS.kernelSide - 3) * scale) - 1))
  const searches = (largest > MANY_UP_TO ? FEW_SEARCHES : SEARCHES).map(({ share, ...habits }): Attempt => {
    const extent = Math.max(Math.min(largest, LEAST_SEARCH), largest * share)
    return { size: odd(extent - 1), ...habits }
  })
  if (model === 'shake') return searches
  if (model === 'auto') return [{ models: ['disk', 'motion', 'gaussian'], size: largest }, ...searches]
  return [{ models: [model], size: largest }]
}

/** A second round, for a picture on which searches up to `largest` did not agree. */
export function fineAttempts(largest: number): Attempt[] {
  return FINE_SEARCHES.filter(({ size }) => size <= largest)
}

export function tryAttempt(scene: Scene, attempt: Attempt, tick: Tick): KnownKernelSpec[] {
  if (!('models' in attempt)) return [matrixSpec(findShake(scene, attempt, tick))]
  const { models, size } = attempt
  return withSpectrumModel(scene, (spectrum) =>
    models.map((model, index) => FITS[model](spectrum, size, (fraction) => tick((index + fraction) / models.length))),
  )
}
