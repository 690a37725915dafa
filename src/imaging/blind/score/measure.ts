import type { Rect } from '../../../contract/raster'
import { engineFor } from '../../engine/engine'
import { kernelOn, type Candidate } from '../candidate'
import { BLOCK } from '../map/inputs'
import { MapNetwork } from '../map/network'
import {
  levelFor,
  levelWithin,
  offsetOf,
  roomIn,
  scaleOf,
  sceneIn,
  tellingWindows,
  viewOf,
  type Pyramid,
} from '../pyramid'
import type { Reading } from '../scene'
import { ErrorGauge, type Change, type Look } from './error'
import { Patch, type Outcome, type Texture } from './patch'

/** In pixels: the longest that a blur is where it is scored, and the least that the picture's shorter side is. */
const [LONGEST, LEAST_SIDE] = [48, 2 * BLOCK]
/** Windows are this many kernels wide, or as few blocks, and have about this many pixels in all. */
const WINDOW = { kernels: 5, blocks: 5, pixels: 90_000 }

/** Where all of a picture's candidates are tried, so that their scores compare. */
export interface Sample {
  level: number
  windows: Rect[]
}

/** What a candidate does to one window. */
export interface Measurement extends Outcome {
  /** How much there is to see in the window, and of what kind. */
  weight: number
  texture: Texture
  before: Look
  after: Look & Change
  noise: number
  clipped: number
}

/** The sample for a blur of about this length. One that varies over the picture needs more of it. */
export function sampleFor(pyramid: Pyramid, length: number, isVarying: boolean): Sample {
  const level = Math.min(levelWithin(length, LONGEST), levelFor(pyramid, LEAST_SIDE))
  const blocks = Math.max(WINDOW.blocks, (WINDOW.kernels * length * scaleOf(level)) / BLOCK)
  // Less the margins, an odd number of blocks fills the network's grain.
  const side = BLOCK * (2 * Math.round((blocks - 1) / 2) + 1)
  const count = Math.max(2, Math.round(((isVarying ? 2 : 1) * WINDOW.pixels * roomIn(pyramid) ** 4) / side ** 2))
  const windows = tellingWindows(pyramid, level, Array<number>(count).fill(side))
  const isNew = ({ x, y }: Rect, i: number): boolean =>
    windows.findIndex((other) => other.x === x && other.y === y) === i
  return { level, windows: windows.filter(isNew) }
}

/** By window, and then by candidate. */
export function measure(pyramid: Pyramid, { level, windows }: Sample, candidates: Candidate[]): Measurement[][] {
  const engine = engineFor('f32')
  const nameOf = ({ light, isPrint, withoutLamps }: Reading): string => [light, !isPrint, !withoutLamps].join()
  const uniform = candidates.map((candidate) => (candidate.path ? undefined : kernelOn(candidate, level)))
  const measureIn = (network: MapNetwork, rect: Rect): Measurement[] => {
    const view = viewOf(pyramid, level, rect)
    const gauge = new ErrorGauge(engine, network, view)
    const patches = new Map<string, Patch>()
    const noise = view.exposure.gains[0] * view.exposure.noises[0] * scaleOf(level)
    const clipped = view.layer.clipped.reduce((sum, share) => sum + share, 0) / view.layer.clipped.length
    return candidates.map((candidate, i) => {
      const patch = patches.get(nameOf(candidate)) ?? new Patch(engine, sceneIn(view, candidate))
      patches.set(nameOf(candidate), patch)
      const kernel = uniform[i] ?? kernelOn(candidate, level, offsetOf(pyramid, view))
      const after = gauge.after(kernel, candidate.light > 0)
      return { ...patch.improvementBy(kernel), weight: patch.weight, before: gauge.before, after, noise, clipped }
    })
  }
  return engine.scoped(() => {
    const network = new MapNetwork(engine)
    return windows.map((rect) => engine.scoped(() => measureIn(network, rect)))
  })
}
