import type { Kernel } from '../../contract/raster'
import type { ResolvedSettings, SecondObjective, Settings } from '../../contract/settings'
import { LARGEST_ERROR } from '../blind/check/dips'
import { expectedEnvelope } from '../blind/check/envelope'
import type { KernelCheck } from '../blind/check/kernel-check'
import type { Survey } from '../camera/survey'
import { placedOver } from '../operators/defocus'
import { driftOf, levelled, reachOver } from '../operators/field'
import { buildKernel, colourKernels, concentrationOf, trimmed } from '../operators/kernels'
import { cameraOf, processingOf, unitOf } from './assumed-camera'
import { accelerationOf, hasHeadStart, modelsCamera, orElse, priorOf } from './choices'
import type { Facts } from './facts'
import type { Plan } from './plan'
import { pooledWith, shotPlanOf } from './shots'

/** Below this, rounding in the solver outweighs the noise. */
const LEAST_NOISE = 5e-5

/** F₁'s share in the start. The guard leans on the narrower kernel. */
const BALANCE: Record<SecondObjective, number> = { none: 1, kernel: 0.2, exposure: 1, prior: 0.7, 'shifted-l1': 0.5 }

/** Per prior: the factor in λ, and ε as a share of λ, which is about the longest step that the prior alone takes. */
const PRIORS = { tv: { factor: 0.85, tolerance: 0.6 }, haar: { factor: 1.7, tolerance: 0.1 } }
const ITERATIONS = 300
/** After the head start only a few stray pixels still move. */
const AFTER_HEAD_START = { iterations: 40, tolerance: 3 }

/** The share of the measured kernel error that is allowed for, and the most: more fades the picture's own contrast. */
const ALLOWANCE = { share: 0.45, most: 0.09 }

/** The kernel error at which the network is wariest. */
const DOUBTFUL = 0.06

/** In pixels: how far off the taps of a field, a rough kernel or a map's disks are taken to be. Times the contrast, that is noise. */
const MISPLACED = { field: 0.7, kernel: 0.4, defocus: 0.2 }
/** A map's disks cannot be checked, and are given this kernel error. */
const DEFOCUS_ERROR = 0.05

/**
 * λ = factor · σ · √(σ / contrast) · (Σk²)^0.4. It scales with the picture's brightness. The exponents were fitted to
 * the λ of highest PSNR over 85 pairings of photograph, kernel and noise.
 */
function automaticLambda(factor: number, noise: number, contrast: number, concentration: number): number {
  return factor * noise * Math.sqrt(noise / contrast) * concentration ** 0.4
}

/** Total variation can take a kernel's error for noise. The network cannot, so noise beyond the finest counts as both. */
function automaticError({ quality }: Settings, check: KernelCheck, survey: Survey): number {
  const sure = survey.fineNoise ?? survey.noise
  const unexplained = quality !== 'standard' && check.noise > sure ? 1 - (sure / check.noise) ** 2 : 0
  return Math.max(Math.min(ALLOWANCE.most, ALLOWANCE.share * check.error), DOUBTFUL * unexplained ** 2)
}

/** The covariance of what a kernel's error adds to the gradient, in variances of the noise. */
function leewayFor(envelope: Kernel, error: number, noise: number): Kernel {
  return { ...envelope, values: envelope.values.map((power) => power * (error / noise) ** 2) }
}

/** A denoiser, JPEG or enlarging hides noise from the measure, and the map sees what they left. Each has half the say. */
function noiseIn({ check, survey, processing }: Facts): number {
  const { noise } = check ?? survey
  return Math.sqrt(noise * Math.max(noise, processing?.grain ?? 0))
}

