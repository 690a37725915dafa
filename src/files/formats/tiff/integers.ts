import type { Raster, Samples } from '../../../contract/raster'
import type { StoredIntegers } from '../../image-file'
import { clippedCountsNote } from '../../notes'

// Signed and 32-bit counts are restored as floats, and go back into the integers that they came in.

const WORDS = { 8: Uint8Array, 16: Uint16Array, 32: Uint32Array }

function rangeOf({ bits, signed }: StoredIntegers): [least: number, most: number] {
  const least = signed ? -(2 ** (bits - 1)) : 0
  return [least, least + 2 ** bits - 1]
}

/** Negative counts wrap around, which makes them two's complement. */
export function rounded(counts: Samples, integers: StoredIntegers): Uint8Array | Uint16Array | Uint32Array {
  const [least, most] = rangeOf(integers)
  const words = new WORDS[integers.bits](counts.length)
  for (let i = 0; i < words.length; i++) words[i] = Math.min(most, Math.max(least, Math.round(counts[i])))
  return words
}

/** A note if `rounded` would cut peaks off. */
export function clippingNotes({ data }: Raster, integers?: StoredIntegers): string[] {
  if (!integers || !(data instanceof Float32Array)) return []
  const [, most] = rangeOf(integers)
  const limit = Math.fround(most + 0.5)
  return data.some((count) => count > limit) ? [clippedCountsNote(most)] : []
}
