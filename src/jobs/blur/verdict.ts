import type { EstimateOptions } from '../../contract/estimate'
import { decodeMask, encodeMask, type CodedMask } from '../../contract/mask'
import type { Rect } from '../../contract/raster'
import type { Settings } from '../../contract/settings'
import type { Candidate } from '../../imaging/blind/candidate'
import { confidenceIn } from '../../imaging/blind/judge/confidence'
import { CONFIDENCE, featureless, nameOf, SURE, verdictOn, type Verdict } from '../../imaging/blind/judge/verdict'
import { isPath } from '../../imaging/blind/kernel-shape'
import type { Photo } from '../../imaging/blind/layer'
import type { Pyramid } from '../../imaging/blind/pyramid'
import { boxOf, withoutRim } from '../../imaging/blind/subject/outline'
import { buildKernel } from '../../imaging/operators/kernels'
import type { TaskRunner } from '../pool'
import type featuresTask from '../tasks/blur-features'
import type lookTask from '../tasks/blur-look'
import type pyramidTask from '../tasks/blur-pyramid'
import type smearTask from '../tasks/blur-smear'
import { proposeShakes } from './propose'
import { rankKernels } from './rank'
import { refitByNetwork } from './refit'
import { BEYOND_DOUBT, findTurning } from './turning'

export interface Survey extends Partial<Pick<EstimateOptions, 'model' | 'size'>> {
  photo: Photo
  bounds: Rect
  /** Only what lies inside is looked at. */
  mask?: CodedMask
  varying: Settings['varying']
  quality: Settings['quality']
}

interface Controls {
  signal?: AbortSignal
  onProgress: (fraction: number) => void
  /** Told the verdict that will stand unless the blur turns out to vary. */
  onLikely?: (verdict: Verdict) => void
}

/** A blur is looked for up to this share of the picture's shorter side; on request, up to half. */
const LARGEST_SHARE = 1 / 3
/** The one kernel's share of the progress, when the blur may vary. */
const SINGLE_SHARE = 0.75
/** The search's share of that. */
const SEARCH_SHARE = 0.7
/** The share of the progress before the network refits the kernel. */
const BEFORE_REFIT = 0.5
/** A part that nobody marked is restored only with this confidence. */
const UNAIDED = 0.9
const LEAST_SUBJECT_SIDE = 64

/** A subject that moved in an otherwise sharp picture. Defocus is no path, so a soft background is never one. */
async function findSubject(
  pool: TaskRunner,
  survey: Survey,
  pyramid: Pyramid,
  controls: Controls,
): Promise<Verdict | undefined> {
  const outline = await pool.run<typeof smearTask>('blur-smear', pyramid, { signal: controls.signal })
  if (!outline) return undefined
  const bounds = boxOf(outline, survey.photo.image)
  if (Math.min(bounds.width, bounds.height) < LEAST_SUBJECT_SIDE) return undefined
  const mask = encodeMask(outline)
  const { kernel, confidence, verdict } = await findVerdict(pool, { ...survey, bounds, mask, varying: 'off' }, controls)
  if (verdict !== 'blurred' || confidence < UNAIDED || !isPath(buildKernel(kernel))) return undefined
  const message = `Found a moving subject, with ${kernel.type === 'matrix' ? 'a blur of its own' : nameOf(kernel)}; the rest is left as it is.`
  return { verdict, kernel, confidence, message, regions: [{ mask, kernel }] }
}

/** Finds the blur within the bounds: one kernel, or where `varying` allows it, a turning camera or a moving subject. */
export async function findVerdict(
  pool: TaskRunner,
  survey: Survey,
  { signal, onLikely, ...controls }: Controls,
): Promise<Verdict> {
  const { photo, bounds, varying, model = 'auto' } = survey
  const mask = survey.mask && encodeMask(withoutRim(decodeMask(survey.mask)))
  const pyramid = await pool.run<typeof pyramidTask>('blur-pyramid', { photo, bounds, mask }, { signal })
  const side = Math.min(bounds.width, bounds.height)
  const size = survey.size ? Math.min(survey.size, side / 2) : side * LARGEST_SHARE
  const isBest = survey.quality === 'best'
  const onProgress = (fraction: number): void => controls.onProgress((isBest ? BEFORE_REFIT : 1) * fraction)
  const share = varying === 'off' ? 1 : SINGLE_SHARE
  const search = { pool, signal, pyramid, size }
  const propose = async (): Promise<Candidate[] | undefined> =>
    (await pool.run<typeof featuresTask>('blur-features', pyramid, { signal }))
      ? proposeShakes(search, (done) => onProgress(share * SEARCH_SHARE * done))
      : undefined
  // The search's first levels are too small to keep all threads busy.
  const [proposed, look] = await Promise.all([propose(), pool.run<typeof lookTask>('blur-look', pyramid, { signal })])
  if (!proposed) return featureless('The picture has no edges or detail to tell a blur from.')
  const inquiry = { ...search, ...look }
  const { crispness } = look
  const ranked = await rankKernels(inquiry, model, proposed)
  onProgress(share)
  const [single] = ranked
  const isWanted = model !== 'auto' || mask !== undefined
  const isFound = confidenceIn(single, crispness) >= CONFIDENCE.found
  const onOneKernel = async (): Promise<Verdict> => {
    const onRefit = (done: number): void => controls.onProgress(BEFORE_REFIT + (1 - BEFORE_REFIT) * done)
    const winner = isBest && isFound && !single.model ? await refitByNetwork(search, single, onRefit) : single
    return verdictOn([winner, ...ranked.slice(1)], crispness, isWanted || varying === 'on')
  }
  if (varying === 'off') return onOneKernel()

  if (isFound && !isBest) onLikely?.(await onOneKernel())
  const isForced = varying === 'on'
  const isModel = single.model !== undefined && (single.model.type !== 'motion' || single.merit > BEYOND_DOUBT)
  const onward = { signal, onProgress: (fraction: number) => onProgress(share + (1 - share) * fraction) }
  const [path, subject] = await Promise.all([
    !isForced && (look.isSteepAllOver || (isModel && single.merit > SURE))
      ? undefined
      : findTurning(inquiry, single, isForced),
    isFound || isForced ? undefined : findSubject(pool, survey, pyramid, onward),
  ])
  return subject ?? (path ? verdictOn([path, ...ranked], crispness, isWanted || isForced) : onOneKernel())
}
