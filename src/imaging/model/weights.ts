import type { Response } from '../camera/response'
import type { Address } from '../engine/engine'
import { Grid } from '../engine/grid'
import { createBlur } from '../operators/blur'
import { buildKernel } from '../operators/kernels'
import type { Term } from './term'

const SMOOTHING = buildKernel({ type: 'gaussian', sigma: 1, size: 5 })

/** A copy with less noise, so that weights taken from it do not follow the noise. */
export function smoothed(grid: Grid, image: Address): Address {
  const out = grid.allocate()
  grid.engine.scoped(() => createBlur(grid, SMOOTHING, 'reflect').forward(out, image))
  return out
}

/** Multiplies each sample's trust by σ over the noise at its brightness. */
export function trustByBrightness({ engine, length }: Grid, trust: Address, light: Address, response: Response): void {
  const [trusts, lights] = [engine.view(trust, length), engine.view(light, length)]
  for (let i = 0; i < length; i++) trusts[i] *= response.surenessAt(lights[i])
}

/** Writes a plane of σ over the noise at the brightness of an RGB picture. */
export function weighByBrightness(grid: Grid, weights: Address, picture: Address, response: Response): void {
  const { engine, plane, channels } = grid
  engine.scoped(() => {
    const mean = engine.allocate(plane)
    for (let c = 0; c < channels; c++) engine.simd.combine(mean, 1, mean, 1 / channels, grid.planeOf(picture, c), plane)
    const lights = engine.view(smoothed(new Grid(engine, grid.width, grid.height, 1), mean), plane)
    const out = engine.view(weights, plane)
    for (let i = 0; i < plane; i++) out[i] = response.surenessAt(lights[i])
  })
}

/** A plane of Bᵀ trust², at most 1. A pixel that the data hardly see may drift for long, and to no visible end. */
export function heedOf({ engine, plane }: Grid, term: Term): Address {
  const heed = engine.allocate(plane)
  term.addBound(heed, 1)
  const values = engine.view(heed, plane)
  for (let i = 0; i < plane; i++) values[i] = Math.min(1, Math.max(0, values[i]))
  return heed
}
