import { convertSamples, type Raster } from '../../src/contract/raster'

const BORDER = 15
/** The error stays within the border at this many pixels of shift. */
const FARTHEST = BORDER - 2

/** The mean squared error without the border, at the best shift to an eighth of a pixel: a blind kernel has no origin. */
export function alignedError(image: Raster, sharp: Raster): number {
  const { width, height, channels } = sharp
  const [moved, fixed] = [convertSamples(image.data, 32), convertSamples(sharp.data, 32)]
  const row = width * channels
  const errorAt = (dx: number, dy: number, stride: number): number => {
    const [fx, fy] = [dx - Math.floor(dx), dy - Math.floor(dy)]
    const offset = Math.floor(dy) * row + Math.floor(dx) * channels
    let [sum, count] = [0, 0]
    for (let y = BORDER; y < height - BORDER; y += stride) {
      for (let i = y * row + BORDER * channels; i < (y + 1) * row - BORDER * channels; i += stride, count++) {
        const j = i + offset
        const upper = moved[j] + fx * (moved[j + channels] - moved[j])
        const lower = moved[j + row] + fx * (moved[j + row + channels] - moved[j + row])
        sum += (upper + fy * (lower - upper) - fixed[i]) ** 2
      }
    }
    return sum / count
  }

  let best = { x: 0, y: 0, error: Infinity }
  const search = (reach: number, step: number, stride: number): void => {
    const centre = best
    best = { ...centre, error: Infinity }
    for (let y = centre.y - reach; y <= centre.y + reach; y += step) {
      for (let x = centre.x - reach; x <= centre.x + reach; x += step) {
        const error = errorAt(x, y, stride)
        if (error < best.error) best = { x, y, error }
      }
    }
  }
  search(FARTHEST, 1, 5)
  for (const step of [0.5, 0.25, 0.125]) search(step, step, 1)
  return best.error
}
