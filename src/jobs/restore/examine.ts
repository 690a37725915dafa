import { depthOf, type Kernel, type Raster } from '../../contract/raster'
import type { Settings } from '../../contract/settings'
import { hasHeadStart, type Facts } from '../../imaging/model/automatic'
import { buildKernel, trimmed } from '../../imaging/operators/kernels'
import { partToCheck, sampleOf } from '../../imaging/camera/sample'
import type { Survey } from '../../imaging/camera/survey'
import { NO_BLUR } from './choose-kernels'
import type { TaskRunner } from '../pool'
import type checkTask from '../tasks/check-kernel'
import type surveyTask from '../tasks/survey'

interface Subject extends Pick<Facts, 'kernel' | 'secondKernel' | 'compared'> {
  observed: Raster
  secondExposure?: Raster
}

/** Measures what the automatic settings are worked out from: noise, contrast, and how well the kernel fits. */
export async function examine(
  pool: TaskRunner,
  subject: Subject,
  settings: Settings,
  signal?: AbortSignal,
): Promise<Facts> {
  const { observed, secondExposure, ...known } = subject
  const { linear } = settings
  const built = buildKernel(known.kernel)
  const look = (raster: Raster, blur: Kernel): Promise<Survey> =>
    pool.run<typeof surveyTask>('survey', { sample: sampleOf(raster, blur), linear }, { signal })
  const surveys = Promise.all([
    look(observed, built),
    secondExposure && look(secondExposure, buildKernel(known.secondKernel ?? NO_BLUR)),
  ])

  // A kernel that is guarded by a second one is in doubt, and its dips say nothing sure about the noise.
  const measured = settings.noise === 'auto' && settings.second !== 'kernel'
  const isExact = settings.kernelError === 0 || (settings.kernelError === 'auto' && settings.simulate)
  const isWanted = settings.iterations !== 0 && (measured || (!isExact && hasHeadStart(settings, known.compared)))
  const kernel = trimmed(built)
  const part = isWanted ? partToCheck(observed, kernel) : undefined

  const [survey, secondSurvey] = await surveys
  const noise = settings.noise === 'auto' ? survey.noise : settings.noise
  const check =
    part && (await pool.run<typeof checkTask>('check-kernel', { part, kernel, noise, measured, linear }, { signal }))
  return { ...known, survey, secondSurvey, check, depth: depthOf(observed.data) }
}
