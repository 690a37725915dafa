// What the network's outputs mean. A blur's size is the standard deviation of its light along its longest axis.
import { engineFor } from '../../engine/engine'
import { fillHoles } from '../plane'
import { offsetOf, scaleOf, type Pyramid, type View } from '../pyramid'
import { CELL, LEAST_CONTRAST, pooled } from './inputs'
import { MapNetwork } from './network'
import { OUTPUTS } from './weights'

/** Where each head's outputs start and end. Those of more than one are logits. */
export const HEADS = {
  kind: [0, 4],
  round: [4, 20],
  path: [20, 36],
  direction: [36, 52],
  width: [52, 60],
  error: [60, 61],
  sharpening: [61, 62],
  steepening: [62, 63],
  grain: [63, 64],
  light: [64, 66],
}
export type Head = keyof typeof HEADS

/** In pixels of the level that was read. */
export const sizeOfBin = (bin: number): number => 0.7 * 2 ** (bin / 3)
export const binOfSize = (size: number): number => 3 * Math.log2(size / 0.7)
/** Blurs of so many of the smallest sizes are any lens's own softness. */
const SLIGHT = 2
/** A cell may have this share of unknown pixels, and this share of its noise is taken off its contrast. */
const [MOSTLY_KNOWN, NOISE_SHARE] = [0.1, 0.99]

export interface Cell {
  /** From the picture's centre, in pixels of the level that was read. */
  x: number
  y: number
  /** How much there is to see: the contrast of its detail beyond the noise, or 0 where pixels are unknown. */
  weight: number
  /** The odds of each kind, which add up to 1. */
  sharp: number
  aperture: number
  softness: number
  path: number
  outputs: Float32Array
}

export function oddsFrom(logits: Float32Array): Float32Array {
  const odds = new Float32Array(logits.length)
  let total = 0
  for (let i = 0; i < odds.length; i++) total += odds[i] = Math.exp(logits[i])
  for (let i = 0; i < odds.length; i++) odds[i] /= total
  return odds
}

export const headOf = (outputs: Float32Array, head: Head): Float32Array => outputs.subarray(...HEADS[head])

export function kindsIn(outputs: Float32Array): Pick<Cell, 'sharp' | 'aperture' | 'softness' | 'path'> {
  const [round, long] = (['round', 'path'] as const).map((head) =>
    oddsFrom(headOf(outputs, head)).reduce((sum, odds, bin) => (bin < SLIGHT ? sum : sum + odds), 0),
  )
  const odds = oddsFrom(headOf(outputs, 'kind'))
  const [aperture, softness, path] = [odds[1] * round, odds[2] * round, odds[3] * long]
  return { sharp: 1 - aperture - softness - path, aperture, softness, path }
}

/** The cells of each view, row by row. The views' sides are whole blocks. */
export function cellsIn(pyramid: Pyramid, views: View[]): Cell[] {
  const planes = views.map(({ layer }) => ({ ...layer, values: layer.encoded }))
  const engine = engineFor('f32')
  const maps = engine.scoped(() => {
    const network = new MapNetwork(engine)
    return planes.map((plane) => network.run(fillHoles(plane)))
  })
  return maps.flatMap(({ width, height, outputs: all, contrasts }, index) => {
    const middle = offsetOf(pyramid, views[index])
    const holes = planes[index].values.map((tone) => Number(Number.isNaN(tone)))
    const unknown = pooled({ ...planes[index], values: holes }, CELL).values
    const grain = LEAST_CONTRAST + pyramid.exposure.noises[0] * scaleOf(views[index].level)
    return Array.from(contrasts, (contrast, i): Cell => {
      const outputs = all.subarray(OUTPUTS * i, OUTPUTS * (i + 1))
      return {
        x: middle.x + CELL * ((i % width) + 0.5 - width / 2),
        y: middle.y + CELL * (Math.floor(i / width) + 0.5 - height / 2),
        weight: unknown[i] > MOSTLY_KNOWN ? 0 : contrast - NOISE_SHARE * Math.min(contrast, grain),
        ...kindsIn(outputs),
        outputs,
      }
    })
  })
}

/** The cells' mean outputs. The network was trained so that mean logits give the odds for the cells together. */
export function pooledOutputs(cells: Cell[], shareOf: (cell: Cell) => number): Float32Array {
  const sums = new Float32Array(OUTPUTS)
  let total = 1e-20
  for (const cell of cells) {
    const weight = cell.weight * shareOf(cell)
    for (let i = 0; i < OUTPUTS; i++) sums[i] += weight * cell.outputs[i]
    total += weight
  }
  return sums.map((sum) => sum / total)
}
