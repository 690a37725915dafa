import type { Kernel } from '../../src/contract/raster'
import { normalised } from '../../src/imaging/operators/kernels'
import { Random } from '../../src/solver/random'

const STEPS = 400
/** The σ of the spot that draws the path, in pixels. */
const SPOT = 0.45

/** The path of a hand that drifts with inertia, in a square of the given odd size. */
export function shakeKernel(size: number, seed: number): Kernel {
  const random = new Random(seed)
  const paths = [0, 1].map(() => {
    let [position, speed, push] = [0, random.normal(), 0]
    const path = Array.from({ length: STEPS }, () => {
      push = 0.95 * push + 0.012 * random.normal()
      speed = 0.99 * speed + push - 0.0004 * position
      return (position += speed)
    })
    const centre = path.reduce((sum, value) => sum + value) / STEPS
    return path.map((value) => value - centre)
  })
  const scale = (size / 2 - 1.5) / Math.max(...paths.flat().map(Math.abs))
  const values = new Float64Array(size * size).map((_, i) => {
    const [x, y] = [(i % size) - (size >> 1), Math.floor(i / size) - (size >> 1)]
    const squares = paths[0].map((across, step) => (across * scale - x) ** 2 + (paths[1][step] * scale - y) ** 2)
    return squares.reduce((sum, square) => sum + (square < 2 ? Math.exp(-square / (2 * SPOT * SPOT)) : 0), 0)
  })
  return normalised(size, size, values)
}
