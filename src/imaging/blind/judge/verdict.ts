import type { BlurEstimate } from '../../../contract/estimate'
import type { KnownKernelSpec } from '../../../contract/kernel-spec'
import { matrixSpec } from '../../operators/kernels'
import type { Finding } from './choice'
import type { PointOfLight } from '../propose/point'

export type Verdict = Omit<BlurEstimate, 'region'>

/** Crispness from which a picture is sharp with no search, and from which only strong proof of blur overrules it. */
export const PLAINLY_SHARP = 0.46
const SEEMS_SHARP = 0.33
/** Stripes, bricks and print can give a sharp picture's spectrum dips worth a thousand nats. */
const STRONG_PROOF = { evidence: 1400, agreement: 0.85, spread: 2 }
/** Shaken print keeps steep edges, up to this crispness, and searches on it agree less. */
const SHAKEN_PRINT = 0.39
/** A lens and a sensor alone can leave a photograph this soft, by a blur of this RMS radius in pixels. */
const NATURAL = { crispness: 0.28, spread: 1.5 }
/** Nats of evidence from which a disk or a motion is real, however small. */
const CLEAR_DIPS = 400
/** Nats of evidence that give a confidence of one half. A subject alone can yield a few hundred. */
const EVEN_EVIDENCE = { parametric: 175, freeForm: 250 }
/** Separate searches agree this well by chance, and this well when both are right. */
const AGREEMENT = { chance: 0.6, full: 0.92 }
const NO_EVIDENCE = 20
const DOUBTFUL_BELOW = 0.5
/** The height over the noise at which a point of light gives a confidence of one half. */
const EVEN_CONTRAST = 12

const UNCHANGED: KnownKernelSpec = { type: 'box', size: 1 }
const clamped = (value: number): number => Math.min(1, Math.max(0, value))
const hundredths = (value: number): number => Math.round(100 * value) / 100

export function featureless(message: string): Verdict {
  return { verdict: 'featureless', kernel: UNCHANGED, confidence: 0, message }
}

export function sharp(crispness: number): Verdict {
  const confidence = hundredths(0.5 + clamped((crispness - SEEMS_SHARP) / (PLAINLY_SHARP - SEEMS_SHARP)) / 2)
  return {
    verdict: 'sharp',
    kernel: UNCHANGED,
    confidence,
    message: 'The picture looks sharp: there is no blur to undo.',
  }
}

function nameOf(spec: KnownKernelSpec): string {
  switch (spec.type) {
    case 'disk':
      return `defocus with a radius of ${spec.radius} pixels`
    case 'motion':
      return `straight motion of ${spec.length} pixels at ${spec.angle}°`
    case 'gaussian':
      return `a Gaussian blur with σ = ${spec.sigma} pixels`
    default:
      return 'camera shake'
  }
}

function confidenceIn({ spec, evidence, agreement = AGREEMENT.chance }: Finding): number {
  const odds = (even: number): number => 1 - 1 / (1 + (Math.max(0, evidence) / even) ** 2)
  const agreed = clamped((agreement - AGREEMENT.chance) / (AGREEMENT.full - AGREEMENT.chance))
  if (spec.type === 'matrix') return odds(EVEN_EVIDENCE.freeForm) * Math.sqrt(agreed)
  return odds(EVEN_EVIDENCE.parametric * (AGREEMENT.chance / agreement) ** 2)
}

/** Whether there is plainly a blur, but the searches have not settled on one. */
export function isUnsettled({ evidence, agreement = 1 }: Finding, crispness: number): boolean {
  if (evidence < CLEAR_DIPS || crispness >= SHAKEN_PRINT) return false
  return agreement < (crispness > NATURAL.crispness ? STRONG_PROOF.agreement : AGREEMENT.chance)
}

export function verdictOn(finding: Finding, crispness: number): Verdict {
  const { spec: kernel, evidence, agreement = 1, spread } = finding
  const confidence = hundredths(confidenceIn(finding))
  const plausible = agreement > STRONG_PROOF.agreement || crispness < SHAKEN_PRINT
  const proven = plausible && evidence > STRONG_PROOF.evidence && spread > STRONG_PROOF.spread
  const hasDips = kernel.type === 'disk' || kernel.type === 'motion'
  if (crispness >= SEEMS_SHARP && !proven) return sharp(crispness)
  const natural = crispness >= NATURAL.crispness && spread < NATURAL.spread
  if (natural && !(hasDips && evidence > CLEAR_DIPS)) return sharp(crispness)
  const name = nameOf(kernel)
  if (confidence >= DOUBTFUL_BELOW) return { verdict: 'blurred', kernel, confidence, message: `Found ${name}.` }
  const doubt =
    evidence < NO_EVIDENCE ? 'No blur of the kinds tried stands out' : `The blur may be ${name}, but it is doubtful`
  const message = `${doubt}; try another model or a region with clear edges, or give the kernel.`
  return { verdict: 'doubtful', kernel, confidence, message }
}

export function verdictOnPoint({ kernel: taps, contrast, clipped }: PointOfLight): Verdict {
  const kernel = matrixSpec(taps)
  const confidence = hundredths((clipped ? 0.4 : 1) / (1 + EVEN_CONTRAST / contrast))
  if (confidence >= DOUBTFUL_BELOW) {
    return { verdict: 'blurred', kernel, confidence, message: 'Took the blur from the point of light.' }
  }
  const advice = clipped
    ? 'is overexposed, so its shape is doubtful; try a fainter one'
    : 'is faint, so its shape is doubtful; try a brighter one'
  return { verdict: 'doubtful', kernel, confidence, message: `The point of light ${advice}.` }
}
