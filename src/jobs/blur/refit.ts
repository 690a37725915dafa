import { parseSettings } from '../../contract/settings'
import { lengthOf, type Scored } from '../../imaging/blind/candidate'
import { extentOf } from '../../imaging/blind/kernel-shape'
import { withRoom } from '../../imaging/blind/candidates/shake'
import { scaleOf, sizeAt } from '../../imaging/blind/pyramid'
import { readingOf } from '../../imaging/blind/scene'
import type misfitTask from '../tasks/blur-misfit'
import type refitTask from '../tasks/blur-refit'
import type viewsTask from '../tasks/blur-views'
import type { Search } from './search'

const ROUNDS = 5
/** In pixels. All that a shorter kernel can be off by is its thickness, and no fit tells that from the scene's softness. */
const LEAST_LENGTH = 14
/** Each of two windows is this many kernels wide, within these pixels. */
const WINDOW = { kernels: 6, least: 400, most: 640 }

/** A free-form kernel, fitted again to what the network restores with it. Its score stays, and so does the verdict. */
export async function refitByNetwork(
  { pool, signal, pyramid, size }: Search,
  found: Scored,
  onProgress: (fraction: number) => void,
): Promise<Scored> {
  if (lengthOf(found) < LEAST_LENGTH) return found
  const { level } = found
  const start = withRoom(found.kernel, 1, size * scaleOf(level))
  let kernel = start
  const side = Math.min(WINDOW.most, Math.max(WINDOW.least, WINDOW.kernels * extentOf(kernel)))
  const { width, height } = sizeAt(pyramid.bounds, level)
  const sides = width * height > 1.5 * side * side ? [side, side] : [Infinity]
  const views = await pool.run<typeof viewsTask>('blur-views', { pyramid, level, sides }, { signal })
  const common = { reading: readingOf(found), defaults: parseSettings({}) }
  for (let round = 0; round < ROUNDS; round++) {
    const misfits = await Promise.all(
      views.map((view, index) =>
        pool.run<typeof misfitTask>('blur-misfit', { ...common, view, kernel, seed: 2 * round + index }, { signal }),
      ),
    )
    kernel = await pool.run<typeof refitTask>('blur-refit', { kernel, misfits }, { signal })
    onProgress((round + 1) / ROUNDS)
  }
  // The two fits err in different ways, so their mean often beats both.
  return { ...found, kernel: { ...start, values: start.values.map((value, i) => (value + kernel.values[i]) / 2) } }
}
