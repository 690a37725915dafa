import { z } from 'zod'
import type { Defocus } from './blur-schemas'
import type { Field } from './field'
import type { KnownKernelSpec } from './kernel-spec'
import { LIMITS } from './limits'
import { codedMaskSchema } from './blur-schemas'
import type { CodedMask } from './mask'
import type { Rect } from './raster'
import type { Shot } from './settings'
import { oneOf, wholeIn } from './validation'

const coordinate = wholeIn(0, LIMITS.imageSide)
const extent = wholeIn(1, LIMITS.imageSide)

export const rectSchema = z.strictObject({ x: coordinate, y: coordinate, width: extent, height: extent })

/** In fewer pixels a side than this, no blur can be told. */
export const LEAST_REGION_SIDE = 32

export const BLUR_MODELS = ['auto', 'shake', 'disk', 'gaussian', 'motion'] as const

export const estimateOptionsSchema = z.strictObject({
  /** `shake` is free-form; `auto` takes whichever explains the picture best. */
  model: oneOf(BLUR_MODELS).default('auto'),
  /** The largest extent of the blur, in pixels; found when left out. */
  size: wholeIn(3, LIMITS.kernelSide).optional(),
  /** Where to look; chosen when left out. */
  region: rectSchema.optional(),
  /** Take the kernel from the point of light (a star, a bead) at about this pixel. Under `refocus`, take the object there. */
  point: z.strictObject({ x: coordinate, y: coordinate }).optional(),
  /** Look only inside this outline. */
  mask: codedMaskSchema.optional(),
})

export type EstimateOptions = z.infer<typeof estimateOptionsSchema>

/** A kernel that lost to the chosen one, or to no blur at all. */
export interface RunnerUp {
  kernel: KnownKernelSpec
  /** On the scale of `BlurEstimate.confidence`. */
  confidence: number
}

export interface BlurEstimate {
  /** `unfixable` is blurred, but no kernel helps. It, `sharp` and `featureless` come with a kernel that changes nothing. */
  verdict: 'blurred' | 'doubtful' | 'unfixable' | 'sharp' | 'featureless'
  kernel: KnownKernelSpec
  /** From 0 to 1. */
  confidence: number
  /** The part of the image it was found in. */
  region: Rect
  /** One sentence for the user. */
  message: string
  /** The best first. */
  runnersUp?: RunnerUp[]
  /** The camera turned, and `kernel` holds at the picture's centre only. */
  field?: Field
  /** Only these parts are blurred. */
  regions?: { mask: CodedMask; kernel: KnownKernelSpec }[]
  /** Of a picture that is left alone: refocusing would sharpen parts of it. */
  isPartlySoft?: true
  /** Under `refocus`: how far each part is out of focus. `kernel` is the typical blur. */
  defocus?: Defocus
  /** The further shots, with the kernels that were found along with this one. */
  shots?: Shot[]
}

/** Whether the picture is better off as it is. */
export function leavesAlone({ verdict }: BlurEstimate): boolean {
  return verdict !== 'blurred' && verdict !== 'doubtful'
}
