import type { Kernel, Size } from '../../contract/raster'
import { engineFor } from '../engine'
import { Canvas } from './canvas'
import { predictEdges } from './edges'
import { minimise, misfitAround, penalise } from './kernel-fit'
import { boundsOf, cleaned, IDENTITY, odd, peakOf, reframed } from './kernel-shape'
import { bestPart, shrinkScene, type Scene } from './scene'
import { P } from './tuning'

/** Called between rounds with the share of the work done. It may throw, to cancel. */
export type Tick = (fraction: number) => void

export interface Search {
  /** The largest side of the kernel. It sets how coarse the first level is. */
  size: number
  /** The weight of ‖k‖², as a share of the edges' energy. More finds long, faint paths; less finds tight ones. */
  spreading: number
}

interface Round {
  /** What a non-zero gradient costs. */
  cost: number
  spreading: number
  /** Taps under this share of the peak are dropped. */
  floor: number
  steps: number
}

const ZOOM = Math.SQRT2
/** The kernel's side at the coarsest level. */
const FIRST_SIDE = 5.5
/** A kernel longer than this gains nothing from a finer level, where the picture holds only noise. */
const LONGEST = 50

/** One alternation: the edges that the kernel implies, then the kernel that blurs those edges into the scene's. */
function improve(canvas: Canvas, kernel: Kernel, { cost, spreading, floor, steps }: Round): Kernel {
  const { engine, scene, area } = canvas
  return engine.scoped(() => {
    const edges = canvas.field()
    predictEdges(canvas, edges, kernel, cost)
    const energy = engine.simd.dot(edges, edges, 2 * area)
    if (energy === 0) return kernel
    const misfit = misfitAround(canvas, edges, kernel)
    penalise(misfit, kernel, spreading * energy, P('sm', 0.3) * scene.noise ** 2 * area)
    const fitted = minimise(engine, misfit, kernel, steps)
    return cleaned(fitted, floor * peakOf(fitted), P('cc', 0.025))
  })
}

/** The kernel magnified by `zoom`, in a window that leaves it room to grow up to `size`. */
function withRoom(kernel: Kernel, zoom: number, size: number): Kernel {
  const bounds = boundsOf(kernel)
  const sideFor = (used: number): number =>
    Math.max(3, Math.min(odd(size), odd(used * zoom * P('gf', 1) + P('grow', 8))))
  const window: Size = { width: sideFor(bounds.width), height: sideFor(bounds.height) }
  return reframed(kernel, zoom === 1 ? { x: Math.round(bounds.x), y: Math.round(bounds.y) } : bounds, window, zoom)
}

function runRounds(scene: Scene, start: Kernel, rounds: Round[], tick: Tick): Kernel {
  const engine = engineFor('f32')
  return engine.scoped(() => {
    const canvas = new Canvas(engine, scene, start)
    return rounds.reduce((kernel, round, index) => {
      tick(index / rounds.length)
      return improve(canvas, kernel, round)
    }, start)
  })
}

const extentOf = (kernel: Kernel): number => Math.max(boundsOf(kernel).width, boundsOf(kernel).height)

/** A free-form kernel, found on ever finer copies of the scene with ever weaker edges. */
export function findShake(whole: Scene, { size, spreading }: Search, tick: Tick): Kernel {
  const scene = bestPart(whole, Math.max(P('side', 400), 12 * size))
  const levels = 1 + Math.max(0, Math.round(Math.log(size / FIRST_SIDE) / Math.log(ZOOM)))
  const count = P('it', 8)
  let kernel = IDENTITY
  for (let level = 0; level < levels; level++) {
    const scale = ZOOM ** (level + 1 - levels)
    if (extentOf(kernel) > LONGEST) return withRoom(kernel, ZOOM / scale, size)
    const rounds = Array.from({ length: count }, (_, round) => {
      const done = (level + round / count) / levels
      const cost = Math.max(
        P('ln0', 0) * (scene.noise * scale) ** 2,
        P('l0', 0.004) * (P('l1', 0.001) / P('l0', 0.004)) ** done,
      )
      return { cost, spreading, floor: P('th', 0.03), steps: P('qp', 30) }
    })
    const part = bestPart(shrinkScene(scene, scale), P('side', 400))
    const start = withRoom(kernel, level === 0 ? 2 : ZOOM, size * scale)
    kernel = runRounds(part, start, rounds, (fraction) => tick(((level + fraction) / levels) ** 3))
  }
  return kernel
}

/** Sharpens a kernel that is nearly right, with weaker edges and less spreading than a search could risk. */
export function polishShake(scene: Scene, kernel: Kernel, size: number, tick: Tick): Kernel {
  if (extentOf(kernel) > ZOOM * LONGEST) return kernel
  const cost = Math.max(P('l2', 0.0004), P('ln', 1) * scene.noise ** 2)
  const round = { cost, spreading: P('gam2', 0.04), floor: P('th2', 0.025), steps: P('qp2', 50) }
  return runRounds(bestPart(scene, 512), withRoom(kernel, 1, size), Array(P('pol', 6)).fill(round), tick)
}
