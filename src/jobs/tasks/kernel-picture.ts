import type { Tile } from '../../contract/api/images'
import { resolveKernel } from '../restore/kernel'
import type { Task } from '../task'

/** Below 1, so that the faint parts of a shake's path show. */
const GAMMA = 0.6

/** A kernel in grey, its largest entry white. */
const kernelPicture: Task<Parameters<typeof resolveKernel>[0], Tile> = async (spec) => {
  const { width, height, values } = (await resolveKernel(spec)).kernel
  const peak = values.reduce((most, value) => Math.max(most, value))
  const pixels = new Uint8Array(4 * values.length).fill(255)
  values.forEach((value, i) => pixels.fill(Math.round(255 * Math.max(0, value / peak) ** GAMMA), 4 * i, 4 * i + 3))
  return { width, height, pixels }
}

export default kernelPicture
