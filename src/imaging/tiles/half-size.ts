import type { Pose } from '../../contract/field'
import type { Mask } from '../../contract/mask'
import { convertSamples, fullScale, type Raster } from '../../contract/raster'
import { scaledTrace } from '../../solver/traces'
import { MISSING, OVERLAID } from '../camera/flaws/marks'
import { reachOf, type Plan, type ShotPlan } from '../model/plan'
import { concentrationOf } from '../operators/kernels'
import { doubled, halved, halvedKernel } from './halving'
import { restoreTile, type TileHooks, type TileJob, type TileResult } from './restore-tile'

/** A smaller picture is quick anyway, and under a shorter blur the prior brings back edges that the data have lost. */
const LEAST = { pixels: 4_200_000, reach: 12 }
/** What a pixel less the binomial mean of its 3×3 keeps of white noise, and how much more than that is detail. */
const [NOISE_KEPT, DETAIL] = [0.8, 1.07]
const PROBES = 50_000
/** A blur that still spreads a point over more pixels than this is halved again: the solver would crawl under it. */
const WIDEST_SPOT = 2000

/** Whether a long blur has left a large picture nothing but noise in its finest octave. */
export function suitsHalfSize(plan: Plan, image: Raster): boolean {
  const { width, height } = reachOf(plan)
  if (!plan.hasHeadStart || plan.settings.simulate || plan.defocus || image.alpha) return false
  // A sharper shot has the detail that the first has lost.
  if (plan.shots.some(({ kernel }) => Math.max(kernel.width, kernel.height) < 2 * LEAST.reach)) return false
  if (image.width * image.height < LEAST.pixels || Math.max(width, height) < LEAST.reach) return false
  return finestOctave(image) / plan.camera.white < DETAIL * NOISE_KEPT * plan.noise
}

/** Its root mean square in the brightness, as a share of full scale. */
function finestOctave({ width, height, channels, data }: Raster): number {
  // An odd stride meets every place of JPEG's blocks.
  const stride = Math.floor(Math.sqrt((width * height) / PROBES)) | 1
  const row = width * channels
  const along = (i: number): number => data[i - channels] + 2 * data[i] + data[i + channels]
  let [sum, count] = [0, 0]
  for (let y = 1; y < height - 1; y += stride) {
    for (let x = 1; x < width - 1; x += stride, count++) {
      let detail = 0
      for (let i = y * row + x * channels, end = i + channels; i < end; i++) {
        detail += data[i] - (along(i - row) + 2 * along(i) + along(i + row)) / 16
      }
      sum += detail * detail
    }
  }
  return Math.sqrt(sum / count / channels) / fullScale(data)
}

function halvedShot<T extends Plan | ShotPlan>(shot: T): T {
  const { camera, leeway } = shot
  const envelope = leeway && halvedKernel(leeway)
  return {
    ...shot,
    camera: {
      ...camera,
      sharpening: camera.sharpening && { ...camera.sharpening, radius: camera.sharpening.radius / 2 },
    },
    kernel: halvedKernel(shot.kernel),
    leeway: envelope && { ...envelope, values: envelope.values.map((value) => 4 * value) },
    noise: shot.noise / 2,
  }
}

/**
 * The same problem on pixels twice as wide. A mean of four has half their noise, and gradients double. The data term
 * then has a quarter of its samples and total variation half of its length, so with λ / 2 the objective is a quarter.
 */
export function halvedPlan(plan: Plan): Plan {
  const { settings, varying } = plan
  return {
    ...halvedShot(plan),
    shots: plan.shots.map(halvedShot),
    settings: { ...settings, lambda: settings.lambda / 2 },
    secondKernel: plan.secondKernel && halvedKernel(plan.secondKernel),
    colourKernels: plan.colourKernels?.map(halvedKernel),
    varying: varying && {
      field: { poses: varying.field.poses.map(([x, y, ...rest]): Pose => [x / 2, y / 2, ...rest]) },
      centre: { x: (varying.centre.x - 0.5) / 2, y: (varying.centre.y - 0.5) / 2 },
      // The last pixel of an odd side lies a little further out.
      reach: { width: Math.ceil(varying.reach.width / 2) + 1, height: Math.ceil(varying.reach.height / 2) + 1 },
    },
    contrast: 2 * plan.contrast,
    assumedNoise: plan.assumedNoise / 2,
  }
}

/** A pixel is missing if any of its four is set aside. */
function halvedMask({ width, height, data }: Mask): Mask {
  const half = { width: (width + 1) >> 1, height: (height + 1) >> 1 }
  const marks = new Uint8Array(half.width * half.height)
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) if (data[y * width + x] !== 0) marks[(y >> 1) * half.width + (x >> 1)] = MISSING
  }
  return { ...half, data: marks }
}

/** Restores an opaque tile at half its size, and answers as if it had been at its own. */
export function restoreAtHalfSize(job: TileJob, { cancelled, onProgress }: TileHooks = {}): TileResult {
  const { observed, aside, depth } = job
  const { width, height, channels } = observed
  const plan = halvedPlan(job.plan)
  const shots = job.shots?.map((shot) => ({ image: halved(shot.image), aside: halvedMask(shot.aside) }))
  const restore = concentrationOf(plan.kernel) < 1 / WIDEST_SPOT ? restoreAtHalfSize : restoreTile
  const { image, passes, snapshots } = restore(
    { ...job, plan, observed: halved(observed), aside: aside && halvedMask(aside), shots, depth: 32 },
    {
      cancelled,
      onProgress: (traces, fraction) =>
        onProgress?.(
          traces.map((trace) => scaledTrace(trace, 4)),
          fraction,
        ),
    },
  )
  const enlarged = (half: Raster): Raster => {
    const data = doubled(half, observed, depth)
    if (aside) {
      const kept = convertSamples(observed.data, depth)
      for (let i = 0; i < data.length; i++) if (aside.data[Math.floor(i / channels)] === OVERLAID) data[i] = kept[i]
    }
    return { width, height, channels, data }
  }
  return {
    image: enlarged(image),
    passes: passes.map((pass) => ({ ...pass, trace: scaledTrace(pass.trace, 4) })),
    snapshots: snapshots.map((snapshot) => ({ ...snapshot, image: enlarged(snapshot.image) })),
  }
}