/** Settles every setting that was left on auto, but for the network's rounds. `others` are for further shots, each alone. */
export function planFor(settings: Settings, facts: Facts, others: Plan[] = []): Plan {
  const { check, survey, shape, light } = facts
  const { contrast, span } = survey
  const kernel = trimmed(buildKernel(facts.kernel))
  const camera = cameraOf(settings, facts)
  const unit = unitOf(settings, camera)
  // What is stated decides, so that a report repeats its run to the last bit.
  const stating = (given: number | 'auto', automatic: number): number => orElse(given, automatic * unit)

  const field = settings.field && settings.varying !== 'off' ? levelled(settings.field) : undefined
  const isRough = check?.error === LARGEST_ERROR && !check.isForeign
  const defocus = settings.refocus && settings.defocus ? placedOver(settings.defocus, shape) : undefined
  const isDrifting = !!field && driftOf(field) > 0
  const misplacement =
    contrast * (isDrifting ? MISPLACED.field : defocus ? MISPLACED.defocus : isRough ? MISPLACED.kernel : 0)
  const statedNoise = stating(settings.noise, Math.hypot(noiseIn(facts), misplacement))
  const noise = Math.max(statedNoise / unit, LEAST_NOISE)
  const prior = priorOf(settings)
  const shots = others.map((other) => shotPlanOf(other, { camera, noise }))
  const pooled = pooledWith(kernel, shots)
  const fitted =
    pooled.share * automaticLambda(PRIORS[prior].factor, noise / pooled.sureness, contrast, pooled.concentration)
  const statedLambda = stating(settings.lambda, fitted * 2 ** -settings.sharpness)
  const lambda = statedLambda / unit
  const headStart = hasHeadStart(settings, facts.compared)
  // Further shots lower λ, but not the steps that their own noise and errors cause.
  const stride = lambda * (1 + shots.length) ** 2
  const colours = shape.channels === 3 ? colourKernels(facts.kernel) : undefined
  // A field, a kernel per colour and a tiny picture are not checked, so there an error is allowed for only if it is given.
  const kernelError = headStart
    ? orElse(settings.kernelError, check ? automaticError(settings, check, survey) : defocus ? DEFOCUS_ERROR : 0)
    : 0
  const envelope = kernelError > 0 ? (check?.envelope ?? expectedEnvelope(kernel, contrast)) : undefined

  const stated: ResolvedSettings = {
    ...settings,
    kernel: facts.kernel,
    secondKernel: facts.secondKernel,
    camera: modelsCamera(settings) ? 'on' : 'off',
    ...processingOf(settings, facts),
    quality: settings.quality === 'standard' ? 'standard' : 'best',
    rounds: orElse(settings.rounds, 0),
    light: light === 1 ? 'linear' : light === 0 ? 'encoded' : light,
    varying: field ? 'on' : 'off',
    noise: statedNoise,
    secondNoise: orElse(settings.secondNoise, statedNoise),
    lambda: statedLambda,
    prior,
    kernelError,
    acceleration: accelerationOf(settings, facts.compared),
    balance: orElse(settings.balance, BALANCE[settings.second] / (1 + shots.length)),
    iterations: orElse(settings.iterations, headStart ? AFTER_HEAD_START.iterations : ITERATIONS),
    tolerance: stating(settings.tolerance, (headStart ? AFTER_HEAD_START : PRIORS[prior]).tolerance * stride),
    precision: orElse(settings.precision, prior === 'haar' ? 'f64' : 'f32'),
  }
  const centre = { x: (shape.width - 1) / 2, y: (shape.height - 1) / 2 }
  return {
    settings: {
      ...stated,
      noise: statedNoise / unit,
      lambda,
      tolerance: stated.tolerance / unit,
    },
    stated,
    unit,
    camera,
    kernel,
    secondKernel: facts.secondKernel ? trimmed(buildKernel(facts.secondKernel)) : undefined,
    shots,
    colourKernels: colours,
    varying: field && { field, centre, reach: reachOver(field, shape) },
    defocus,
    leeway: envelope && leewayFor(envelope, kernelError, noise),
    doubt: isDrifting ? 1 : Math.min(1, kernelError / DOUBTFUL),
    hasHeadStart: headStart && stated.iterations > 0,
    contrast,
    span,
    noise,
    assumedNoise: Math.max(LEAST_NOISE, noise * (lambda / fitted) ** (2 / 3)),
  }
}

/** A plan for defocus that varies, turned into one for a single disk. */
export function planUnder(plan: Plan, kernel: Kernel): Plan {
  const { settings, contrast, noise } = plan
  const ratio = automaticLambda(1, 1, 1, concentrationOf(kernel) / concentrationOf(plan.kernel))
  return {
    ...plan,
    settings: { ...settings, lambda: ratio * settings.lambda, tolerance: ratio * settings.tolerance },
    kernel,
    defocus: undefined,
    leeway: plan.leeway && leewayFor(expectedEnvelope(kernel, contrast), settings.kernelError, noise),
  }
}
