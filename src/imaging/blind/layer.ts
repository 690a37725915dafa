import { fullScale, type Raster, type Rect, type Size } from '../../contract/raster'
import { toLight, type Curve } from '../camera/curve'

/** An image, with what is known of the camera. It is transparent where it was not blurred or not measured. */
export interface Photo {
  image: Raster
  /** Shares of full scale: what stands for white, and where each channel clips. */
  white: number
  clips: number[]
  curve: Curve
}

/**
 * The brightness of a part of a photo, at some scale. It is held twice, since blur commutes with shrinking only on the
 * values that it happened to, and any mix of the two is a curve between them. Unknown pixels are NaN.
 */
export interface Layer extends Size {
  encoded: Float32Array
  light: Float32Array
  /** The share of each pixel's area that was clipped. */
  clipped: Float32Array
}

const PLANES = ['encoded', 'light', 'clipped'] as const

function emptyLayer(width: number, height: number): Layer {
  const plane = (): Float32Array => new Float32Array(width * height)
  return { width, height, encoded: plane(), light: plane(), clipped: plane() }
}

/** `rect` of the photo, with `bin` × `bin` pixels averaged into one. */
export function readLayer({ image, white, clips, curve }: Photo, rect: Rect, bin: number): Layer {
  const { data, alpha, channels } = image
  const layer = emptyLayer(Math.max(1, Math.floor(rect.width / bin)), Math.max(1, Math.floor(rect.height / bin)))
  const { width, height, encoded, light, clipped } = layer
  const top = fullScale(data)
  const unit = 1 / (top * white)
  const table = top > 1 ? new Float32Array(top + 1).map((_, value) => toLight(curve, value * unit)) : undefined
  const limits = Float64Array.from(clips, (clip) => clip * top)
  const counts = new Float32Array(width)
  const span = Math.min(bin, rect.width)

  const addRow = (y: number, out: number): void => {
    for (let x = 0, pixel = y * image.width + rect.x; x < width; x++) {
      for (const end = pixel + span; pixel < end; pixel++) {
        if (alpha && alpha[pixel] === 0) continue
        let values = 0
        let lights = 0
        let over = 0
        for (let c = 0; c < channels; c++) {
          const value = data[pixel * channels + c]
          values += value
          lights += table ? table[value] : toLight(curve, value * unit)
          if (value >= limits[c]) over = 1
        }
        encoded[out + x] += values
        light[out + x] += lights
        clipped[out + x] += over
        counts[x]++
      }
    }
  }
  for (let row = 0; row < height; row++) {
    const rows = Math.min(bin, rect.height)
    counts.fill(0)
    for (let y = 0; y < rows; y++) addRow(rect.y + row * bin + y, row * width)
    for (let x = 0, i = row * width; x < width; x++, i++) {
      const share = 2 * counts[x] > rows * span ? 1 / counts[x] : NaN
      encoded[i] *= (share * unit) / channels
      light[i] *= share / channels
      clipped[i] = clipped[i] * share || 0
    }
  }
  return layer
}

interface Cover {
  at: Int32Array
  shares: Float32Array
}

/** For each of `count` pixels `step` long, from `start` on: the three pixels under it, and their shares. */
function coverOf(start: number, count: number, step: number, length: number): Cover {
  const [at, shares] = [new Int32Array(3 * count), new Float32Array(3 * count)]
  for (let i = 0; i < count; i++) {
    const from = (start + i) * step
    for (let j = 0; j < 3; j++) {
      const pixel = Math.floor(from) + j
      const overlap = Math.min(from + step, pixel + 1) - Math.max(from, pixel)
      // A pixel with no share may be NaN, so the first stands in for it.
      at[3 * i + j] = Math.min(length - 1, overlap > 1e-6 ? pixel : Math.floor(from))
      shares[3 * i + j] = Math.max(0, overlap) / step
    }
  }
  return { at, shares }
}

function mixRows(line: Float32Array, source: Float32Array, pitch: number, { at, shares }: Cover, j: number): void {
  const [a, b, c] = [at[j] * pitch, at[j + 1] * pitch, at[j + 2] * pitch]
  const [p, q, r] = [shares[j], shares[j + 1], shares[j + 2]]
  for (let x = 0; x < line.length; x++) line[x] = p * source[a + x] + q * source[b + x] + r * source[c + x]
}

function mixColumns(row: Float32Array, line: Float32Array, { at, shares }: Cover): void {
  for (let x = 0, j = 0; x < row.length; x++, j += 3) {
    row[x] = shares[j] * line[at[j]] + shares[j + 1] * line[at[j + 1]] + shares[j + 2] * line[at[j + 2]]
  }
}

/** `rect` of the layer made `step` times smaller, for a step from 1 to 2. `rect` counts in the smaller pixels. */
export function cutLayer(layer: Layer, rect: Rect, step = 1): Layer {
  const out = emptyLayer(rect.width, rect.height)
  if (step === 1 && rect.x + rect.width <= layer.width && rect.y + rect.height <= layer.height) {
    for (const name of PLANES) {
      for (let y = 0, from = rect.y * layer.width + rect.x; y < rect.height; y++, from += layer.width) {
        out[name].set(layer[name].subarray(from, from + rect.width), y * rect.width)
      }
    }
    return out
  }
  const columns = coverOf(rect.x, rect.width, step, layer.width)
  const rows = coverOf(rect.y, rect.height, step, layer.height)
  const line = new Float32Array(layer.width)
  const [from, to] = [columns.at[0], Math.max(...columns.at.subarray(-3)) + 1]
  for (const name of PLANES) {
    for (let y = 0; y < rect.height; y++) {
      mixRows(line.subarray(from, to), layer[name].subarray(from), layer.width, rows, 3 * y)
      mixColumns(out[name].subarray(y * rect.width, (y + 1) * rect.width), line, columns)
    }
  }
  return out
}
