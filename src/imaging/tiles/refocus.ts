import type { Mask } from '../../contract/mask'
import { convertSamples, cropRaster, type Rect, type Size } from '../../contract/raster'
import { boxOf } from '../blind/outline'
import { boxMean } from '../blind/plane'
import { MISSING, OVERLAID } from '../camera/flaws/marks'
import { planUnder } from '../model/automatic'
import { diskOf, layersOf, spreadOver } from '../operators/defocus'
import { overlapOf } from './outline'
import { restoreTile, type TileHooks, type TileJob, type TileResult } from './restore-tile'
import { cutMask } from './tiling'

/** A disk would make a part ring whose own blur is under this share of it, so it is not shown such parts. */
const SHARPER = 0.55
/** Around its share, a disk is undone so many of its radii and pixels further. */
const MARGIN = { radii: 2, pixels: 8 }
/** In pixels: inside an outline, the change fades in over this. */
const FEATHER = 6

const maskOf = ({ width, height }: Size, marks: Float32Array, markOf: (value: number, i: number) => number): Mask => ({
  width,
  height,
  data: Uint8Array.from(marks, markOf),
})

function feathered(outline: Mask): Float32Array {
  const inside = Float32Array.from(outline.data, (mark) => Number(mark > 0))
  return boxMean({ ...outline, values: inside }, FEATHER).values.map(
    (share, i) => inside[i] * Math.max(0, 2 * share - 1),
  )
}

/**
 * Restores a tile whose defocus varies. The proposal is a blend of restorations, each under one disk; one pass then holds
 * it against the data under the whole map. What is sharp, or outside the outline, comes back as it was.
 */
export function refocusTile({ outline, ...job }: TileJob, hooks: TileHooks = {}): TileResult {
  const { plan, observed, aside } = job
  const { width, height, channels } = observed
  const original = convertSamples(observed.data, 32)
  const blend = Float32Array.from(original)
  const changed = new Float32Array(width * height)
  const wanted = outline && feathered(outline)
  const layers = layersOf(plan.defocus!, observed)

  for (const [index, { radius, shares: all }] of layers.entries()) {
    const shares = wanted ? all.map((share, i) => share * wanted[i]) : all
    const box = boxOf(
      maskOf(observed, shares, (share) => Number(share > 0)),
      observed,
    )
    if (box.width <= 0 || hooks.cancelled?.()) continue
    const rect = overlapOf(grownBy(box, Math.ceil(MARGIN.radii * radius + MARGIN.pixels)), {
      x: 0,
      y: 0,
      width,
      height,
    })!
    const sharper = spreadOver(plan.defocus!, observed, (own) => Number(own < SHARPER * radius && own < radius - 1.5))
    const hidden = maskOf(observed, sharper, (share, i) => aside?.data[i] || (share > 0.5 ? MISSING : 0))
    const layer = {
      plan: planUnder(plan, diskOf(radius)),
      observed: cropRaster(observed, rect),
      snapshotsAt: undefined,
    }
    const { data } = restoreTile(
      { ...job, ...layer, aside: cutMask(hidden, rect, 'reflect'), depth: 32 },
      { cancelled: hooks.cancelled, onProgress: (_, done) => hooks.onProgress?.([], (index + done) / layers.length) },
    ).image
    for (let y = 0, from = 0; y < rect.height; y++) {
      for (let x = 0, pixel = (rect.y + y) * width + rect.x; x < rect.width; x++, pixel++) {
        // Where its samples are hidden, a restoration is only a guess.
        const share = shares[pixel] * Math.max(0, 1 - 2 * sharper[pixel])
        changed[pixel] += share
        for (let i = pixel * channels; i < (pixel + 1) * channels; i++) blend[i] += share * (data[from++] - original[i])
      }
    }
  }
  const kept = maskOf(observed, changed, (share, i) => (share > 0 ? (aside?.data[i] ?? 0) : OVERLAID))
  return restoreTile(
    { ...job, plan: { ...plan, hasHeadStart: false }, proposal: { width, height, channels, data: blend }, aside: kept },
    { ...hooks, onProgress: (traces) => hooks.onProgress?.(traces, 1) },
  )
}

function grownBy({ x, y, width, height }: Rect, margin: number): Rect {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin }
}
