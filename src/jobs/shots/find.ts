import { leavesAlone, type BlurEstimate } from '../../contract/estimate'
import type { KernelSpec, KnownKernelSpec } from '../../contract/kernel-spec'
import type { Kernel } from '../../contract/raster'
import type { Settings, Shot } from '../../contract/settings'
import { matrixOf } from '../../imaging/blind/candidate'
import { extentOf, IDENTITY, spreadOf } from '../../imaging/blind/kernel-shape'
import { nameOf } from '../../imaging/blind/verdict'
import { buildKernel, trimmed } from '../../imaging/operators/kernels'
import { IN_LINE, inFirstFrame } from '../../imaging/shots/homography'
import type { ShotStart } from '../../imaging/shots/kernels'
import type { TaskRunner } from '../pool'
import { NO_BLUR } from '../restore/choose-kernels'
import { examine, sceneOf } from '../restore/examine'
import { estimateBlur, type EstimateControls } from '../restore/find-blur'
import type kernelsTask from '../tasks/shot-kernels'
import { fineMapOf, MISMATCH } from './align'
import type { Burst, OpenShot } from './open'

/** In pixels: a blur of which nothing is known is looked for up to this length, or this share of the shorter side. */
const UNKNOWN = { least: 25, share: 0.06 }
/** As a share of white. A first shot that is sharp gains from others only if it has more noise than this. */
const NOISY = 0.008
/** With so many times the first one's blur, a shot says nothing new of its kernel, and then brings more error than detail. */
const BLURRIER = { kernel: 1.4, picture: 2 }

type Start = Omit<ShotStart, 'pyramid' | 'map'>

const given = (kernel: Kernel): Start => ({ kernel, extent: extentOf(kernel), isFixed: true })
const isKnown = (spec: KernelSpec): spec is KnownKernelSpec => spec.type !== 'auto' && spec.type !== 'file'
const stated = ({ image, kernel, noise, leftOut }: OpenShot): Shot => ({
  image,
  kernel,
  noise,
  ...(leftOut && { leftOut }),
})

/** What a shot's own search has left to start from. */
function startFrom(estimate: BlurEstimate, side: number, turned = (kernel: Kernel): Kernel => kernel): Start {
  if (estimate.verdict === 'sharp' || estimate.regions) return given(IDENTITY)
  if (!leavesAlone(estimate)) {
    const kernel = turned(trimmed(buildKernel(estimate.kernel)))
    return { kernel, extent: extentOf(kernel), isFixed: estimate.field !== undefined }
  }
  const guesses = (estimate.runnersUp ?? []).map(({ kernel }) => extentOf(buildKernel(kernel)))
  return { extent: Math.max(UNKNOWN.least, UNKNOWN.share * side, ...guesses), isFixed: false }
}

function specOf({ isFixed }: Start, fitted: Kernel, asked: KernelSpec): KnownKernelSpec {
  return !isFixed ? matrixOf(fitted) : isKnown(asked) ? asked : NO_BLUR
}

function helped(estimate: BlurEstimate, kernel: KnownKernelSpec, count: number): BlurEstimate {
  const what =
    estimate.verdict === 'sharp' ? 'The picture is sharp but noisy, and is restored' : `Found ${nameOf(kernel)},`
  const helpers = count === 1 ? 'another shot' : `${count} more shots`
  return { ...estimate, verdict: 'blurred', kernel, message: `${what} with the help of ${helpers}.` }
}

/**
 * Finds the blurs that are not known yet, each with the help of the other shots. `own` is the first shot's kernel, or
 * the estimate from it alone, which comes back improved.
 */
