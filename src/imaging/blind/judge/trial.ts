import type { Rect } from '../../../contract/raster'
import { engineFor } from '../../engine/engine'
import { buildKernel } from '../../operators/kernels'
import { kernelOn, lengthOf, overreachOf, type Candidate } from '../candidate'
import { offsetOf, scaleOf, sceneIn, sizeAt, spreadWindows, viewOf, type Pyramid, type View } from '../pyramid'
import { readingOf, type Reading } from '../scene'
import { Witness, type Outcome } from './witness'

/** What each respect of an outcome counts for. */
const WORTH: Outcome = { scatter: 1, misfit: 1, tilt: 0.03 }
/** A further light of the kernel's shape is a patch that it restores to a point, which clipping hides from a witness. */
const LIGHTS = { worth: 0.015, most: 8 }
/** A kernel is heard on the finest level where it is at most this long, and an octave above if that is wide enough. */
const LONGEST_HEARD = 56
const OVERREACH = 0.3
export const LENS_SIGMA = 0.7
const LEAST_HEARD_SIDE = 160
/** A hearing's windows are this many kernels wide, with about this many pixels in all. */
const WINDOW = { kernels: 6, least: 192, overlap: 32, pixels: 420_000 }
/** Smaller ones where the kernel changes across them. */
const VARYING_WINDOW = { kernels: 4, least: 104 }

/** A candidate's merit on one window, and how much there is to see in it. */
export interface Testimony {
  merit: number
  weight: number
}

/** By view, and then by candidate. `offsets` are the views'. */
function testimoniesOf(views: View[], candidates: Candidate[], offsets?: { x: number; y: number }[]): Testimony[][] {
  const engine = engineFor('f32')
  const testimonies = views.map((): Testimony[] => [])
  const nameOf = ({ light, isPrint, withoutLamps }: Reading): string => [light, !isPrint, !withoutLamps].join()
  for (const reading of new Set(candidates.map(nameOf))) {
    const heard = [...candidates.keys()].filter((i) => nameOf(candidates[i]) === reading)
    const uniform = heard.map((i) => (candidates[i].path ? undefined : kernelOn(candidates[i], views[0].level)))
    views.forEach((view, place) =>
      engine.scoped(() => {
        const witness = new Witness(engine, sceneIn(view, candidates[heard[0]]))
        heard.forEach((i, j) => {
          const gain = witness.gainOf(uniform[j] ?? kernelOn(candidates[i], view.level, offsets?.[place]))
          const merit = WORTH.scatter * gain.scatter + WORTH.misfit * gain.misfit + WORTH.tilt * gain.tilt
          testimonies[place][i] = { merit, weight: witness.weight }
        })
      }),
    )
  }
  return testimonies
}

/** Each candidate's mean merit over the windows, which count by their edges. */
export function meritsFrom(testimonies: Testimony[][], candidates: Candidate[]): number[] {
  return candidates.map(({ lights = 0 }, i) => {
    const sum = testimonies.reduce((total, heard) => total + heard[i].merit * heard[i].weight, 0)
    const weight = testimonies.reduce((total, heard) => total + heard[i].weight, 1e-9)
    return sum / weight + LIGHTS.worth * Math.min(LIGHTS.most, lights)
  })
}

export function meritsOn(views: View[], candidates: Candidate[]): number[] {
  return meritsFrom(testimoniesOf(views, candidates), candidates)
}

/** Every photo is a little soft, and is meant to be. This is that softness, at the scale at which `candidate` is heard. */
export function lensBeside(pyramid: Pyramid, candidate: Candidate): Candidate {
  const [level] = hearingLevels(pyramid, candidate)
  return { ...readingOf(candidate), level, kernel: buildKernel({ type: 'gaussian', sigma: LENS_SIGMA }), merit: 0 }
}

/** The levels on which a blur of this candidate's length shows best. */
export function hearingLevels({ bounds }: Pyramid, candidate: Candidate): number[] {
  const finest = Math.max(0, Math.ceil(2 * Math.log2(lengthOf(candidate) / LONGEST_HEARD)))
  // A coarser window holds more of a field's change.
  const coarser = finest + (candidate.path ? 1 : 2)
  const { width, height } = sizeAt(bounds, coarser)
  return Math.min(width, height) < LEAST_HEARD_SIDE ? [finest] : [finest, coarser]
}

/** What a kernel that is long for its picture pays for that. */
export const overreachCharge = ({ bounds }: Pyramid, candidate: Candidate): number =>
  OVERREACH * overreachOf(candidate, bounds)

/** The windows that candidates are heard on: all over one level, and so mostly new to them. */
export function hearingWindows(pyramid: Pyramid, level: number, candidates: Candidate[]): Rect[] {
  const longest = Math.max(...candidates.map(lengthOf)) * scaleOf(level)
  const shape = candidates.some(({ path }) => path) ? VARYING_WINDOW : WINDOW
  const side = Math.max(shape.least, Math.round(shape.kernels * longest))
  return spreadWindows(pyramid, level, side, WINDOW.pixels / side ** 2, WINDOW.overlap)
}

export function hear(pyramid: Pyramid, level: number, windows: Rect[], candidates: Candidate[]): Testimony[][] {
  const views = windows.map((rect) => viewOf(pyramid, level, rect))
  const offsets = views.map((view) => offsetOf(pyramid, view))
  return testimoniesOf(views, candidates, offsets)
}
