import { extname } from 'node:path'
import { InputError, UsageError } from '../../contract/errors'
import { FORMATS, OUTPUT_FORMATS, WRITABLE_ENDINGS, type OutputFormat } from '../../contract/formats'
import type { Size } from '../../contract/raster'

export function extensionOf(path: string): string {
  return extname(path).slice(1).toLowerCase()
}

/** The format that a name's extension stands for, if it is one that is written. */
export function formatNamedBy(path: string): OutputFormat | undefined {
  return OUTPUT_FORMATS.find((format) => FORMATS[format].extensions.some((ending) => ending === extensionOf(path)))
}

export function outputFormatOf(path: string): OutputFormat {
  const format = formatNamedBy(path)
  if (!format) throw new UsageError(`${path}: the name must end in ${WRITABLE_ENDINGS}, which chooses the format`)
  return format
}

/** Why a picture is too large for a format, if it is. */
export function excessOf(format: OutputFormat, { width, height }: Size): string | undefined {
  const { side, pixels } = FORMATS[format].capacity
  if (Math.max(width, height) <= side && width * height <= pixels) return undefined
  const limit = `${pixels / 1e6} megapixels and ${side} pixels a side`
  return `${FORMATS[format].name} is written up to ${limit}; save this ${width}×${height} image as PNG or TIFF`
}

/** Refuses, before the work starts, an output whose format could not take a picture of this size. */
export function checkCapacity(path: string, size: Size): void {
  const excess = excessOf(outputFormatOf(path), size)
  if (excess) throw new InputError(`${path}: ${excess}`)
}
