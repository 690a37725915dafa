import { extremeOf } from '../camera/flaws/gauge'
import type { Address } from '../engine/engine'
import type { Grid } from '../engine/grid'

const PROBES = 3000
/** A sky is plain if what stands out of it is so many times brighter than anything in it is darker. */
const PLAIN = 10
/** What the blur has left of a dark thing on a plain sky is taken to be at least one part in so many. */
const DEPTH = 4
/** In σ: how far the darkest of many smoothed pixels lies below their level by noise alone. */
const CHANCE = 1.5

/** The constraint u ≥ level, per channel of RGB. On a colour picture, u is in opponent colours. */
export class Floor {
  /** The levels, in the engine. */
  readonly address: Address

  constructor(
    private readonly grid: Grid,
    readonly levels: number[] = Array(grid.channels).fill(-Infinity),
  ) {
    this.address = grid.engine.allocateFrom(levels)
  }

  /** Projects u onto the constraint. */
  raise(u: Address): void {
    const { engine, columns, pitch, plane, height, channels } = this.grid
    const [rowBytes, planeBytes] = [pitch * engine.realBytes, plane * engine.realBytes]
    for (let y = 0; y < height; y++)
      engine.simd.raiseRow(u + y * rowBytes, this.address, columns, rowBytes, planeBytes, channels)
  }
}

export interface Sky {
  floor: number
  /** All that the channel shows is brighter than one even level: stars, beads, lamps at night. */
  isPlain: boolean
  /** And nothing but noise lies under that level, as a dim scene would. */
  isBare: boolean
}

/** Reads a smoothed plane. Light is never negative, unless the data plainly are, and never far under a plain sky. */
export function skyOf({ engine, width, height, pitch, plane }: Grid, smoothed: Address, noise: number): Sky {
  const values = engine.view(smoothed, plane)
  const stride = Math.ceil((width * height) / PROBES)
  const probes: number[] = []
  let [darkest, brightest] = [Infinity, -Infinity]
  for (let y = 0; y < height; y++) {
    const row = values.subarray(y * pitch, y * pitch + width)
    darkest = Math.min(darkest, extremeOf(row, -1))
    brightest = Math.max(brightest, extremeOf(row, 1))
  }
  for (let i = 0; i < width * height; i += stride) probes.push(values[Math.floor(i / width) * pitch + (i % width)])
  const level = Float64Array.from(probes).sort()[probes.length >> 1]
  const margin = CHANCE * noise
  const underSky = level - margin - DEPTH * Math.max(0, level - darkest - margin)
  const isPlain = brightest - level > PLAIN * Math.max(margin, level - darkest)
  const isBare = isPlain && level - darkest < 2 * margin
  return { floor: darkest < -2 * margin ? underSky : isPlain ? Math.max(0, underSky) : 0, isPlain, isBare }
}
