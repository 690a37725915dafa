import type { Kernel, Size } from '../../contract/raster'
import { engineFor } from '../engine'
import { Canvas } from './canvas'
import { predictEdges } from './edges'
import { minimise, misfitAround } from './kernel-fit'
import { boundsOf, cleaned, IDENTITY, peakOf, reframed } from './kernel-shape'
import { shrinkScene, type Scene } from './scene'
import { P } from './tuning'

const odd = (length: number): number => 2 * Math.floor(length / 2) + 1

function improve(canvas: Canvas, kernel: Kernel, cost: number): Kernel {
  const { engine } = canvas
  return engine.scoped(() => {
    const edges = canvas.field()
    predictEdges(canvas, edges, kernel, cost)
    const { slope, curvature } = misfitAround(canvas, edges, kernel)
    const middle = curvature.values.length >> 1
    const ridge = P('gam', 0.02) * curvature.values[middle]
    curvature.values[middle] += ridge
    kernel.values.forEach((value, i) => (slope.values[i] += ridge * value))
    const fitted = minimise(engine, { slope, curvature }, kernel)
    return cleaned(fitted, P('th', 0.05) * peakOf(fitted), P('cc', 0.025))
  })
}

/** A free-form kernel of at most `size` pixels a side, found on ever finer copies of the scene. */
export function findShake(scene: Scene, size: number, tick: (fraction: number) => void): Kernel {
  const engine = engineFor('f32')
  const step = P('step', Math.SQRT2)
  const levels = 1 + Math.max(0, Math.round(Math.log(size / P('first', 5.5)) / Math.log(step)))
  const rounds = P('it', 8)
  let kernel = IDENTITY
  for (let level = 0; level < levels; level++) {
    const scale = step ** (level + 1 - levels)
    const bounds = boundsOf(kernel)
    const sideFor = (used: number): number => Math.min(odd(size * scale), odd(used * step + P('grow', 100)))
    const window: Size = { width: sideFor(bounds.width), height: sideFor(bounds.height) }
    kernel = reframed(kernel, bounds, window, level === 0 ? 2 : step)
    engine.scoped(() => {
      const canvas = new Canvas(engine, shrinkScene(scene, scale), window)
      for (let round = 0; round < rounds; round++) {
        const done = (level + round / rounds) / levels
        kernel = improve(canvas, kernel, P('l0', 0.004) * (P('l1', 0.001) / P('l0', 0.004)) ** done)
        tick(done * scale)
      }
    })
  }
  return kernel
}
