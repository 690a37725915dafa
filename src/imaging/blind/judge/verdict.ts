import type { BlurEstimate, RunnerUp } from '../../../contract/estimate'
import type { KnownKernelSpec } from '../../../contract/kernel-spec'
import { matrixSpec } from '../../operators/kernels'
import { fieldOf, specOf, type Candidate } from '../candidate'
import type { PointOfLight } from '../propose/point'
import { confidenceIn } from './confidence'

export type Verdict = Omit<BlurEstimate, 'region'>

/** The confidence from which a blur counts as found, and from which undoing it gently beats leaving it. */
export const CONFIDENCE = { found: 0.5, doubtful: 0.4 }
/** The crispness from which a picture looks sharp, and from which it plainly is. */
export const SHARP = { least: 0.33, plain: 0.46 }
/** A kernel with this merit explains much of a picture, whatever else is in it. */
export const SURE = 0.04
const MOST_RUNNERS_UP = 3
/** The height over the noise at which a point of light gives a confidence of one half. */
const EVEN_CONTRAST = 12

const UNCHANGED: KnownKernelSpec = { type: 'box', size: 1 }
const hundredths = (value: number): number => Math.round(100 * value) / 100

export function featureless(message: string): Verdict {
  return { verdict: 'featureless', kernel: UNCHANGED, confidence: 0, message }
}

export function nameOf(spec: KnownKernelSpec): string {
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

function leftAlone(crispness: number, confidence: number): Verdict {
  if (crispness < SHARP.least) {
    const message = 'The picture is blurred, but not in a way that can be undone, so it is left as it is.'
    return { verdict: 'unfixable', kernel: UNCHANGED, confidence: hundredths(1 - confidence), message }
  }
  const plainness = Math.min(1, (crispness - SHARP.least) / (SHARP.plain - SHARP.least))
  const message = 'The picture looks sharp: there is no blur to undo.'
  return { verdict: 'sharp', kernel: UNCHANGED, confidence: hundredths(0.5 + plainness / 2), message }
}

/** `ranked` has the winner first. With `isWanted`, the user has said what the blur is, and a soft picture gets it anyway. */
export function verdictOn(ranked: Candidate[], crispness: number, isWanted = false): Verdict {
  const asRunnerUp = (candidate: Candidate): RunnerUp => ({
    kernel: specOf(candidate),
    confidence: hundredths(confidenceIn(candidate, crispness)),
  })
  const runnersUp = (losers: Candidate[]): RunnerUp[] =>
    losers
      .filter(({ path }) => !path)
      .slice(0, MOST_RUNNERS_UP)
      .map(asRunnerUp)
  const [winner, ...losers] = ranked
  const { kernel, confidence } = asRunnerUp(winner)
  if (confidence < CONFIDENCE.doubtful && !(isWanted && (crispness < SHARP.least || winner.merit > SURE))) {
    return { ...leftAlone(crispness, confidence), runnersUp: runnersUp(ranked) }
  }
  const field = fieldOf(winner)
  const found = { kernel, confidence, runnersUp: runnersUp(losers), ...(field && { field }) }
  const name = field ? 'the shake of a camera that turned' : nameOf(kernel)
  if (confidence >= CONFIDENCE.found) return { verdict: 'blurred', message: `Found ${name}.`, ...found }
  const message = `The blur may be ${name}, but it is doubtful; try another model or a region with clear edges, or give the kernel.`
  return { verdict: 'doubtful', message, ...found }
}

export function verdictOnPoint({ kernel: taps, contrast, clipped }: PointOfLight): Verdict {
  const kernel = matrixSpec(taps)
  const confidence = hundredths((clipped ? 0.4 : 1) / (1 + EVEN_CONTRAST / contrast))
  if (confidence >= CONFIDENCE.found) {
    return { verdict: 'blurred', kernel, confidence, message: 'Took the blur from the point of light.' }
  }
  const advice = clipped
    ? 'is overexposed, so its shape is doubtful; try a fainter one'
    : 'is faint, so its shape is doubtful; try a brighter one'
  return { verdict: 'doubtful', kernel, confidence, message: `The point of light ${advice}.` }
}
