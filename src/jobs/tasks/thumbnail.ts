import type { Tile } from '../../contract/api/images'
import { fullScale } from '../../contract/raster'
import { readImageFile } from '../../files/read-image'

/** Each pixel is the mean of GRID × GRID samples, so that the cost does not grow with the image. */
const GRID = 4

/** The middle square of an image file. */
export default async function thumbnail({ path, side }: { path: string; side: number }): Promise<Tile> {
  const { width, height, channels, data, alpha } = (await readImageFile(path)).image
  const square = Math.min(width, height)
  const place = (sample: number, length: number): number =>
    Math.floor((length - square) / 2 + ((sample + 0.5) * square) / (side * GRID))

  const sums = new Float64Array(side * side * 4)
  for (let y = 0; y < side * GRID; y++) {
    for (let x = 0; x < side * GRID; x++) {
      const from = place(y, height) * width + place(x, width)
      const to = 4 * (Math.floor(y / GRID) * side + Math.floor(x / GRID))
      for (let c = 0; c < 3; c++) sums[to + c] += data[from * channels + (c % channels)]
      sums[to + 3] += alpha ? alpha[from] : fullScale(data)
    }
  }
  const scale = 255 / fullScale(data) / GRID ** 2
  const pixels = new Uint8Array(Uint8ClampedArray.from(sums, (sum) => sum * scale).buffer)
  return { width: side, height: side, pixels }
}
