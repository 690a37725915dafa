import { allocateShared, fullScale, type Raster, type Rect, type Samples, type Size } from '../../contract/raster'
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

/** The same in memory that threads share, so that handing it to a task copies nothing. */
export function sharedLayer(layer: Layer): Layer {
  const { length, byteLength } = layer.encoded
  const memory = allocateShared(PLANES.length * byteLength)
  const [encoded, light, clipped] = PLANES.map((name, index) => {
    const plane = new Float32Array(memory, index * byteLength, length)
    plane.set(layer[name])
    return plane
  })
  return { ...layer, encoded, light, clipped }
}

/** Sums over the bins of one row of a layer, in the order of `PLANES` and then the count of pixels. */
const SUMS = 4

/** Adds a row of pixels to the sums, `span` to each bin. `lights` are by sample value, or for floats by sample. */
function addRow(
  sums: Float64Array,
  span: number,
  row: Samples,
  alpha: Samples | undefined,
  lights: Float32Array,
  limits: Float64Array,
): void {
  const isColour = limits.length === 3
  const isFloat = row instanceof Float32Array
  const first = limits[0]
  const second = isColour ? limits[1] : 0
  const third = isColour ? limits[2] : 0
  for (let to = 0, pixel = 0; to < sums.length; to += SUMS) {
    let values = 0
    let light = 0
    let clipped = 0
    let count = 0
    for (const end = pixel + span; pixel < end; pixel++) {
      if (alpha !== undefined && alpha[pixel] === 0) continue
      count++
      if (isColour) {
        const i = 3 * pixel
        const red = row[i]
        const green = row[i + 1]
        const blue = row[i + 2]
        values += red + green + blue
        light += isFloat ? lights[i] + lights[i + 1] + lights[i + 2] : lights[red] + lights[green] + lights[blue]
        if (red >= first || green >= second || blue >= third) clipped++
      } else {
        values += row[pixel]
        light += lights[isFloat ? pixel : row[pixel]]
        if (row[pixel] >= first) clipped++
      }
    }
    sums[to] += values
    sums[to + 1] += light
    sums[to + 2] += clipped
    sums[to + 3] += count
  }
}

/** A bin is unknown unless more than `half` of its pixels count. */
function writeMeans(
  { encoded, light, clipped }: Layer,
  start: number,
  sums: Float64Array,
  half: number,
  unit: number,
  channels: number,
): void {
  for (let from = 0, i = start; from < sums.length; from += SUMS, i++) {
    const share = sums[from + 3] > half ? 1 / sums[from + 3] : NaN
    encoded[i] = (sums[from] * share * unit) / channels
    light[i] = (sums[from + 1] * share) / channels
    clipped[i] = sums[from + 2] * share || 0
  }
}

/** `rect` of the photo, with `bin` × `bin` pixels averaged into one. */
export function readLayer({ image, white, clips, curve }: Photo, rect: Rect, bin: number): Layer {
  const { data, alpha, channels } = image
  const layer = emptyLayer(Math.max(1, Math.floor(rect.width / bin)), Math.max(1, Math.floor(rect.height / bin)))
  const top = fullScale(data)
  const unit = 1 / (top * white)
  const lightOf = (value: number): number => toLight(curve, value * unit)
  const table = top > 1 ? new Float32Array(top + 1).map((_, value) => lightOf(value)) : undefined
  const limits = Float64Array.from({ length: channels }, (_, c) => clips[c] * top)
  const sums = new Float64Array(SUMS * layer.width)
  const [span, rows] = [Math.min(bin, rect.width), Math.min(bin, rect.height)]
  for (let y = 0; y < layer.height; y++) {
    sums.fill(0)
    for (let within = 0; within < rows; within++) {
      const start = (rect.y + y * bin + within) * image.width + rect.x
      const row = data.subarray(start * channels, (start + rect.width) * channels)
      addRow(sums, span, row, alpha?.subarray(start), table ?? (row as Float32Array).map(lightOf), limits)
    }
    writeMeans(layer, y * layer.width, sums, (rows * span) / 2, unit, channels)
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
