import { InputError } from './errors'

/** Integers span 0 to their type's maximum; floats have 1 as full scale and may exceed it. */
export type Samples = Uint8Array | Uint16Array | Float32Array
export type Depth = 8 | 16 | 32

/** An upright image at its own depth, rows from the top. */
export interface Raster {
  width: number
  height: number
  channels: 1 | 3
  /** Grey, or interleaved RGB. Never premultiplied. */
  data: Samples
  /** One sample per pixel, of the same type as `data`. */
  alpha?: Samples
}

export interface Size {
  width: number
  height: number
}

export interface Rect extends Size {
  x: number
  y: number
}

/** A point-spread function of sum 1, row by row. Its centre is at row and column floor(size / 2). */
export interface Kernel extends Size {
  values: Float64Array
}

export function depthOf(samples: Samples): Depth {
  return (samples.BYTES_PER_ELEMENT * 8) as Depth
}

export function fullScale(samples: Samples): number {
  return { 8: 255, 16: 65_535, 32: 1 }[depthOf(samples)]
}

/** Samples of this many bytes or more are a picture rather than a piece of one: threads share them, and copy nothing. */
export const SHARED_BYTES = 8 * 2 ** 20
/** Electron allocates no buffer of 2 GiB, but lets WebAssembly have a memory of up to 4. */
const MOST_BUFFER_BYTES = 2 ** 31 - 2 ** 22
const WASM_PAGE_BYTES = 2 ** 16

const TAG_BYTES = 8

/** A shared buffer arrives as a new object with every message. The random number at its end tells that it is the same. */
export function tagOf(buffer: SharedArrayBuffer): number {
  return new DataView(buffer).getFloat64(buffer.byteLength - TAG_BYTES)
}

/** At least so many bytes that threads share. */
export function allocateShared(bytes: number): ArrayBufferLike {
  const pages = Math.ceil((bytes + TAG_BYTES) / WASM_PAGE_BYTES)
  const buffer =
    bytes <= MOST_BUFFER_BYTES
      ? new SharedArrayBuffer(bytes + TAG_BYTES)
      : new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true }).buffer
  new DataView(buffer).setFloat64(buffer.byteLength - TAG_BYTES, Math.random())
  return buffer
}

function allocateBytes(bytes: number): ArrayBufferLike {
  if (bytes < SHARED_BYTES) return new ArrayBuffer(bytes)
  try {
    return allocateShared(bytes)
  } catch {
    throw new InputError(`There is not enough memory for this image: ${Math.ceil(bytes / 1e6)} MB more were needed`)
  }
}

export function allocateSamples(depth: Depth, length: number): Samples {
  const Type = { 8: Uint8Array, 16: Uint16Array, 32: Float32Array }[depth]
  return new Type(allocateBytes((length * depth) / 8) as ArrayBuffer, 0, length)
}

/** `image` as if its samples came from `allocateSamples`: for one that a library has allocated. */
export function shareable(image: Raster): Raster {
  const moved = (samples: Samples): Samples => {
    if (samples.byteLength < SHARED_BYTES || samples.buffer instanceof SharedArrayBuffer) return samples
    const shared = allocateSamples(depthOf(samples), samples.length)
    shared.set(samples)
    return shared
  }
  return { ...image, data: moved(image.data), ...(image.alpha && { alpha: moved(image.alpha) }) }
}

/** A copy of the part of `image` inside `rect`, which must lie within it. */
export function cropRaster(image: Raster, rect: Rect): Raster {
  const crop = (source: Samples, channels: number): Samples => {
    const row = rect.width * channels
    const target = allocateSamples(depthOf(source), row * rect.height)
    for (let y = 0; y < rect.height; y++) {
      const from = ((rect.y + y) * image.width + rect.x) * channels
      target.set(source.subarray(from, from + row), y * row)
    }
    return target
  }
  const { width, height } = rect
  const alpha = image.alpha && crop(image.alpha, 1)
  return { width, height, channels: image.channels, data: crop(image.data, image.channels), alpha }
}

/** The samples rescaled to another depth, rounded and clamped; the same array if it has that depth already. */
export function convertSamples(source: Samples, depth: Depth): Samples {
  if (depthOf(source) === depth) return source
  const target = allocateSamples(depth, source.length)
  const top = fullScale(target)
  const scale = top / fullScale(source)
  if (depth === 32) for (let i = 0; i < source.length; i++) target[i] = source[i] * scale
  else for (let i = 0; i < source.length; i++) target[i] = Math.min(top, Math.max(0, source[i] * scale + 0.5))
  return target
}

export function withDepth(image: Raster, depth: Depth): Raster {
  return { ...image, data: convertSamples(image.data, depth), alpha: image.alpha && convertSamples(image.alpha, depth) }
}
