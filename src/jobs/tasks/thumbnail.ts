import type { Tile } from '../../contract/api/images'
import { allocateSamples, depthOf, type Samples } from '../../contract/raster'
import { displayed, lookOf } from '../../files/colour/display'
import { readImageFile } from '../../files/read-image'

/** Each pixel is the mean of GRID × GRID samples, so that the cost does not grow with the image. */
const GRID = 4

/** The middle square of an image file. */
export default async function thumbnail({ path, side }: { path: string; side: number }): Promise<Tile> {
  const file = await readImageFile(path)
  const { width, height, channels, data, alpha } = file.image
  const square = Math.min(width, height)
  const place = (sample: number, length: number): number =>
    Math.floor((length - square) / 2 + ((sample + 0.5) * square) / (side * GRID))

  const shrunk = (source: Samples, count: number): Samples => {
    const sums = new Float64Array(side * side * count)
    for (let y = 0; y < side * GRID; y++) {
      for (let x = 0; x < side * GRID; x++) {
        const from = count * (place(y, height) * width + place(x, width))
        const to = count * (Math.floor(y / GRID) * side + Math.floor(x / GRID))
        for (let c = 0; c < count; c++) sums[to + c] += source[from + c]
      }
    }
    const rounding = source instanceof Float32Array ? 0 : 0.5
    return allocateSamples(depthOf(source), sums.length).map((_, i) => sums[i] / GRID ** 2 + rounding)
  }
  const small = { width: side, height: side, channels, data: shrunk(data, channels), alpha: alpha && shrunk(alpha, 1) }
  return displayed(small, lookOf(file))
}
