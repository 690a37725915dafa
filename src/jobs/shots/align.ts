import type { KnownKernelSpec } from '../../contract/kernel-spec'
import type { Kernel } from '../../contract/raster'
import type { Settings, Shot } from '../../contract/settings'
import { measuredPart } from '../../imaging/camera/flaws/marks'
import { planFor } from '../../imaging/model/automatic'
import { givenLight } from '../../imaging/model/choices'
import type { Plan } from '../../imaging/model/plan'
import { buildKernel, trimmed } from '../../imaging/operators/kernels'
import { IN_LINE, largestMove, type Homography } from '../../imaging/shots/homography'
import type { AlignedShot } from '../../imaging/shots/warp'
import type { TaskRunner } from '../pool'
import { examine, sceneOf } from '../restore/examine'
import type refineTask from '../tasks/shot-refine'
import type warpTask from '../tasks/shot-warp'
import type { Burst, OpenShot } from './open'

/** Shots under each other's right kernels have at least this correlation of their detail. */
const LEAST_LIKENESS = 0.6
/** In pixels. Resampling would cost more than such a move gains. */
const NEGLIGIBLE = 0.15

export const MISMATCH = 'its detail does not match the first one’s'

/** Where a shot lies on the first, given both kernels. Undefined if they do not show the same detail. */
export async function fineMapOf(
  pool: TaskRunner,
  { first }: Burst,
  picture: NonNullable<OpenShot['picture']>,
  blurs: { kernels: Kernel[]; light: number },
  signal?: AbortSignal,
): Promise<Homography | undefined> {
  const request = { pyramids: [first.pyramid, picture.pyramid], ...blurs, map: picture.map }
  const { map, likeness } = await pool.run<typeof refineTask>('shot-refine', request, { signal })
  return likeness >= LEAST_LIKENESS ? map : undefined
}

export interface ReadyShot {
  /** As it was used, with its noise settled. */
  shot: Shot
  /** Unless it is left out. */
  ready?: { aligned: AlignedShot; plan: Plan }
}

/** Brings each shot into the frame of the first, whose plan is `alone`, and measures it there. `shots` have their kernels. */
export function alignShots(
  pool: TaskRunner,
  burst: Burst,
  shots: Shot[],
  { alone, settings }: { alone: Plan; settings: Settings },
  signal?: AbortSignal,
): Promise<ReadyShot[]> {
  const { first } = burst
  const { cameraSharpening, toneCurve, kernelError } = alone.stated
  const light = givenLight(alone.stated)!
  const align = async (shot: Shot, { picture, mayBeInLine }: OpenShot): Promise<ReadyShot> => {
    if (shot.leftOut || !picture) return { shot }
    const kernel = shot.kernel as KnownKernelSpec
    const kernels = [alone.kernel, trimmed(buildKernel(kernel))]
    const found = await fineMapOf(pool, burst, picture, { kernels, light }, signal)
    if (!found && !mayBeInLine) return { shot: { ...shot, leftOut: MISMATCH } }
    const map = found && largestMove(found, first.image) > NEGLIGIBLE ? found : IN_LINE

    const { width, height, channels } = first.image
    const warp = { shot: picture.inspected.measured, map, first: { width, height, channels } }
    const aligned = await pool.run<typeof warpTask>('shot-warp', warp, { signal })
    // One camera took them all.
    const shared = { light, linear: false, cameraSharpening, toneCurve, kernelError }
    const own: Settings = { ...settings, ...shared, noise: shot.noise, field: null, second: 'none' }
    const scene = {
      ...sceneOf(picture),
      measured: measuredPart(aligned.image, aligned.aside),
      kernel,
      secondKernel: null,
    }
    const plan = planFor(own, await examine(pool, { ...scene, unwarped: picture.inspected.measured }, own, signal))
    return { shot: { ...shot, noise: plan.stated.noise }, ready: { aligned, plan } }
  }
  return Promise.all(shots.map((shot, index) => align(shot, burst.shots[index])))
}
