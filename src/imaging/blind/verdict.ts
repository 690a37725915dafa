import type { Defocus } from '../../contract/blur-schemas'
import type { BlurEstimate, RunnerUp } from '../../contract/estimate'
import type { KnownKernelSpec } from '../../contract/kernel-spec'
import { typicalDisk } from '../operators/defocus'
import { buildKernel, matrixSpec } from '../operators/kernels'
import { fieldOf, likenessOf, SAME, specOf, type Score, type Scored } from './candidate'
import type { PointOfLight } from './candidates/point'
import { isPath } from './kernel-shape'
import type { BlurMap } from './map/read'
import { SWEEP_LENGTH } from './map/roll'
import { isRound, isSharp } from './map/summary'

export type Verdict = Omit<BlurEstimate, 'region'>

/** The confidence from which a blur counts as found, and from which undoing it gently beats leaving it. */
const CONFIDENCE = { found: 0.8, doubtful: 0.7 }
/** With this share of its detail in focus, a picture is sharp where it was meant to be. */
const IN_FOCUS = 0.05
/** With this share out of focus, that is worth saying. */
const PARTLY_SOFT = 0.12
const MOST_RUNNERS_UP = 3
/** The height over the noise at which a point of light gives a confidence of one half. */
const EVEN_CONTRAST = 12

const UNCHANGED: KnownKernelSpec = { type: 'box', size: 1 }
const hundredths = (value: number): number => Math.round(100 * value) / 100

export const isFound = ({ confidence }: Score): boolean => confidence >= CONFIDENCE.found
const isWorthTrying = ({ confidence, gain }: Score): boolean => gain > 0 && confidence >= CONFIDENCE.doubtful

export function featureless(message = 'The picture has no edges or detail to tell a blur from.'): Verdict {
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
      return isPath(buildKernel(spec)) ? 'camera shake' : 'a compact blur'
  }
}

/** What kind of blur the map shows, and what the user can do about it. */
function adviceOn(map: BlurMap): string {
  if (isRound(map)) {
    const radius = Math.round(2 * map.round.size)
    return `The picture is out of focus, by about ${radius} pixels, but no kernel is likely to help; try a disk of that radius or less, or mark the part that matters.`
  }
  const length = Math.round(SWEEP_LENGTH * map.long.size)
  return `The picture is blurred by motion of about ${length} pixels, but no kernel is likely to help; try a region with clear edges, point at a streak of light, or mark the part that matters.`
}

function leftAlone(map: BlurMap): Verdict {
  const isPartlySoft = map.aperture + map.softness > PARTLY_SOFT
  const alone = { kernel: UNCHANGED, ...(isPartlySoft && { isPartlySoft }) }
  if (!isSharp(map) && map.inFocus < IN_FOCUS) {
    return { verdict: 'unfixable', ...alone, confidence: hundredths(1 - map.sharp), message: adviceOn(map) }
  }
  const message = isPartlySoft
    ? 'Part of the picture is out of focus. That may be meant, so it is left as it is.'
    : isSharp(map)
      ? 'The picture looks sharp: there is no blur to undo.'
      : 'Part of the picture is sharp, so it is left as it is; to sharpen a blurred part, mark it.'
  return { verdict: 'sharp', ...alone, confidence: hundredths(Math.max(0.5, map.sharp)), message }
}

export function verdictOnDefocus(defocus: Defocus, map: BlurMap): Verdict {
  const radii = defocus.radii.filter((radius) => radius > 0)
  if (radii.length === 0) {
    const message = 'Nothing in the picture is plainly out of focus.'
    return { verdict: isSharp(map) ? 'sharp' : 'unfixable', kernel: UNCHANGED, confidence: 0.5, message }
  }
  const kernel = typicalDisk(defocus)
  const share = Math.ceil((100 * radii.length) / defocus.radii.length)
  const message = `Found defocus in ${share} % of the picture, with a radius of about ${kernel.radius} pixels.`
  const confidence = hundredths((map.aperture + map.softness) / (1 - map.sharp))
  return { verdict: 'blurred', kernel, confidence, message, defocus }
}

/** The best of the candidates that differ from each other and from the `winner`. */
function runnersUpAmong(ranked: Scored[], winner?: Scored): RunnerUp[] {
  const shown = winner && !winner.path ? [winner] : []
  const first = shown.length
  for (const candidate of ranked) {
    if (shown.length - first === MOST_RUNNERS_UP) break
    if (!candidate.path && shown.every((other) => likenessOf(other, candidate) < SAME)) shown.push(candidate)
  }
  return shown
    .slice(first)
    .map((candidate) => ({ kernel: specOf(candidate), confidence: hundredths(candidate.confidence) }))
}

/** The best candidate that is likely to help. */
export const winnerAmong = (ranked: Scored[]): Scored | undefined => ranked.find(isWorthTrying)

/** `ranked` has the best first. With `isWanted`, the user has said what the blur is, and a soft picture gets it anyway. */
export function verdictOn(ranked: Scored[], map: BlurMap, isWanted = false): Verdict {
  const winner = winnerAmong(ranked) ?? (isWanted && !isSharp(map) ? ranked[0] : undefined)
  const runnersUp = runnersUpAmong(ranked, winner)
  if (!winner) return { ...leftAlone(map), runnersUp }
  const [kernel, field] = [specOf(winner), fieldOf(winner)]
  const found = { kernel, confidence: hundredths(winner.confidence), runnersUp, ...(field && { field }) }
  const name = field ? 'the shake of a camera that turned' : nameOf(kernel)
  if (isFound(winner)) return { verdict: 'blurred', message: `Found ${name}.`, ...found }
  const message = `The blur may be ${name}, but it is doubtful; try another model or a region with clear edges, or give the kernel.`
  return { verdict: 'doubtful', message, ...found }
}

export function verdictOnPoint({ kernel: taps, contrast, clipped }: PointOfLight): Verdict {
  const kernel = matrixSpec(taps)
  const confidence = hundredths((clipped ? 0.4 : 1) / (1 + EVEN_CONTRAST / contrast))
  if (confidence >= 0.5) {
    return { verdict: 'blurred', kernel, confidence, message: 'Took the blur from the point of light.' }
  }
  const advice = clipped
    ? 'is overexposed, so its shape is doubtful; try a fainter one'
    : 'is faint, so its shape is doubtful; try a brighter one'
  return { verdict: 'doubtful', kernel, confidence, message: `The point of light ${advice}.` }
}