export async function findWithShots(
  pool: TaskRunner,
  burst: Burst,
  own: { kernel: KnownKernelSpec; estimate?: BlurEstimate },
  settings: Settings,
  { signal, onProgress = () => undefined }: EstimateControls,
): Promise<{ estimate?: BlurEstimate; shots: Shot[] }> {
  const { estimate } = own
  const { first, shots } = burst
  const used = shots.filter(({ picture }) => picture)
  const without = (leftOut: string): { estimate?: BlurEstimate; shots: Shot[] } => ({
    estimate,
    shots: shots.map((shot) => stated({ leftOut, ...shot })),
  })
  if (used.length === 0 || (!estimate && used.every(({ kernel }) => isKnown(kernel))))
    return { estimate, shots: shots.map(stated) }
  if (estimate?.regions) return without('the first is sharp but for a subject that moved')
  if (estimate?.verdict === 'sharp' && first.pyramid.exposure.noises[0] < NOISY)
    return without('the first is sharp and clean without it')

  const side = Math.min(first.image.width, first.image.height)
  const done = used.map(() => 0)
  const startOf = async ({ kernel, picture }: OpenShot, index: number): Promise<ShotStart> => {
    const { image, capture, inspected, pyramid, map } = picture!
    if (isKnown(kernel)) return { ...given(trimmed(buildKernel(kernel))), pyramid, map }
    const onShare = (fraction: number): void => {
      done[index] = fraction
      onProgress(done.reduce((sum, share) => sum + share) / (done.length + 1))
    }
    const found = await estimateBlur(pool, image, {}, { signal, onProgress: onShare }, { capture, inspected })
    return { ...startFrom(found, side, (its) => inFirstFrame(its, map, first.image)), pyramid, map }
  }
  const alone = estimate ? startFrom(estimate, side) : given(trimmed(buildKernel(own.kernel)))
  const starts = await Promise.all(used.map(startOf))
  const { light } = await examine(pool, { ...sceneOf(first), kernel: own.kernel, secondKernel: null }, settings, signal)
  const results = new Map(shots.map((shot) => [shot, stated(shot)]))
  const leaveOut = (shot: OpenShot, leftOut: string): void =>
    void results.set(shot, stated(shot.mayBeInLine && isKnown(shot.kernel) ? shot : { ...shot, leftOut }))

  const spread = estimate?.verdict === 'blurred' && alone.kernel ? spreadOf(alone.kernel) : Infinity
  const isBlurrier = ({ kernel, isFixed }: Start, times: number): boolean =>
    !isFixed && !!kernel && spreadOf(kernel) > times * spread
  let helpers = used.flatMap((shot, i) => {
    if (!isBlurrier(starts[i], BLURRIER.picture)) return { shot, start: starts[i] }
    leaveOut(shot, 'it is over twice as blurred as the first')
    return []
  })
  // A shot that does not match has misled the fit, which starts again without it.
  while (helpers.length > 0) {
    const isFixed = alone.isFixed || helpers.every(({ start }) => isBlurrier(start, BLURRIER.kernel))
    const all = [{ ...alone, isFixed, pyramid: first.pyramid, map: IN_LINE }, ...helpers.map(({ start }) => start)]
    if (!all.some(({ kernel }) => kernel)) return without('no blur could be told in any of the shots')
    const [fitted, ...others] = await pool.run<typeof kernelsTask>('shot-kernels', { starts: all, light }, { signal })
    const maps = await Promise.all(
      helpers.map(({ shot }, i) =>
        fineMapOf(pool, burst, shot.picture!, { kernels: [fitted, others[i]], light }, signal),
      ),
    )
    if (maps.includes(undefined)) {
      helpers.forEach(({ shot }, i) => maps[i] || leaveOut(shot, MISMATCH))
      helpers = helpers.filter((_, i) => maps[i])
      continue
    }
    helpers.forEach(({ shot, start }, i) =>
      results.set(shot, stated({ ...shot, kernel: specOf(start, others[i], shot.kernel) })),
    )
    onProgress(1)
    const kernel = specOf(all[0], fitted, own.kernel)
    return { estimate: estimate && helped(estimate, kernel, helpers.length), shots: [...results.values()] }
  }
  return { estimate, shots: [...results.values()] }
}
