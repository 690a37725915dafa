import type { Address } from '../engine/engine'
import type { Grid } from '../engine/grid'
import type { Operator } from '../operators/blur'
import { smoothed } from './weights'

/** The share of a lamp's blurred light that no kernel, curve or JPEG accounts for. */
const GLARE = 0.1
/** Around a lamp so many times brighter than white, a pixel is spoilt once this share of its light fell under glare. */
const SPOILING = { brightness: 4, share: 0.2 }

export interface Lighting {
  /** A rough restoration, in RGB. */
  pilot: Address
  blur: Operator
  white: number
  noise: number
}

/** The light in the pilot's brightest channel beyond `level`, in every channel. */
function lampsAbove(grid: Grid, pilot: Address, level: number): Address {
  const { engine, plane, channels } = grid
  const lamps = grid.allocate()
  engine.view(lamps, plane).fill(level)
  for (let c = 0; c < channels; c++) engine.simd.larger(lamps, lamps, grid.planeOf(pilot, c), plane)
  const excess = engine.view(lamps, plane)
  for (let i = 0; i < plane; i++) excess[i] -= level
  for (let c = 1; c < channels; c++) engine.copy(grid.planeOf(lamps, c), lamps, plane)
  return lamps
}

/** The noise that these lamps add to each sample, in σ. */
function glareOf(grid: Grid, lamps: Address, { blur, white, noise }: Lighting): Address {
  const spread = grid.allocate()
  blur.forward(spread, lamps)
  const glare = smoothed(grid, spread)
  const values = grid.engine.view(glare, grid.length)
  for (let i = 0; i < values.length; i++) values[i] = (GLARE / noise) * Math.min(white, values[i])
  return glare
}

/** Adds to each sample's noise a share of the light that it got from whatever is brighter than white. */
export function distrustGlare(grid: Grid, trust: Address, lighting: Lighting): void {
  const { engine, length } = grid
  if (engine.simd.largest(lighting.pilot, length) <= lighting.white) return
  engine.scoped(() => {
    const glare = engine.view(glareOf(grid, lampsAbove(grid, lighting.pilot, lighting.white), lighting), length)
    const trusts = engine.view(trust, length)
    for (let i = 0; i < length; i++) trusts[i] /= Math.sqrt(1 + (trusts[i] * glare[i]) ** 2)
  })
}

/** The pilot took the samples under glare at their word, and rings around strong lamps. There it goes back to its blur. */
export function calmAroundLamps(grid: Grid, lighting: Lighting): void {
  const { engine, length } = grid
  const { pilot, blur, white } = lighting
  if (engine.simd.largest(pilot, length) <= SPOILING.brightness * white) return
  engine.scoped(() => {
    const work = glareOf(grid, lampsAbove(grid, pilot, SPOILING.brightness * white), lighting)
    const images = [work, pilot, grid.allocate(), grid.allocate(), lampsAbove(grid, pilot, white)]
    const [scratch, lights, spoilt, soft, excess] = images.map((image) => engine.view(image, length))
    for (let i = 0; i < length; i++) scratch[i] = 1 - 1 / (1 + scratch[i] ** 2)
    blur.adjoint(images[2], work)
    for (let i = 0; i < length; i++) scratch[i] = Math.min(white, lights[i])
    blur.forward(images[3], work)
    for (let i = 0; i < length; i++) {
      // Beyond the picture's edge, a field gives no blur.
      const isCalmed = excess[i] < white * 1e-6 && soft[i] !== 0
      if (isCalmed) lights[i] += Math.min(1, spoilt[i] / SPOILING.share) * (soft[i] - lights[i])
    }
  })
}
