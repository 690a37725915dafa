import type { BlurEstimate } from '../../contract/estimate'
import type { KnownKernelSpec } from '../../contract/kernel-spec'
import { matrixSpec } from '../kernels'
import type { Finding } from './candidates'
import type { PointOfLight } from './point'

export type Verdict = Omit<BlurEstimate, 'region'>

/** Crispness from which a picture is sharp with no search, and from which only strong proof of blur overrules it. */
export const PLAINLY_SHARP = 0.46
const SEEMS_SHARP = 0.33
const STRONG_PROOF = { confidence: 0.7, spread: 2 }
/** The RMS radius, in pixels, that the edges of a sharp photograph can have of themselves. */
const NATURAL_SPREAD = 1.3
/** Nats of evidence that give a confidence of one half. A subject alone can yield a few hundred. */
const EVEN_EVIDENCE = { parametric: 150, freeForm: 250 }
/** Separate searches agree this well by chance, and this well when both are right. */
const AGREEMENT = { chance: 0.6, full: 0.92 }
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

function confidenceIn({ spec, evidence, agreement }: Finding): number {
  const odds = (even: number): number => 1 - 1 / (1 + (Math.max(0, evidence) / even) ** 2)
  const agreed = clamped((agreement - AGREEMENT.chance) / (AGREEMENT.full - AGREEMENT.chance))
  // The spectrum cannot tell a Gaussian from a soft subject, so it never earns full confidence.
  if (spec.type === 'gaussian') return 0.7 * agreed
  if (spec.type === 'matrix') return odds(EVEN_EVIDENCE.freeForm) * Math.sqrt(agreed)
  return odds(EVEN_EVIDENCE.parametric * (1 - agreed / 2))
}

export function verdictOn(finding: Finding, crispness: number): Verdict {
  const { spec: kernel, spread } = finding
  const confidence = hundredths(confidenceIn(finding))
  const proven = confidence > STRONG_PROOF.confidence
  const hasDips = kernel.type === 'disk' || kernel.type === 'motion'
  if (crispness >= SEEMS_SHARP && !(proven && spread > STRONG_PROOF.spread)) return sharp(crispness)
  if (spread < NATURAL_SPREAD && !(proven && hasDips)) return sharp(crispness)
  if (confidence >= DOUBTFUL_BELOW)
    return { verdict: 'blurred', kernel, confidence, message: `Found ${nameOf(kernel)}.` }
  const message = `The blur may be ${nameOf(kernel)}, but this is doubtful; try a region with clear edges, or give the kernel.`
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
