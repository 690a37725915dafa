import { z } from 'zod'
import { codedMaskSchema, defocusSchema, fieldSchema } from './blur-schemas'
import { kernelSpecSchema } from './kernel-spec'
import { LIMITS } from './limits'
import { METHODS } from './methods'
import { autoOr, numberIn, oneOf, validate, wholeIn } from './validation'

export const SECOND_OBJECTIVES = ['none', 'kernel', 'exposure', 'prior', 'shifted-l1'] as const

const flag = z.boolean({ error: 'must be true or false' })

/** Floats may hold any value, and what is measured in their units grows with them. */
const size = autoOr(numberIn(0, 1e38))
const light = z.union([z.enum(['auto', 'linear', 'encoded']), numberIn(0, 1)], {
  error: 'must be auto, linear, encoded or a number from 0 to 1',
})
const region = z.strictObject({ mask: codedMaskSchema, kernel: kernelSpecSchema.default({ type: 'auto' }) })
const MOST_REGIONS = 64
/** Besides the first. */
export const MOST_SHOTS = 7
const shot = z.strictObject(
  {
    image: z.string({ error: 'must be a path' }).min(1, 'must be a path'),
    /** In the frame of the first shot. */
    kernel: kernelSpecSchema.default({ type: 'auto' }),
    noise: size.default('auto'),
    /** Why it is not used. */
    leftOut: z.string().optional(),
  },
  { error: 'must be a path, or an object with an image' },
)
const shots = z
  .array(
    z.preprocess((given) => (typeof given === 'string' ? { image: given } : given), shot),
    { error: 'must be a list of shots' },
  )
  .max(MOST_SHOTS, `can be given at most ${MOST_SHOTS} times: ${MOST_SHOTS + 1} shots in all`)

/** Everything that decides a restoration. Each key but `field`, `regions` and `defocus` is also a flag: `ellRatio` is `--ell-ratio`. */
export const settingsSchema = z.strictObject({
  kernel: kernelSpecSchema.default({ type: 'auto' }),
  /** Whether the blur may change across the picture. Auto takes a field that is given, or one that beats one kernel. */
  varying: oneOf(['auto', 'on', 'off']).default('auto'),
  /** With it, `kernel` is only the blur at the centre. */
  field: fieldSchema.nullable().default(null),
  /** Path of a picture whose white part alone is restored, with `kernel`. */
  mask: z.string().min(1).nullable().default(null),
  /** Moving subjects, each with its own blur. If there are any, the rest of the picture is left as it is. */
  regions: z.array(region).max(MOST_REGIONS).default([]),
  /** Undo defocus that varies over the picture, in place of one kernel. */
  refocus: flag.default(false),
  /** For `refocus`, which finds it otherwise. With it, `kernel` is only the typical blur. */
  defocus: defocusSchema.nullable().default(null),
  /** Further shots of the same scene. Each is an objective. */
  with: shots.default([]),
  /** How far off the kernel may be; the echoes that this would cause are left out. It needs the head start. */
  kernelError: autoOr(numberIn(0, 0.5)).default('auto'),
  /** Standard deviation as a share of full scale, at the picture's typical value. With `simulate` it is the noise added, and auto means 0.01. */
  noise: size.default('auto'),
  /** The weight in ‖Bu − b‖² + λ·prior. */
  lambda: size.default('auto'),
  /** Smoother (negative) to sharper: each unit halves the automatic λ. No effect on a λ that is given. */
  sharpness: numberIn(-4, 4).default(0),
  /** Auto is `haar` under the `shifted-l1` objective, which is defined on Haar coefficients, and otherwise `tv`. */
  prior: oneOf(['auto', 'tv', 'haar']).default('auto'),
  levels: wholeIn(1, 12).default(3),
  /** Auto is `best` with fewer rounds for a photograph, and `standard` for a measurement or a study. */
  quality: oneOf(['auto', 'standard', 'best']).default('auto'),
  /** Of the network. Auto goes by the quality and the picture's size. */
  rounds: autoOr(wholeIn(0, 16)).default('auto'),
  second: oneOf(SECOND_OBJECTIVES).default('none'),
  /** Null is the first kernel 15 % narrower for `kernel`, and no blur for `exposure`. */
  secondKernel: kernelSpecSchema.nullable().default(null),
  /** Path of the second exposure. */
  secondImage: z.string().min(1).nullable().default(null),
  secondNoise: size.default('auto'),
  /** With acceleration, the start minimises balance·F₁ + (1 − balance) times the mean of the other objectives. */
  balance: autoOr(numberIn(0, 1)).default('auto'),
  method: oneOf(METHODS).default('weak'),
  boundary: oneOf(['unknown', 'reflect', 'periodic']).default('unknown'),
  /** Off takes every sample at its word: one noise for all, no floor, and nothing set aside. Auto is on unless ℓ < L. */
  camera: oneOf(['auto', 'on', 'off']).default('auto'),
  /** The amounts of the unsharp mask and of the tone curve that the camera applied after the blur. */
  cameraSharpening: autoOr(numberIn(0, 4)).default('auto'),
  toneCurve: autoOr(numberIn(0, 0.8)).default('auto'),
  /** What was blurred: linear light (1), the encoded values (0), or a curve between. */
  light: light.default('auto'),
  /** While `light` is auto, true makes it `linear`. False decides nothing. */
  linear: flag.default(false),
  iterations: autoOr(wholeIn(0, LIMITS.iterations)).default('auto'),
  /** ε: stop when no entry of the step reaches it. */
  tolerance: size.default('auto'),
  /** ℓ / L; with backtracking, where ℓ starts. */
  ellRatio: numberIn(0.01, 1000).default(1),
  backtracking: flag.default(false),
  /** A better start and momentum restart. Auto is on for one method with ℓ ≥ L, and off when methods are compared. */
  acceleration: oneOf(['auto', 'on', 'off']).default('auto'),
  /** Iterations of the TV prox, and whether each call forgets the last one's dual. */
  innerIterations: wholeIn(1, 1000).default(4),
  coldProx: flag.default(false),
  /** The subproblem's dual weights are found to within this; 0 is rounding error. */
  dualTolerance: numberIn(0, 1).default(0),
  /** Auto is f32 for TV and f64 for Haar, whose steps can be smaller than f32 resolves. */
  precision: oneOf(['auto', 'f32', 'f64']).default('auto'),
  /** Treat the input as sharp: blur it and add noise first. */
  simulate: flag.default(false),
  seed: wholeIn(0, 2 ** 32 - 1).default(1),
})

