import type { Size } from '../../../contract/raster'

export const BLOCK = 8
/** At the greatest width, a strip's blocks still fit the 16 bits of a restart interval. */
export const STRIP_ROWS = 8 * BLOCK

/** The first rows of the strips that are encoded alone, so that the encoder never holds the whole picture. */
export function stripsOf({ height }: Size): number[] {
  return Array.from({ length: Math.ceil(height / STRIP_ROWS) }, (_, strip) => strip * STRIP_ROWS)
}
