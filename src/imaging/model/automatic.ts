import type { KnownKernelSpec } from '../../contract/kernel-spec'
import type { Depth, Kernel } from '../../contract/raster'
import type { SecondObjective, Settings } from '../../contract/settings'
import { toLinearLight } from '../camera/colour'
import type { KernelCheck } from '../blind/judge/kernel-check'
import { buildKernel, concentrationOf, trimmed } from '../operators/kernels'
import type { Plan } from './plan'
import type { Survey } from '../camera/survey'

/** What is known of a job before it is solved. */
export interface Facts {
  kernel: KnownKernelSpec
  secondKernel: KnownKernelSpec | null
  survey: Survey
  secondSurvey?: Survey
  check?: KernelCheck
  depth: Depth
  /** Several methods run side by side. */
  compared: boolean
}

/** Below this, rounding in the solver outweighs the noise. */
const LEAST_NOISE = 5e-5
/** JPEG scatters a blown highlight over the top few levels. */
const CEILING = 253.5 / 255

/** F₁'s share in the start. The guard leans on the narrower kernel; two exposures count alike, which fuses them best. */
const BALANCE: Record<SecondObjective, number> = { none: 1, kernel: 0.2, exposure: 0.5, prior: 0.7, 'shifted-l1': 0.5 }

/** Per prior: the factor in λ, and ε as a share of λ, which is about the longest step that the prior alone takes. */
const PRIORS = { tv: { factor: 0.85, tolerance: 0.6 }, haar: { factor: 1.7, tolerance: 0.1 } }
const ITERATIONS = 300
/** After the head start only a few stray pixels still move. */
const AFTER_HEAD_START = { iterations: 40, tolerance: 1.2 }

/** The share of the measured kernel error that is allowed for, and the most: more fades the picture's own contrast. */
const ALLOWANCE = { share: 0.45, most: 0.09 }

/**
 * λ = factor · σ · √(σ / contrast) · (Σk²)^0.4. It scales with the picture's brightness. The exponents were fitted to
 * the λ of highest PSNR over 85 pairings of photograph, kernel and noise.
 */
function automaticLambda(factor: number, noise: number, contrast: number, kernel: Kernel): number {
  return factor * noise * Math.sqrt(noise / contrast) * concentrationOf(kernel) ** 0.4
}

function orElse<T>(value: T | 'auto', automatic: T): T {
  return value === 'auto' ? automatic : value
}

const priorOf = ({ prior, second }: Settings): 'tv' | 'haar' => orElse(prior, second === 'shifted-l1' ? 'haar' : 'tv')

const accelerationOf = ({ acceleration, ellRatio }: Settings, compared: boolean): 'on' | 'off' =>
  orElse(acceleration, compared || ellRatio < 1 ? 'off' : 'on')

export function hasHeadStart(settings: Settings, compared = false): boolean {
  return accelerationOf(settings, compared) === 'on' && priorOf(settings) === 'tv' && settings.boundary === 'unknown'
}

/** Settles every setting that was left on auto. */
export function planFor(settings: Settings, facts: Facts): Plan {
  const { contrast, span } = facts.survey
  const kernel = trimmed(buildKernel(facts.kernel))
  const { check } = facts
  const noise = orElse(settings.noise, (check ?? facts.survey).noise)
  const prior = priorOf(settings)
  const workingNoise = Math.max(noise, LEAST_NOISE)
  const fitted = automaticLambda(PRIORS[prior].factor, workingNoise, contrast, kernel)
  const lambda = orElse(settings.lambda, fitted * 2 ** -settings.sharpness)
  const headStart = hasHeadStart(settings, facts.compared)
  const kernelError =
    check && headStart ? orElse(settings.kernelError, Math.min(ALLOWANCE.most, ALLOWANCE.share * check.error)) : 0
  const allowed = (power: number): number => power * (kernelError / workingNoise) ** 2

  return {
    settings: {
      ...settings,
      kernel: facts.kernel,
      secondKernel: facts.secondKernel,
      light: orElse(settings.light, settings.linear ? 'linear' : 'encoded'),
      varying: settings.field && settings.varying !== 'off' ? 'on' : 'off',
      noise,
      secondNoise: orElse(settings.secondNoise, facts.secondSurvey?.noise ?? noise),
      lambda,
      prior,
      kernelError,
      acceleration: accelerationOf(settings, facts.compared),
      balance: orElse(settings.balance, BALANCE[settings.second]),
      iterations: orElse(settings.iterations, headStart ? AFTER_HEAD_START.iterations : ITERATIONS),
      tolerance: orElse(settings.tolerance, (headStart ? AFTER_HEAD_START : PRIORS[prior]).tolerance * lambda),
      precision: orElse(settings.precision, prior === 'haar' ? 'f64' : 'f32'),
    },
    kernel,
    secondKernel: facts.secondKernel ? trimmed(buildKernel(facts.secondKernel)) : undefined,
    leeway: check && kernelError > 0 ? { ...check.envelope, values: check.envelope.values.map(allowed) } : undefined,
    contrast,
    span,
    assumedNoise: Math.max(LEAST_NOISE, workingNoise * (lambda / fitted) ** (2 / 3)),
    ceiling: facts.depth === 32 ? Infinity : settings.linear ? toLinearLight(CEILING) : CEILING,
  }
}