export type Settings = z.infer<typeof settingsSchema>
export type Region = Settings['regions'][number]
export type Shot = Settings['with'][number]
export type SecondObjective = Settings['second']
export type Boundary = Settings['boundary']
export type Precision = 'f32' | 'f64'

/** Settings as they were used: nothing is left on auto. */
export type ResolvedSettings = { [K in keyof Settings]: Exclude<Settings[K], 'auto' | { type: 'auto' }> }

/** Fills in defaults, or throws a UsageError that names the setting. */
export function parseSettings(input: unknown, label = (path: string): string => path || 'settings'): Settings {
  return validate(settingsSchema, input, label)
}

/** The shots besides the first. A second exposure is one that is sharp unless its kernel is given, and comes first. */
export function shotsOf({ second, secondImage, secondKernel, secondNoise, with: others }: Settings): Shot[] {
  if (second !== 'exposure' || !secondImage) return others
  return [{ image: secondImage, kernel: secondKernel ?? { type: 'box', size: 1 }, noise: secondNoise }, ...others]
}

/** The inverse of `shotsOf`. A second exposure that is left out is no objective. */
export function withShots<T extends Settings>(settings: T, shots: Shot[]): T {
  if (shots.length === settings.with.length) return { ...settings, with: shots }
  const [{ image, kernel, noise, leftOut }, ...others] = shots
  const second = leftOut ? 'none' : 'exposure'
  return {
    ...settings,
    second,
    secondImage: image,
    secondKernel: leftOut ? null : kernel,
    secondNoise: noise,
    with: others,
  }
}

/** The files that a run with these settings reads, besides its image. */
export function filesOf({ kernel, secondKernel, secondImage, mask, regions, with: others }: Settings): string[] {
  const specs = [kernel, secondKernel, ...[...regions, ...others].map((part) => part.kernel)]
  const kernels = specs.flatMap((spec) => (spec?.type === 'file' ? [spec.path] : []))
  return [...kernels, ...[secondImage, mask].flatMap((path) => path ?? []), ...others.map(({ image }) => image)]
}

/** Whether stored settings are from before `--quality auto`, when `standard` was the default and no choice. */
export function hasOldDefaultQuality(stored: unknown): boolean {
  const { quality, rounds } = { ...(stored as Partial<Settings>) }
  return quality === 'standard' && rounds === undefined
}
