import { allocateSamples, depthOf, type Raster, type Samples } from '../../contract/raster'

/** Pixels are moved in bands of this many columns, so that a quarter turn stays within the cache. */
const BAND = 64

/** EXIF orientations 5 to 8 store the picture's columns as rows. */
export const isTransposed = (orientation: number): boolean => orientation >= 5

/** The picture as it is meant to be seen, given its EXIF orientation from 1 to 8. */
export function upright(image: Raster, orientation: number): Raster {
  if (orientation === 1) return image
  const transposed = isTransposed(orientation)
  const [width, height] = transposed ? [image.height, image.width] : [image.width, image.height]
  const columnsReversed = [2, 3, 7, 8].includes(orientation)
  const rowsReversed = [3, 4, 6, 7].includes(orientation)

  // The upright pixel (x, y) is stored at origin + x · across + y · down.
  const origin = (columnsReversed ? image.width - 1 : 0) + (rowsReversed ? (image.height - 1) * image.width : 0)
  const steps = [columnsReversed ? -1 : 1, rowsReversed ? -image.width : image.width]
  const [across, down] = transposed ? steps.reverse() : steps

  const turn = (source: Samples, channels: number): Samples => {
    const target = allocateSamples(depthOf(source), source.length)
    for (let left = 0; left < width; left += BAND) {
      const right = Math.min(width, left + BAND)
      for (let y = 0; y < height; y++) {
        for (let x = left, to = (y * width + left) * channels; x < right; x++) {
          const from = (origin + x * across + y * down) * channels
          for (let channel = 0; channel < channels; channel++) target[to++] = source[from + channel]
        }
      }
    }
    return target
  }
  const turned = { ...image, width, height, data: turn(image.data, image.channels) }
  return image.alpha ? { ...turned, alpha: turn(image.alpha, 1) } : turned
}
