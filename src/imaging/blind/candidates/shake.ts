import type { Kernel, Size } from '../../../contract/raster'
import { engineFor } from '../../engine/engine'
import { boundsOf, cleaned, odd, peakOf, reframed } from '../kernel-shape'
import { sceneIn, type View } from '../pyramid'
import type { Reading } from '../scene'
import { Canvas } from './canvas'
import { predictEdges, type EdgeModel } from './edges'
import { minimise, misfitAround, penalise, sumOf, type Quadratic } from './kernel-fit'

/** Called between rounds. It may throw, to cancel. */
export type Tick = () => void

/** How a free-form kernel is fitted. */
export interface Manner extends Reading, Omit<EdgeModel, 'paper'> {
  /** The weight of ‖k‖², as a share of the edges' energy. More finds long, faint paths; less finds tight ones. */
  spreading: number
  /** Taps under this share of the peak are dropped. More clears haze; less keeps the fast parts of a path. */
  floor: number
  rounds: number
  /** FISTA steps for each kernel. */
  steps: number
}

/** In variances of the noise: the least cost of an edge, and the weight of the kernel's roughness per pixel. */
const LEAST_COST = 2
const SMOOTHING = 3
/** An island of taps with less than this share of the heaviest one's weight is noise. */
export const LEAST_ISLAND = 0.02
/** In pixels: how much a kernel may grow within a level. */
const GROWTH = 8

/** The misfit between the scene's edges and those that the kernel implies, blurred; undefined if it implies none. */
export function edgeMisfit(
  canvas: Canvas,
  kernel: Kernel,
  manner: Omit<Manner, 'floor' | 'steps'>,
  paper?: number,
): Quadratic | undefined {
  const { engine, scene, area } = canvas
  const variance = scene.noise ** 2
  return engine.scoped(() => {
    const edges = canvas.field()
    predictEdges(canvas, edges, kernel, { ...manner, cost: Math.max(manner.cost, LEAST_COST * variance), paper })
    const energy = canvas.energyInCore(edges)
    if (energy === 0) return undefined
    const share = energy / engine.simd.dot(edges, edges, 2 * area)
    const misfit = misfitAround(canvas, edges, kernel, share)
    penalise(misfit, kernel, manner.spreading * energy, SMOOTHING * variance * area * share)
    return misfit
  })
}

/** Alternates between the edges that the kernel implies and the kernel that blurs those edges into the views'. */
export function fitShake(views: View[], kernel: Kernel, manner: Manner, tick: Tick): Kernel {
  const engine = engineFor('f32')
  const { paper, gains } = views[0].exposure
  const white = manner.isPrint && paper !== undefined ? paper * gains[0] : undefined
  return engine.scoped(() => {
    const canvases = views.map((view) => new Canvas(engine, sceneIn(view, manner), kernel))
    for (const canvas of canvases) canvas.fillHighlights(kernel)
    for (let round = 0; round < manner.rounds; round++) {
      tick()
      const misfits = canvases.flatMap((canvas) => edgeMisfit(canvas, kernel, manner, white) ?? [])
      if (misfits.length === 0) break
      const fitted = minimise(engine, sumOf(misfits), kernel, manner.steps)
      kernel = cleaned(fitted, manner.floor * peakOf(fitted), LEAST_ISLAND)
    }
    return kernel
  })
}

/** The kernel magnified by `zoom`, in a window that leaves it room to grow up to `size`. */
export function withRoom(kernel: Kernel, zoom: number, size: number): Kernel {
  const bounds = boundsOf(kernel)
  const sideFor = (used: number): number => Math.max(3, odd(Math.min(size - 1, used * zoom + GROWTH)))
  const window: Size = { width: sideFor(bounds.width), height: sideFor(bounds.height) }
  // Half a pixel's shift would blur a kernel that is not being resampled anyway.
  return reframed(kernel, zoom === 1 ? { x: Math.round(bounds.x), y: Math.round(bounds.y) } : bounds, window, zoom)
}
