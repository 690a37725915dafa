import { fullScale, type Raster } from '../contract/raster'
import type { Scores } from '../contract/report'

const MOST_DECIBELS = 150
const WINDOW = 7

/** Peak signal-to-noise ratio in dB over all samples, with full scale as the peak. The images have one shape. */
export function psnr(image: Raster, reference: Raster): number {
  const [a, b] = [image.data, reference.data]
  const [scaleA, scaleB] = [1 / fullScale(a), 1 / fullScale(b)]
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += (a[i] * scaleA - b[i] * scaleB) ** 2
  return Math.min(MOST_DECIBELS, -10 * Math.log10(sum / a.length))
}

/** Mean structural similarity over 7×7 windows and channels, with sample covariances, as scikit-image defaults to. */
export function ssim(image: Raster, reference: Raster): number {
  const { width, height, channels } = image
  const [scaleA, scaleB] = [1 / fullScale(image.data), 1 / fullScale(reference.data)]
  const [across, down] = [Math.min(WINDOW, width), Math.min(WINDOW, height)]
  const area = across * down
  const unbiased = area / Math.max(1, area - 1)
  const row = width * channels
  // For each column, over the window's rows: Σa, Σb, Σ(a² + b²), Σab.
  const columns = new Float64Array(4 * row)
  const addRow = (y: number, sign: number): void => {
    for (let i = 0; i < row; i++) {
      const a = image.data[y * row + i] * scaleA
      const b = reference.data[y * row + i] * scaleB
      columns[4 * i] += sign * a
      columns[4 * i + 1] += sign * b
      columns[4 * i + 2] += sign * (a * a + b * b)
      columns[4 * i + 3] += sign * a * b
    }
  }

  let total = 0
  for (let y = 0; y < height; y++) {
    addRow(y, 1)
    if (y >= down) addRow(y - down, -1)
    for (let i = 0; y >= down - 1 && i < (width - across + 1) * channels; i++) {
      let [a, b, squares, products] = [0, 0, 0, 0]
      for (let j = 4 * i; j < 4 * (i + across * channels); j += 4 * channels) {
        a += columns[j]
        b += columns[j + 1]
        squares += columns[j + 2]
        products += columns[j + 3]
      }
      const meanProduct = (a * b) / area ** 2
      const meanSquares = (a * a + b * b) / area ** 2
      const brightness = (2 * meanProduct + 0.01 ** 2) / (meanSquares + 0.01 ** 2)
      const covariance = unbiased * (products / area - meanProduct)
      total += (brightness * (2 * covariance + 0.03 ** 2)) / (unbiased * (squares / area - meanSquares) + 0.03 ** 2)
    }
  }
  return total / ((width - across + 1) * (height - down + 1) * channels)
}

export function scoresOf(image: Raster, reference: Raster): Scores {
  return { psnr: psnr(image, reference), ssim: ssim(image, reference) }
}
