import { allocateSamples, depthOf, type Raster, type Samples, type Size } from '../../contract/raster'
import type { Task } from '../task'

/** The mean of each 2×2 block; an odd last row or column counts twice. */
function halved(source: Samples, { width, height }: Size, channels: number): Samples {
  const target = allocateSamples(depthOf(source), Math.ceil(width / 2) * Math.ceil(height / 2) * channels)
  const rounding = source instanceof Float32Array ? 0 : 0.5
  let next = 0
  for (let y = 0; y < height; y += 2) {
    const below = y + 1 < height ? width * channels : 0
    for (let x = 0; x < width; x += 2) {
      const right = x + 1 < width ? channels : 0
      const first = (y * width + x) * channels
      for (let i = first; i < first + channels; i++) {
        target[next++] = (source[i] + source[i + right] + source[i + below] + source[i + below + right]) / 4 + rounding
      }
    }
  }
  return target
}

/** Ever smaller copies of an image, each half the size of the last. They keep its depth, which a stretch needs. */
const pyramid: Task<{ image: Raster; levels: number }, Raster[]> = ({ image, levels }, { transfer }) => {
  const smaller: Raster[] = []
  let last = image
  while (smaller.length < levels) {
    last = {
      width: Math.ceil(last.width / 2),
      height: Math.ceil(last.height / 2),
      channels: last.channels,
      data: halved(last.data, last, last.channels),
      alpha: last.alpha && halved(last.alpha, last, 1),
    }
    transfer(last.data.buffer)
    smaller.push(last)
  }
  return smaller
}

export default pyramid
