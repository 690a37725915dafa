import type { EstimateOptions } from '../../contract/estimate'
import { decodeMask, encodeMask, type CodedMask } from '../../contract/mask'
import type { Rect } from '../../contract/raster'
import type { Settings } from '../../contract/settings'
import { confidenceIn } from '../../imaging/blind/judge/confidence'
import { CONFIDENCE, featureless, nameOf, SURE, verdictOn, type Verdict } from '../../imaging/blind/judge/verdict'
import { isPath } from '../../imaging/blind/kernel-shape'
import type { Photo } from '../../imaging/blind/layer'
import type { Pyramid } from '../../imaging/blind/pyramid'
import { boxOf, withoutRim } from '../../imaging/blind/subject/outline'
import { buildKernel } from '../../imaging/operators/kernels'
import type { TaskRunner } from '../pool'
import type pyramidTask from '../tasks/blur-pyramid'
import type smearTask from '../tasks/blur-smear'
import { rankKernels } from './rank'
import { BEYOND_DOUBT, findTurning } from './turning'

export interface Survey extends Partial<Pick<EstimateOptions, 'model' | 'size'>> {
  photo: Photo
  bounds: Rect
  /** Only what lies inside is looked at. */
  mask?: CodedMask
  varying: Settings['varying']
}

interface Controls {
  signal?: AbortSignal
  onProgress: (fraction: number) => void
}

/** A blur is looked for up to this share of the picture's shorter side; on request, up to half. */
const LARGEST_SHARE = 1 / 3
/** The one kernel's share of the progress, when the blur may vary. */
const SINGLE_SHARE = 0.75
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
  { signal, onProgress }: Controls,
): Promise<Verdict> {
  const { photo, bounds, varying, model = 'auto' } = survey
  const mask = survey.mask && encodeMask(withoutRim(decodeMask(survey.mask)))
  const { hasFeatures, ...look } = await pool.run<typeof pyramidTask>(
    'blur-pyramid',
    { photo, bounds, mask },
    { signal },
  )
  if (!hasFeatures) return featureless('The picture has no edges or detail to tell a blur from.')
  const side = Math.min(bounds.width, bounds.height)
  const size = survey.size ? Math.min(survey.size, side / 2) : side * LARGEST_SHARE
  const inquiry = { pool, signal, size, ...look }
  const { pyramid, crispness } = look

  const share = varying === 'off' ? 1 : SINGLE_SHARE
  const ranked = await rankKernels(inquiry, model, (fraction) => onProgress(share * fraction))
  const [single] = ranked
  const isWanted = model !== 'auto' || mask !== undefined
  if (varying === 'off') return verdictOn(ranked, crispness, isWanted)

  const isFound = confidenceIn(single, crispness) >= CONFIDENCE.found
  const isForced = varying === 'on'
  const isModel = single.model !== undefined && (single.model.type !== 'motion' || single.merit > BEYOND_DOUBT)
  const onward = { signal, onProgress: (fraction: number) => onProgress(share + (1 - share) * fraction) }
  const [path, subject] = await Promise.all([
    !isForced && (look.isSteepAllOver || (isModel && single.merit > SURE))
      ? undefined
      : findTurning(inquiry, single, isForced),
    isFound || isForced ? undefined : findSubject(pool, survey, pyramid, onward),
  ])
  return subject ?? verdictOn(path ? [path, ...ranked] : ranked, crispness, isWanted || isForced)
}
