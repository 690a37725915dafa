import type { Capture } from '../../contract/capture'
import { cropRaster, type Raster } from '../../contract/raster'
import type { Settings } from '../../contract/settings'
import { kernelAt, levelled } from '../../imaging/operators/field'
import { statedCurve } from '../../imaging/camera/profile'
import { rectToCheck, sampleOf } from '../../imaging/camera/sample'
import { windowsToRead } from '../../imaging/blind/map/windows'
import { isPhotograph } from '../../imaging/model/quality'
import { cameraOf, unitOf } from '../../imaging/model/assumed-camera'
import { givenLight, hasHeadStart, modelsCamera } from '../../imaging/model/choices'
import type { Facts } from '../../imaging/model/facts'
import { buildKernel, colourKernels, trimmed } from '../../imaging/operators/kernels'
import type { TaskRunner } from '../pool'
import type checkTask from '../tasks/check-kernel'
import type checkLight from '../tasks/check-light'
import type processingTask from '../tasks/read-processing'
import type surveyTask from '../tasks/survey'
import type { Inspected } from './inspect'

export interface Scene extends Pick<Facts, 'compared' | 'range'> {
  /** Transparent where the kernel does not apply. */
  measured: Raster
  /** If that was resampled, which smooths noise: what it was made from. */
  unwarped?: Raster
  capture?: Capture
}

export function sceneOf({ inspected, capture }: { inspected: Inspected; capture?: Capture }): Scene {
  const { measured, white, clips } = inspected
  return { measured, capture, range: { white, clips }, compared: false }
}

/** Measures what the automatic settings are worked out from: noise, contrast, the curve, and how well the kernel fits. */
export async function examine(
  pool: TaskRunner,
  subject: Scene & Pick<Facts, 'kernel' | 'secondKernel'>,
  settings: Settings,
  signal?: AbortSignal,
): Promise<Facts> {
  const { measured, unwarped = measured, capture, ...known } = subject
  const { width, height, channels } = measured
  const built = buildKernel(known.kernel)
  const mayBeProcessed = isPhotograph(measured, capture) && modelsCamera(settings) && !settings.simulate
  const isOpen = [settings.noise, settings.light, settings.cameraSharpening, settings.toneCurve].includes('auto')
  const surveying = Promise.all([
    pool.run<typeof surveyTask>('survey', sampleOf(unwarped, built, known.range.white), { signal }),
    mayBeProcessed && isOpen && settings.iterations !== 0
      ? pool.run<typeof processingTask>('read-processing', windowsToRead(unwarped), { signal })
      : undefined,
  ])
  // This thread has nothing else to do meanwhile.
  const rect = rectToCheck(measured, trimmed(built))
  const [survey, processing] = await surveying
  const curve = statedCurve(capture)
  const given = givenLight(settings) ?? (curve.power === 1 || settings.refocus ? 1 : undefined)
  const facts: Facts = { ...known, survey, processing, shape: { width, height, channels }, curve, light: given ?? 0 }
  if (settings.iterations === 0) return facts

  const field = settings.varying === 'off' ? null : settings.field
  const [x, y] = [rect.x + (rect.width - width) / 2, rect.y + (rect.height - height) / 2]
  const held = { part: cropRaster(measured, rect), kernel: trimmed(field ? kernelAt(levelled(field), x, y) : built) }
  // Noise that grows with the stored values is that of counted photons, and counts are light already.
  if (given === undefined && survey.growth === 0 && !settings.simulate && modelsCamera(settings)) {
    const request = {
      ...held,
      camera: cameraOf(settings, { ...facts, light: 1 }),
      noise: survey.noise,
      linearity: processing?.linearity ?? 0,
      isJpeg: survey.isJpeg,
      isField: !!field,
    }
    facts.light = await pool.run<typeof checkLight>('check-light', request, { signal })
  }

  // A kernel that is guarded by a second one is in doubt, and its dips say nothing sure about the noise.
  const isMeasured = settings.noise === 'auto' && settings.second !== 'kernel'
  const isExact = settings.kernelError === 0 || (settings.kernelError === 'auto' && settings.simulate)
  const isOne = !field && !settings.refocus && !(channels === 3 && colourKernels(known.kernel))
  if (!isOne || !(isMeasured || (!isExact && hasHeadStart(settings, known.compared)))) return facts

  const camera = cameraOf(settings, facts)
  const noise = settings.noise === 'auto' ? survey.noise : settings.noise / unitOf(settings, camera)
  const request = { ...held, noise, measured: isMeasured, surveyed: survey.noise, camera }
  return { ...facts, check: await pool.run<typeof checkTask>('check-kernel', request, { signal }) }
}
