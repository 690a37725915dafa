import type { StoredIntegers } from '../../image-file'
import { numberOf } from './cards'

/** How a value is stored: it is `zero + scale · stored`. */
export interface Coding {
  /** BITPIX: negative for floats. Only integers of 8 bits have no sign. */
  bits: number
  zero: number
  scale: number
  /** The integer that stands for a pixel with no value. */
  blank?: number
}

/** The keys of the extras that take a FITS file's own ways to a FITS output. */
export const EXTRA = { cards: 'cards', gaps: 'gaps' } as const

export function codingOf(cards: string[]): Coding {
  const [bits = 0, zero = 0, scale = 1, blank] = ['BITPIX', 'BZERO', 'BSCALE', 'BLANK'].map((key) =>
    numberOf(cards, key),
  )
  return { bits, zero, scale, blank: bits > 0 ? blank : undefined }
}

/** Integers of the other signedness are shifted by half their range. */
export function codingFor({ bits, signed }: StoredIntegers): Coding {
  return { bits, zero: bits === 8 ? (signed ? -128 : 0) : signed ? 0 : 2 ** (bits - 1), scale: 1 }
}

/** The plain integers that a coding amounts to, if it does. */
export function integersOf({ bits, zero, scale }: Coding): StoredIntegers | undefined {
  if ((bits !== 8 && bits !== 16 && bits !== 32) || scale !== 1) return undefined
  const kinds = [true, false].map((signed): StoredIntegers => ({ bits, signed }))
  return kinds.find((kind) => codingFor(kind).zero === zero)
}
