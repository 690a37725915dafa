import { InputError, UsageError } from '../../contract/errors'
import type { BlurEstimate } from '../../contract/estimate'
import type { Mask } from '../../contract/mask'
import { depthOf, type Raster } from '../../contract/raster'
import { leftOutNotes, MISFIT_NOTE } from '../../contract/report'
import { flagOf } from '../../contract/flags'
import { shotsOf, withShots, type Settings } from '../../contract/settings'
import { statedCurve } from '../../imaging/camera/profile'
import { modelsCamera } from '../../imaging/model/choices'
import type { Plan } from '../../imaging/model/plan'
import { isPhotograph, qualityFor } from '../../imaging/model/quality'
import type { AlignedShot } from '../../imaging/shots/warp'
import { buildKernel, trimmed } from '../../imaging/operators/kernels'
import { outlineOf, type Outline } from '../../imaging/tiles/outline'
import type { TaskRunner } from '../pool'
import { chooseBlurs } from './choose-blurs'
import { withInspection, type Inspected } from './inspect'
import { planOf } from './plan'
import { simulate, simulatedNoise } from './simulate'
import type { RestoreControls, RestoreRequest } from './types'

export interface Prepared {
  /** For the whole picture, or for the first of the subjects. */
  plan: Plan
  /** If there are any, nothing else is restored. */
  subjects: { plan: Plan; outline: Outline }[]
  observed: Raster
  /** Of an interlaced frame, what is restored in its place. */
  videoField?: Raster
  /** Its pixels that are set aside. */
  aside?: Mask
  /** The further shots that are used. */
  shots: AlignedShot[]
  estimate?: BlurEstimate
  notes: string[]
  /** The kernel that was given does the picture harm. */
  misfit: boolean
}

const INTERLACED_NOTE =
  'The picture is an interlaced video frame, whose even and odd rows show two moments. It was restored from the even rows alone.'

/** Refuses settings that contradict each other. */
export function checkSettings(settings: Settings): void {
  const { second, prior, quality, secondImage, refocus, defocus, kernel, simulate } = settings
  if (refocus && (second !== 'none' || settings.with.length > 0 || settings.field || simulate || prior === 'haar')) {
    throw new UsageError('refocus: it takes no further shot, second objective, field, simulation or Haar prior')
  }
  if (refocus && !defocus && kernel.type !== 'auto')
    throw new UsageError('refocus: it finds the blur itself; give no kernel')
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

  settings = { ...settings, quality: qualityFor(settings, isPhotograph(image, request.capture), !!request.compare) }
  const observed = settings.simulate ? await simulate(pool, image, settings, signal, request.capture) : image
  if (settings.simulate) settings = { ...settings, noise: simulatedNoise(settings) }

  const search = modelsCamera(settings) && !settings.simulate && settings.iterations !== 0
  const shot = { ...request, image: observed, settings }
  // A simulation keeps its original's scale, and the paper's second objective is tied to 1.
  const hasFullScale = settings.second === 'shifted-l1' || (settings.simulate && depthOf(image.data) !== 32)
  return withInspection(pool, { ...shot, search }, signal, (inspected, own) =>
    planShot(pool, { ...shot, inspected, hasFullScale }, { ...controls, signal: own }),
  )
}

interface Inspection extends RestoreRequest {
  inspected: Inspected
  hasFullScale: boolean
}

async function planShot(pool: TaskRunner, request: Inspection, controls: RestoreControls): Promise<Prepared> {
  const { image, name, capture, inspected, hasFullScale } = request
  const { measured, aside, unwoven, ...flaws } = inspected
  const { signal } = controls
  const range = { white: hasFullScale ? 1 : flaws.white, clips: flaws.clips }

  const scene = { name, observed: image, measured, capture, range, compared: !!request.compare }

  const hasShots = shotsOf(request.settings).length > 0 && request.settings.iterations !== 0
  const burst = hasShots
    ? await (await import('../shots/open')).openBurst(pool, { image, capture, inspected }, request.settings, signal)
    : undefined
  const { regions, estimate, notes, ...chosen } = await chooseBlurs(pool, { ...request, burst }, controls)
  const marked = regions.flatMap(({ mask, kernel }) => {
    const outline = trimmed(buildKernel(kernel)).values.length > 1 && outlineOf(mask, image)
    return outline ? { outline, kernel } : []
  })
  const settings = regions.length > 0 && marked.length === 0 ? { ...chosen.settings, iterations: 0 } : chosen.settings

  const [lead, ...others] = marked
  const first = await planOf(pool, scene, lead ?? chosen.settings, settings, controls)
  const aligned =
    burst && settings.iterations !== 0
      ? await (
          await import('../shots/align')
        ).alignShots(pool, burst, chosen.shots, { alone: first.plan, settings }, signal)
      : chosen.shots.map((shot) => ({ shot, ready: undefined }))
  const shots = aligned.map(({ shot }) => shot)
  const ready = aligned.flatMap((one) => one.ready ?? [])
  const shotPlans = ready.map(({ plan }) => plan)
  const plan = first.along(shotPlans)
  notes.push(...shots.flatMap(leftOutNotes))

  // A report states one set of values and must repeat its run, so the later subjects take those of the first.
  const secondKernel = others.length > 0 && !settings.secondKernel ? null : plan.stated.secondKernel
  const stated = withShots(
    { ...plan.stated, kernel: chosen.settings.kernel, secondKernel, with: request.settings.with },
    shots,
  )
  const later = await Promise.all(others.map((part) => planOf(pool, scene, part, stated, controls)))
  const plans = [plan, ...later.map(({ along }) => along(shotPlans))]
  const subjects = marked.map(({ outline }, index) => ({ outline, plan: plans[index] }))

  // Only a kernel that was given for the whole picture is second-guessed, and a preview does not wait for that.
  const isSuspect = first.isRough && !estimate && regions.length === 0 && !request.region
  const photo = { image: measured, ...range, curve: statedCurve(capture) }
  const misfit = isSuspect && (await (await import('../blur/check')).doesHarm(pool, photo, first.plan.kernel, signal))
  if (misfit) notes.push(MISFIT_NOTE)
  // Outside a subject, nothing is touched, and sharp detail may look like a flaw.
  if (settings.iterations !== 0 && regions.length === 0) notes.push(...flaws.notes)
  const videoField = settings.iterations !== 0 ? unwoven : undefined
  if (videoField) notes.push(INTERLACED_NOTE)
  return {
    plan: { ...plan, stated },
    subjects,
    observed: image,
    videoField,
    aside,
    shots: ready.map((one) => one.aligned),
    estimate,
    notes,
    misfit,
  }
}
