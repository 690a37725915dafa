import { resolve } from 'node:path'
import { InputError, UsageError } from '../../contract/errors'
import type { BlurEstimate } from '../../contract/estimate'
import type { Mask } from '../../contract/mask'
import { depthOf, type Kernel, type Raster } from '../../contract/raster'
import { flagOf, type Settings } from '../../contract/settings'
import { modelsCamera, planFor } from '../../imaging/model/automatic'
import { buildKernel } from '../../imaging/operators/kernels'
import type { Plan } from '../../imaging/model/plan'
import { chooseKernel, defaultSecondKernel, NO_BLUR, settingsAfter } from './choose-kernels'
import { examine } from './examine'
import { inspect } from './inspect'
import { resolveKernel } from './kernel'
import { loadImage } from '../image-files'
import type { TaskRunner } from '../pool'
import type { RestoreControls, RestoreRequest } from './types'
import { simulate, simulatedNoise } from './simulate'

export interface Prepared {
  plan: Plan
  observed: Raster
  /** Its pixels that are set aside. */
  aside?: Mask
  secondExposure?: Raster
  estimate?: BlurEstimate
  notes: string[]
  /** The picture shows no trace of the kernel that was given. */
  misfit: boolean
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

/** Floats have any scale. Integers end at full scale, and more noise than that is a slip, such as levels for a share. */
function checkScale(settings: Settings, image: Raster, name: string): void {
  for (const key of ['noise', 'secondNoise'] as const) {
    const value = settings[key]
    if (value === 'auto' || value <= 1 || depthOf(image.data) === 32) continue
    throw new UsageError(`${flagOf(key)} must be a share of full scale, from 0 to 1, for ${name}, not ${value}`)
  }
}

/** Reads what the settings name, looks at the picture, and settles every setting that was left on auto. */
export async function prepare(pool: TaskRunner, request: RestoreRequest, controls: RestoreControls): Promise<Prepared> {
  const { image, name } = request
  const { signal } = controls
  let { settings } = request
  checkSettings(settings)
  checkScale(settings, image, name)

  let secondExposure: Raster | undefined
  if (settings.second === 'exposure' && settings.secondImage) {
    const second = (await loadImage(pool, settings.secondImage, signal)).image
    checkSameShape(second, settings.secondImage, image, name)
    secondExposure = (await inspect(pool, second, undefined, signal)).measured
    // The report can be read as settings from another folder.
    settings = { ...settings, secondImage: resolve(settings.secondImage) }
  }
  const observed = settings.simulate ? await simulate(pool, image, settings, signal, request.capture) : image
  if (settings.simulate) settings = { ...settings, noise: simulatedNoise(settings) }

  const search = modelsCamera(settings) && !settings.simulate
  const { measured, aside, ...flaws } = await inspect(pool, observed, request.capture, signal, search)
  // A simulation keeps its original's scale, and the paper's second objective is tied to 1.
  const hasFullScale = settings.second === 'shifted-l1' || (settings.simulate && depthOf(image.data) !== 32)
  const range = { white: hasFullScale ? 1 : flaws.white, clips: flaws.clips }

  const notes: string[] = []
  if (settings.kernel.type === 'file') {
    const file = await resolveKernel(settings.kernel)
    settings = { ...settings, kernel: file.spec }
    notes.push(...file.notes)
  }
  const nothingToFind = settings.iterations === 0 && settings.kernel.type === 'auto'
  const { spec: kernel, estimate } = await chooseKernel(
    pool,
    nothingToFind ? NO_BLUR : settings.kernel,
    observed,
    controls,
    { capture: request.capture, varying: settings.varying },
  )
  if (estimate) settings = settingsAfter(estimate, settings)
  const secondSpec = settings.secondKernel ?? defaultSecondKernel(settings.second, kernel)
  const usesSecondKernel = settings.second === 'kernel' || settings.second === 'exposure'
  const secondKernel = usesSecondKernel
    ? (await chooseKernel(pool, secondSpec, secondExposure ?? observed, controls)).spec
    : null
  for (const spec of settings.iterations === 0 ? [] : [kernel, secondKernel ?? kernel])
    checkKernelFits(buildKernel(spec), image, name)

  const compared = request.compare !== undefined
  const subject = { measured, secondExposure, capture: request.capture, range, kernel, secondKernel, compared }
  const facts = await examine(pool, subject, settings, signal)
  const misfit = !estimate && facts.check?.isForeign === true
  if (estimate && estimate.verdict !== 'blurred') notes.push(estimate.message)
  if (misfit) notes.push(FOREIGN_KERNEL)
  if (settings.iterations !== 0) notes.push(...flaws.notes)
  return { plan: planFor(settings, facts), observed, aside, secondExposure, estimate, notes, misfit }
}
