import type { Size } from '../../contract/raster'
import { hasLearnedPass } from '../learned/pass'
import type { Plan } from '../model/plan'

/** In bytes: what one tile may take, unless its kernel needs more room, and what those that are under way take together. */
export const BUDGET = { tile: 256 * 2 ** 20, tiles: 768 * 2 ** 20 }
/** Planes in a tile's frame: for any, for each channel, for each channel of each objective, and for the network. */
const PLANES = { any: 14, channel: 6, objective: 10, network: 56 }

/** What solving takes for each pixel of a tile's frame. */
export function bytesPerPixel(plan: Plan, channels: number): number {
  const { settings, shots } = plan
  const objectives = 1 + shots.length + Number(settings.second !== 'none' && settings.second !== 'exposure')
  const bytes = settings.precision === 'f64' ? 8 : 4
  const planes = PLANES.any + channels * (PLANES.channel + PLANES.objective * objectives)
  return bytes * planes + (hasLearnedPass(plan) ? 4 * PLANES.network : 0)
}

/** The longest side of a frame within the budget. */
export const largestFrame = (plan: Plan, channels: number): number =>
  Math.sqrt(BUDGET.tile / bytesPerPixel(plan, channels))

/** How many tiles in frames of this size may be under way. A thread keeps its memory, so this bounds the threads too. */
export const tilesAtOnce = (plan: Plan, channels: number, { width, height }: Size): number =>
  Math.max(1, Math.floor(BUDGET.tiles / (width * height * bytesPerPixel(plan, channels))))
