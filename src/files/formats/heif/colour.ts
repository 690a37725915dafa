import { ByteReader } from '../../bytes'
import type { CodePoints } from '../../colour/code-points'
import { unlessFaulty, unsupported } from '../../faults'
import { colourOfStream } from './av1-colour'
import { findBox } from './boxes'
import type { Items } from './items'
import { colourProperty, inheritedProperties, lineageOf } from './picture'

/** A colour space, and how its red, green and blue were turned into the planes that are coded. */
export interface ColourCoding extends CodePoints {
  matrix: number
  isFullRange: boolean
}

const [IDENTITY, YCGCO] = [0, 8]
/** The matrices of H.273 that weigh red, green and blue into a luma and two differences. */
const PLAIN_MATRICES = [1, 2, 4, 5, 6, 7, 9, 12]
const OTHER_MATRICES: Record<number, string | undefined> = {
  [IDENTITY]: 'subsampled RGB',
  [YCGCO]: 'YCgCo of limited range',
  10: 'BT.2020 constant luminance',
  11: 'SMPTE ST 2085',
  13: 'chromaticity-derived constant luminance',
  14: 'ICtCp',
  15: 'IPT-C2',
  16: 'YCgCo-Re',
  17: 'YCgCo-Ro',
}

/** As the container states it, or else an AV1 stream. */
export function colourCodingOf(items: Items): ColourCoding | undefined {
  const stated = colourProperty(items, 'nclx')
  if (stated) {
    const reader = new ByteReader(stated)
    return { primaries: reader.u16(0), transfer: reader.u16(2), matrix: reader.u16(4), isFullRange: reader.u8(6) > 127 }
  }
  const coded = lineageOf(items).find(({ type }) => type === 'av01')
  return coded && unlessFaulty(() => colourOfStream(Buffer.concat(coded.content())))
}

/** The decoders do not say when they cannot get back to RGB: they give other colours, or whatever lay in memory. */
export function checkMatrix({ matrix, isFullRange }: ColourCoding, items: Items): void {
  const flags = findBox(inheritedProperties(items), 'av1C')?.[2] ?? 0
  const isSubsampled = (flags & 0x10) === 0 && (flags & 0x0c) !== 0
  const isConverted =
    matrix === IDENTITY ? !isSubsampled : matrix === YCGCO ? isFullRange : PLAIN_MATRICES.includes(matrix)
  if (!isConverted) throw unsupported(`colour with matrix ${matrix} (${OTHER_MATRICES[matrix] ?? 'reserved'})`)
}
