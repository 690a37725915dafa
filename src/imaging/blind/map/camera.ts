import type { Raster } from '../../../contract/raster'
import { blendOf } from '../../camera/colour'
import { engineFor } from '../../engine/engine'
import { fillHoles } from '../plane'
import { headOf, type Head } from './cells'
import { CELL, pooled } from './inputs'
import { MapNetwork } from './network'
import { OUTPUTS } from './weights'

/** What a camera did to a picture. */
export interface Processing {
  /** The amounts of its unsharp mask and of its tone curve. */
  sharpening: number
  steepening: number
  /** The error of the brightness at the frequencies that a blur lets through: noise, and what a denoiser and JPEG took. */
  grain: number
  /** The log odds that the blur acted on light, which spreads the bright side of an edge, and not on the stored values. */
  linearity: number
}

/** Undefined if the windows show nothing. */
export function readProcessing(windows: Raster[]): Processing | undefined {
  const engine = engineFor('f32')
  const cells = engine.scoped(() => {
    const network = new MapNetwork(engine)
    return windows.flatMap((window) => {
      const tones = { ...window, values: blendOf(window, [1 / 3, 1 / 3, 1 / 3]) }
      const { outputs, contrasts } = network.run(fillHoles(tones))
      return [...pooled(tones, CELL).values].flatMap((tone, cell) => {
        if (Number.isNaN(tone)) return []
        const own = outputs.subarray(OUTPUTS * cell)
        const read = (head: Head, bin = 0): number => headOf(own, head)[bin]
        const grain = Math.sqrt(window.channels) * contrasts[cell] * Math.exp(read('grain'))
        const linearity = read('light', 1) - read('light')
        return { sharpening: read('sharpening'), steepening: read('steepening'), grain, linearity }
      })
    })
  })
  if (cells.length === 0) return undefined
  const mean = (of: keyof Processing): number => cells.reduce((sum, cell) => sum + cell[of], 0) / cells.length
  return {
    sharpening: mean('sharpening'),
    steepening: mean('steepening'),
    grain: mean('grain'),
    linearity: mean('linearity'),
  }
}
