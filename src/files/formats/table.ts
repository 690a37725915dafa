import { extname } from 'node:path'
import { InputError, UsageError } from '../../contract/errors'
import { LIMITS } from '../../contract/limits'
import type { Depth, Size } from '../../contract/raster'
import type { InputFormat } from '../image-file'

export const OUTPUT_FORMATS = ['png', 'jpeg', 'tiff', 'webp'] as const
export type OutputFormat = (typeof OUTPUT_FORMATS)[number]

export const FORMAT_NAMES: Record<InputFormat, string> = {
  png: 'PNG',
  jpeg: 'JPEG',
  tiff: 'TIFF',
  webp: 'WebP',
  bmp: 'BMP',
  gif: 'GIF',
}

/** The usual one first. They choose an output's format and fill dialogs; an input is known by its content. */
export const EXTENSIONS: Record<InputFormat, readonly string[]> = {
  png: ['png'],
  jpeg: ['jpg', 'jpeg', 'jpe', 'jfif'],
  tiff: ['tif', 'tiff'],
  webp: ['webp'],
  bmp: ['bmp'],
  gif: ['gif'],
}

interface Capacity {
  depth: Depth
  side: number
  pixels: number
  alpha: boolean
  grey: boolean
}

const EVERYTHING: Capacity = { depth: 32, side: LIMITS.imageSide, pixels: LIMITS.pixels, alpha: true, grey: true }

/** The most that each format holds. WebP's pixels are what its encoder can fit into WebAssembly's memory. */
export const CAPACITY: Record<OutputFormat, Capacity> = {
  png: { ...EVERYTHING, depth: 16 },
  jpeg: { ...EVERYTHING, depth: 8, side: 65_500, alpha: false },
  tiff: EVERYTHING,
  webp: { ...EVERYTHING, depth: 8, side: 16_383, pixels: 64_000_000, grey: false },
}

export function extensionOf(path: string): string {
  return extname(path).slice(1).toLowerCase()
}

export function outputFormatOf(path: string): OutputFormat {
  const format = OUTPUT_FORMATS.find((candidate) => EXTENSIONS[candidate].includes(extensionOf(path)))
  if (!format) throw new UsageError(`${path}: the name must end in .png, .jpg, .tif or .webp, which chooses the format`)
  return format
}

/** Why a picture is too large for a format, if it is. */
export function excessOf(format: OutputFormat, { width, height }: Size): string | undefined {
  const { side, pixels } = CAPACITY[format]
  if (Math.max(width, height) <= side && width * height <= pixels) return undefined
  const limit = `${pixels / 1e6} megapixels and ${side} pixels a side`
  return `${FORMAT_NAMES[format]} is written up to ${limit}; save this ${width}×${height} image as PNG or TIFF`
}

/** Refuses, before the work starts, an output whose format could not take a picture of this size. */
export function checkCapacity(path: string, size: Size): void {
  const excess = excessOf(outputFormatOf(path), size)
  if (excess) throw new InputError(`${path}: ${excess}`)
}
