import { resolve } from 'node:path'
import { InputError, UsageError } from '../../contract/errors'
import type { BlurEstimate } from '../../contract/estimate'
import type { Kernel, Raster } from '../../contract/raster'
import type { Settings } from '../../contract/settings'
import { planFor } from '../../imaging/model/automatic'
import { buildKernel } from '../../imaging/operators/kernels'
import type { Plan } from '../../imaging/model/plan'
import { chooseKernel, defaultSecondKernel, NO_BLUR, settingsAfter } from './choose-kernels'
import { examine } from './examine'
import { inspect } from './inspect'
import { loadImage } from '../image-files'
import type { TaskRunner } from '../pool'
import type { RestoreControls, RestoreRequest } from './types'
import { simulate, simulatedNoise } from './simulate'

export interface Prepared {
  plan: Plan
  observed: Raster
  secondExposure?: Raster
  estimate?: BlurEstimate
  /** Doubts about the kernel. */
  notes: string[]
}

const FOREIGN_KERNEL =
  'The picture shows no trace of this kernel, so its blur is probably another one; try having it found.'

/** Refuses settings that contradict each other. */
export function checkSettings({ second, prior, quality, secondImage }: Settings): void {
  if (second === 'shifted-l1' && (prior === 'tv' || quality === 'best')) {
    throw new UsageError('second: shifted-l1 is defined on Haar coefficients; it needs prior haar and quality standard')
  }
  if (second === 'exposure' && !secondImage) {
    throw new UsageError('second: exposure needs a second image (--second-image)')
  }
}

const shapeOf = ({ width, height, channels }: Raster): string =>
  `${width}×${height} ${channels === 1 ? 'grey' : 'colour'}`

export function checkSameShape(other: Raster, otherName: string, image: Raster, name: string): void {
  if (shapeOf(other) === shapeOf(image)) return
  throw new InputError(
    `${otherName} is ${shapeOf(other)}, but ${name} is ${shapeOf(image)}; they must match in size and colour`,
  )
}

function checkKernelFits({ width, height }: Kernel, image: Raster, name: string): void {
  if (width <= image.width && height <= image.height) return
  throw new InputError(
    `${name} is ${image.width}×${image.height}, smaller than its ${width}×${height} kernel; use a smaller kernel`,
  )
}

/** Reads what the settings name, looks at the picture, and settles every setting that was left on auto. */
export async function prepare(pool: TaskRunner, request: RestoreRequest, controls: RestoreControls): Promise<Prepared> {
  const { image, name } = request
  const { signal } = controls
  let { settings } = request
  checkSettings(settings)

  let secondExposure: Raster | undefined
  if (settings.second === 'exposure' && settings.secondImage) {
    secondExposure = (await loadImage(pool, settings.secondImage, signal)).image
    checkSameShape(secondExposure, settings.secondImage, image, name)
    // The report can be read as settings from another folder.
    settings = { ...settings, secondImage: resolve(settings.secondImage) }
  }
  const observed = settings.simulate ? await simulate(pool, image, settings, signal) : image
  if (settings.simulate) settings = { ...settings, noise: simulatedNoise(settings) }

  const { measured } = await inspect(pool, observed, request.capture, signal)
  const nothingToFind = settings.iterations === 0 && settings.kernel.type === 'auto'
  const { spec: kernel, estimate } = await chooseKernel(
    pool,
    nothingToFind ? NO_BLUR : settings.kernel,
    measured,
    controls,
  )
  if (estimate) settings = settingsAfter(estimate, settings)
  const secondSpec = settings.secondKernel ?? defaultSecondKernel(settings.second, kernel)
  const usesSecondKernel = settings.second === 'kernel' || settings.second === 'exposure'
  const secondKernel = usesSecondKernel
    ? (await chooseKernel(pool, secondSpec, secondExposure ?? observed, controls)).spec
    : null
  for (const spec of settings.iterations === 0 ? [] : [kernel, secondKernel ?? kernel])
    checkKernelFits(buildKernel(spec), image, name)

  const subject = { observed, secondExposure, kernel, secondKernel, compared: request.compare !== undefined }
  const facts = await examine(pool, subject, settings, signal)
  const notes = estimate && estimate.verdict !== 'blurred' ? [estimate.message] : []
  if (!estimate && facts.check?.isForeign) notes.push(FOREIGN_KERNEL)
  return { plan: planFor(settings, facts), observed, secondExposure, estimate, notes }
}
