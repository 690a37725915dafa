import { CutShort } from '../../faults'
import type { ColourCoding } from './colour'

// Where its container does not say how an AV1 picture's colour is coded, the stream's sequence header does. The names
// in the comments are those of the AV1 specification, section 5.5.

const SEQUENCE_HEADER = 1
/** Of the field that leaves a choice to each frame. */
const PER_FRAME = 2

class Bits {
  private at = 0

  constructor(private readonly bytes: Uint8Array) {}

  read(count: number): number {
    if (this.at + count > 8 * this.bytes.length) throw new CutShort()
    let value = 0
    for (const end = this.at + count; this.at < end; this.at++) {
      value = 2 * value + ((this.bytes[this.at >> 3] >> (7 - (this.at & 7))) & 1)
    }
    return value
  }

  skip(count: number): void {
    this.at += count
  }

  /** Seven bits to a byte, the lowest first. */
  leb128(): number {
    let value = 0
    for (let [weight, more] = [1, 1]; more; weight *= 128) {
      more = this.read(1)
      value += weight * this.read(7)
    }
    return value
  }
}

/** Undefined if the stream states none. */
export function colourOfStream(stream: Uint8Array): ColourCoding | undefined {
  const bits = new Bits(stream)
  skipToSequenceHeader(bits)
  const profile = bits.read(3)
  const isReduced = bits.read(2) % 2 === 1
  if (isReduced) bits.skip(5)
  else skipOperatingPoints(bits)
  bits.skip(bits.read(4) + bits.read(4) + 2) // max_frame_width and max_frame_height
  if (isReduced) bits.skip(6)
  else skipTools(bits)

  if (bits.read(1) && profile === 2) bits.skip(1) // high_bitdepth, twelve_bit
  const isGrey = profile !== 1 && bits.read(1) === 1
  if (!bits.read(1)) return undefined
  const [primaries, transfer, matrix] = [bits.read(8), bits.read(8), bits.read(8)]
  const isPlainRgb = !isGrey && primaries === 1 && transfer === 13 && matrix === 0
  return { primaries, transfer, matrix, isFullRange: isPlainRgb || bits.read(1) === 1 }
}

function skipToSequenceHeader(bits: Bits): void {
  for (;;) {
    const header = bits.read(8)
    if (header & 4) bits.skip(8) // obu_extension_header
    const size = header & 2 ? bits.leb128() : Infinity
    if (header >> 3 === SEQUENCE_HEADER) return
    bits.skip(8 * size)
  }
}

function skipOperatingPoints(bits: Bits): void {
  let delayBits = 0
  if (bits.read(1)) {
    bits.skip(64) // timing_info
    if (bits.read(1)) skipVariableLength(bits)
    if (bits.read(1)) {
      delayBits = bits.read(5) + 1
      bits.skip(42) // the rest of decoder_model_info
    }
  }
  const hasDisplayDelay = bits.read(1)
  for (let left = bits.read(5); left >= 0; left--) {
    bits.skip(12)
    if (bits.read(5) > 7) bits.skip(1) // seq_level_idx, seq_tier
    if (delayBits > 0 && bits.read(1)) bits.skip(2 * delayBits + 1)
    if (hasDisplayDelay && bits.read(1)) bits.skip(4)
  }
}

function skipVariableLength(bits: Bits): void {
  let zeros = 0
  while (!bits.read(1)) zeros++
  if (zeros < 32) bits.skip(zeros)
}

/** From frame_id_numbers_present_flag to enable_restoration. */
function skipTools(bits: Bits): void {
  if (bits.read(1)) bits.skip(7)
  bits.skip(7)
  const hasOrderHint = bits.read(1)
  if (hasOrderHint) bits.skip(2)
  const screenTools = bits.read(1) ? PER_FRAME : bits.read(1)
  if (screenTools > 0 && !bits.read(1)) bits.skip(1)
  bits.skip(hasOrderHint ? 6 : 3)
}
