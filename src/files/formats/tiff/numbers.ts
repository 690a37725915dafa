import type { Samples } from '../../../contract/raster'
import { swapBytes } from '../../bytes'
import { unsupported } from '../../faults'
import { unpack } from '../pixel-values'
import type { Block, Source } from './decompress'
import type { Layout } from './layout'
import { COMPRESSION, PREDICTOR, SAMPLE_FORMAT, TAG } from './tags'

const WITH_PREDICTOR: number[] = [COMPRESSION.lzw, COMPRESSION.deflate, COMPRESSION.oldDeflate]

/** A block's decompressed bytes as samples; the bytes are used up. What is not a small whole number becomes a float. */
export function toSamples(stored: Uint8Array, block: Block, { page, layout }: Source): Samples {
  const { bits } = layout
  const perRow = block.width * block.stride
  const predictor = WITH_PREDICTOR.includes(layout.compression) ? page.number(TAG.predictor, 1) : PREDICTOR.none
  const known =
    predictor === PREDICTOR.none ||
    (predictor === PREDICTOR.horizontal && [8, 16, 32].includes(bits)) ||
    (predictor === PREDICTOR.float && layout.sampleFormat === SAMPLE_FORMAT.float)
  if (!known) throw unsupported(`TIFF with predictor ${predictor} on ${bits}-bit samples`)
  if (bits % 8 !== 0) return unpack(stored, block.height, perRow, bits)

  const size = bits / 8
  let bytes = stored
  if (predictor === PREDICTOR.float) bytes = fromBytePlanes(stored, perRow, block.stride, size)
  else if (!page.reader.littleEndian) swapBytes(bytes, size)

  const { buffer, byteOffset } = bytes
  const length = perRow * block.height
  if (bits === 64) return Float32Array.from(new Float64Array(buffer as ArrayBuffer, byteOffset, length))
  const Words = bits === 8 ? Uint8Array : bits === 16 ? Uint16Array : Uint32Array
  const words = new Words(buffer as ArrayBuffer, byteOffset, length)
  if (predictor === PREDICTOR.horizontal) accumulate(words, perRow, block.stride)
  return layout.depth === 32 ? toFloats(words, layout) : (words as Samples)
}

/** Undoes differences from the pixel on the left. The array's type does the wrapping. */
function accumulate(words: Uint8Array | Uint16Array | Uint32Array, perRow: number, stride: number): void {
  for (let row = 0; row < words.length; row += perRow) {
    for (let i = row + stride; i < row + perRow; i++) words[i] += words[i - stride]
  }
}

/** The floating-point predictor stores a row's most significant bytes first, and so on, as differences. */
function fromBytePlanes(planes: Uint8Array, perRow: number, stride: number, size: number): Uint8Array {
  accumulate(planes, perRow * size, stride)
  const bytes = new Uint8Array(planes.length)
  for (let row = 0; row < planes.length; row += perRow * size) {
    for (let plane = 0; plane < size; plane++) {
      for (let i = 0; i < perRow; i++) bytes[row + i * size + size - 1 - plane] = planes[row + plane * perRow + i]
    }
  }
  return bytes
}

/** Counts keep their values. Other whole numbers are divided by their type's largest. */
function toFloats(
  words: Uint8Array | Uint16Array | Uint32Array,
  { bits, sampleFormat, integers }: Layout,
): Float32Array {
  if (sampleFormat === SAMPLE_FORMAT.float && bits === 32) {
    return new Float32Array(words.buffer, words.byteOffset, words.length)
  }
  const unused = 32 - bits
  const signed = sampleFormat === SAMPLE_FORMAT.signed
  const unit = integers ? 1 : 2 ** (signed ? bits - 1 : bits) - 1
  const fromWhole = (word: number): number => (signed ? (word << unused) >> unused : word) / unit
  const convert = sampleFormat === SAMPLE_FORMAT.float ? fromHalf : fromWhole
  return new Float32Array(words.length).map((_, i) => convert(words[i]))
}

/** IEEE half precision: a sign, five bits of exponent and ten of fraction. */
function fromHalf(word: number): number {
  const [sign, exponent, fraction] = [word >> 15 ? -1 : 1, (word >> 10) & 31, (word & 1023) / 1024]
  if (exponent === 31) return fraction ? NaN : sign * Infinity
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15))
}
