import type { Kernel, Size } from '../../../contract/raster'
import { engineFor } from '../../engine/engine'
import { Canvas } from './canvas'
import { predictEdges } from './edges'
import { minimise, misfitAround, penalise } from './kernel-fit'
import { boundsOf, cleaned, IDENTITY, odd, peakOf, reframed } from '../kernel-shape'
import { bestPart, shrinkScene, type Scene } from '../scene'

/** Called between rounds with the share of the work done. It may throw, to cancel. */
export type Tick = (fraction: number) => void

export interface Search {
  /** The largest side of the kernel. It sets how coarse the first level is. */
  size: number
  /** The weight of ‖k‖², as a share of the edges' energy. More finds long, faint paths; less finds tight ones. */
  spreading: number
  /** Taps under this share of the peak are dropped. More clears haze; less keeps the fast parts of a path. */
  floor: number
}

interface Stage extends Omit<Search, 'size'> {
  /** What a non-zero gradient costs, by the share of the rounds done. */
  cost: (done: number) => number
  /** FISTA steps for each kernel. */
  steps: number
  /** The stage looks at this many pixels squared at most, and has fewer rounds when it looks at many. */
  side: number
  mostRounds: number
  pixelRounds: number
}

const SEARCH = { steps: 30, side: 384, mostRounds: 8, pixelRounds: 750_000 }
const POLISH = { spreading: 0.03, floor: 0.015, steps: 50, side: 448, mostRounds: 10, pixelRounds: 1_200_000 }
const EDGE_COST = { first: 0.004, last: 0.001, polish: 0.0003 }
/** In variances of the noise: the least cost of an edge, and the weight of the kernel's roughness per pixel. */
const LEAST_COST = 2
const SMOOTHING = 3
/** An island of taps with less than this share of the heaviest one's weight is noise. */
const LEAST_ISLAND = 0.02

const ZOOM = Math.SQRT2
/** In pixels: the kernel's side at the coarsest level, and how much it may grow within a level. */
const FIRST_SIDE = 5.5
const GROWTH = 8
/** A kernel longer than this gains nothing from a finer level, where the picture holds only noise. */
const LONGEST = 50

/** One alternation: the edges that the kernel implies, then the kernel that blurs those edges into the scene's. */
function improve(canvas: Canvas, kernel: Kernel, cost: number, { spreading, floor, steps }: Stage): Kernel {
  const { engine, scene, area } = canvas
  const variance = scene.noise ** 2
  return engine.scoped(() => {
    const edges = canvas.field()
    predictEdges(canvas, edges, kernel, Math.max(cost, LEAST_COST * variance))
    const energy = engine.simd.dot(edges, edges, 2 * area)
    if (energy === 0) return kernel
    const misfit = misfitAround(canvas, edges, kernel)
    penalise(misfit, kernel, spreading * energy, SMOOTHING * variance * area)
    const fitted = minimise(engine, misfit, kernel, steps)
    return cleaned(fitted, floor * peakOf(fitted), LEAST_ISLAND)
  })
}

function runStage(scene: Scene, kernel: Kernel, stage: Stage, tick: Tick): Kernel {
  const engine = engineFor('f32')
  const part = bestPart(scene, stage.side)
  const rounds = Math.min(stage.mostRounds, Math.round(stage.pixelRounds / part.brightness.values.length))
  return engine.scoped(() => {
    const canvas = new Canvas(engine, part, kernel)
    for (let round = 0; round < rounds; round++) {
      tick(round / rounds)
      kernel = improve(canvas, kernel, stage.cost(round / rounds), stage)
    }
    return kernel
  })
}

/** The kernel magnified by `zoom`, in a window that leaves it room to grow up to `size`. */
function withRoom(kernel: Kernel, zoom: number, size: number): Kernel {
  const bounds = boundsOf(kernel)
  const sideFor = (used: number): number => Math.max(3, odd(Math.min(size, used * zoom + GROWTH)))
  const window: Size = { width: sideFor(bounds.width), height: sideFor(bounds.height) }
  // Half a pixel's shift would blur a kernel that is not being resampled anyway.
  return reframed(kernel, zoom === 1 ? { x: Math.round(bounds.x), y: Math.round(bounds.y) } : bounds, window, zoom)
}

function extentOf(kernel: Kernel): number {
  const { width, height } = boundsOf(kernel)
  return Math.max(width, height)
}

/** Copies of the scene, each ZOOM times the size of the one before, up to the scene itself. */
function pyramidOf(scene: Scene, levels: number): Scene[] {
  const copies = [scene, shrinkScene(scene, 1 / ZOOM)]
  while (copies.length < levels) copies.push(shrinkScene(copies[copies.length - 2], 1 / 2))
  return copies.slice(0, levels).reverse()
}

/** A free-form kernel, found on ever finer copies of the scene with ever weaker edges. */
export function findShake(scene: Scene, { size, ...habits }: Search, tick: Tick): Kernel {
  const levels = 1 + Math.max(0, Math.round(Math.log(size / FIRST_SIDE) / Math.log(ZOOM)))
  const pyramid = pyramidOf(bestPart(scene, Math.max(SEARCH.side, 10 * size)), levels)
  let kernel = IDENTITY
  for (const [level, copy] of pyramid.entries()) {
    const scale = copy.scale / scene.scale
    if (extentOf(kernel) > LONGEST) return withRoom(kernel, ZOOM / scale, size)
    const overall = (done: number): number => (level + done) / levels
    const cost = (done: number): number => EDGE_COST.first * (EDGE_COST.last / EDGE_COST.first) ** overall(done)
    // The first guess is slightly blurred: a single tap is a fixed point of the alternation.
    const start = withRoom(kernel, level === 0 ? 2 : ZOOM, size * scale)
    kernel = runStage(copy, start, { ...SEARCH, ...habits, cost }, (done) => tick(overall(done) ** 3))
  }
  return kernel
}

/** Sharpens a kernel that is nearly right, with weaker edges and less spreading than a search could risk. */
export function polishShake(scene: Scene, kernel: Kernel, size: number, tick: Tick): Kernel {
  if (extentOf(kernel) > ZOOM * LONGEST) return kernel
  return runStage(scene, withRoom(kernel, 1, size), { ...POLISH, cost: () => EDGE_COST.polish }, tick)
}
