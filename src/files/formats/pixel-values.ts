import { allocateSamples, depthOf, fullScale, type Raster, type Samples, type Size } from '../../contract/raster'
import { swapBytes } from '../bytes'

/** Where a pixel's samples are: the colours first, in a group of `stride`. */
export interface PixelLayout {
  colours: 1 | 3
  stride: number
  alphaAt?: number
}

/** A raster from interleaved samples, which it keeps if they hold nothing but colours. */
export function rasterFrom({ width, height }: Size, samples: Samples, layout: PixelLayout): Raster {
  const { colours, stride, alphaAt } = layout
  const data = stride === colours ? samples : pick(samples, stride, 0, colours)
  const image: Raster = { width, height, channels: colours, data }
  if (alphaAt !== undefined) image.alpha = pick(samples, stride, alphaAt, 1)
  return image
}

/** `count` samples of every `stride`, from the `first`. */
export function pick(source: Samples, stride: number, first: number, count: number): Samples {
  const target = allocateSamples(depthOf(source), (source.length / stride) * count)
  for (let from = first, to = 0; to < target.length; from += stride) {
    for (let channel = 0; channel < count; channel++) target[to++] = source[from + channel]
  }
  return target
}

export function bytesPerRow({ width, channels, data, alpha }: Raster): number {
  return width * (channels + (alpha ? 1 : 0)) * data.BYTES_PER_ELEMENT
}

/** Rows `top` to `bottom` with each pixel's alpha after its colours: a view of the image if it has no alpha. */
export function interleaved({ width, height, channels, data, alpha }: Raster, top = 0, bottom = height): Samples {
  const [first, end] = [top * width, bottom * width]
  if (!alpha) return data.subarray(first * channels, end * channels)
  const target = allocateSamples(depthOf(data), (end - first) * (channels + 1))
  for (let pixel = first, to = 0; pixel < end; pixel++) {
    for (let channel = 0; channel < channels; channel++) target[to++] = data[pixel * channels + channel]
    target[to++] = alpha[pixel]
  }
  return target
}

/**
 * Rows of samples of up to 16 bits, each row starting on a byte, as numbers. They keep their values: see `stretch`.
 * `bytes` must be aligned and the caller's own, since the result may be the same memory.
 */
export function unpack(bytes: Uint8Array, rows: number, perRow: number, bits: number, littleEndian = false): Samples {
  if (bits === 8) return bytes
  if (bits === 16) {
    if (!littleEndian) swapBytes(bytes, 2)
    return new Uint16Array(bytes.buffer, bytes.byteOffset, rows * perRow)
  }
  const samples = allocateSamples(bits < 8 ? 8 : 16, rows * perRow)
  for (let row = 0, from = 0, to = 0; row < rows; row++) {
    for (let i = 0, pending = 0, held = 0; i < perRow; i++) {
      for (; held < bits; held += 8) pending = (pending << 8) | bytes[from++]
      held -= bits
      samples[to++] = (pending >>> held) & ((1 << bits) - 1)
    }
  }
  return samples
}

/** Scales samples of `bits` bits, in place, to span their array's type. */
export function stretch(samples: Samples, bits: number): void {
  if (bits >= depthOf(samples)) return
  const scale = fullScale(samples) / (2 ** bits - 1)
  for (let i = 0; i < samples.length; i++) samples[i] = samples[i] * scale + 0.5
}

/** Whether the first three of every `stride` samples are equal. */
export function allGrey(samples: Samples, stride: number): boolean {
  for (let i = 0; i < samples.length; i += stride) {
    if (samples[i] !== samples[i + 1] || samples[i] !== samples[i + 2]) return false
  }
  return true
}

/** Replaces each index by its entry of `stride` samples; an index past the table's end gives zeros. */
export function lookUp(indices: Samples, table: Samples, stride: number): Samples {
  const samples = allocateSamples(depthOf(table), indices.length * stride)
  for (let pixel = 0, to = 0; pixel < indices.length; pixel++) {
    for (let channel = 0; channel < stride; channel++) samples[to++] = table[indices[pixel] * stride + channel]
  }
  return samples
}

/** A raster from palette indices and interleaved RGB entries: grey if the palette is. */
export function paletteRaster({ width, height }: Size, indices: Samples, palette: Samples): Raster {
  if (allGrey(palette, 3)) return { width, height, channels: 1, data: lookUp(indices, pick(palette, 3, 0, 1), 1) }
  return { width, height, channels: 3, data: lookUp(indices, palette, 3) }
}

/** The samples' bytes in a file's order: the same memory if that is this machine's order too. */
export function storedBytes(samples: Samples, littleEndian: boolean): Uint8Array {
  const bytes = new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength)
  return littleEndian || samples.BYTES_PER_ELEMENT === 1 ? bytes : swapBytes(bytes.slice(), samples.BYTES_PER_ELEMENT)
}

/** Four samples a pixel, opaque where the image has no alpha. */
export function toRgba({ width, height, channels, data, alpha }: Raster): Samples {
  const rgba = allocateSamples(depthOf(data), 4 * width * height)
  const [step, opaque] = [channels === 3 ? 1 : 0, fullScale(data)]
  for (let pixel = 0; pixel < width * height; pixel++) {
    for (let channel = 0; channel < 3; channel++) rgba[4 * pixel + channel] = data[pixel * channels + channel * step]
    rgba[4 * pixel + 3] = alpha ? alpha[pixel] : opaque
  }
  return rgba
}

/** Undoes premultiplied alpha, in place, where each pixel's alpha follows its colours. */
export function divideByAlpha(samples: Samples, colours: number): void {
  const full = fullScale(samples)
  const [most, rounding] = samples instanceof Float32Array ? [Infinity, 0] : [full, 0.5]
  for (let at = 0; at < samples.length; at += colours + 1) {
    const alpha = samples[at + colours]
    for (let i = at; i < at + colours && alpha > 0; i++) {
      samples[i] = Math.min(most, (samples[i] * full) / alpha + rounding)
    }
  }
}
