import { damaged } from '../../faults'

const CLEAR = 256
const END = 257
const FIRST_FREE = 258
const MOST_CODES = 4096

/**
 * Unpacks TIFF's LZW into `target` and returns how many bytes it gave. Every string of the table has been output
 * before, so an entry is just a place in `target` and a length.
 */
export function unpackLzw(source: Uint8Array, target: Uint8Array): number {
  const [starts, lengths] = [new Uint32Array(MOST_CODES), new Uint16Array(MOST_CODES)]
  // Until 1991 libtiff packed codes from the lowest bit. The clear code that every stream starts with tells which.
  const isOld = source[0] === 0 && (source[1] & 1) === 1
  // Since then, codes widen one entry early.
  const early = isOld ? 0 : 1
  let [from, pending, held] = [0, 0, 0]
  let [to, previousLength, free, width] = [0, 0, FIRST_FREE, 9]
  while (to < target.length) {
    for (; held < width && from < source.length; held += 8) {
      pending = isOld ? pending | (source[from++] << held) : (pending << 8) | source[from++]
    }
    if (held < width) break
    held -= width
    const code = (isOld ? pending : pending >>> held) & ((1 << width) - 1)
    if (isOld) pending >>>= width
    if (code === END) break
    if (code === CLEAR) {
      previousLength = 0
      free = FIRST_FREE
      width = 9
      continue
    }
    // The new entry is the previous string and the first byte of this one, which is about to follow it.
    if (previousLength > 0 && free < MOST_CODES) {
      starts[free] = to - previousLength
      lengths[free++] = previousLength + 1
      if (free + early === 1 << width && width < 12) width++
    }
    if (code < CLEAR) {
      target[to++] = code
      previousLength = 1
    } else {
      if (code >= free) throw damaged('its compressed data cannot be unpacked')
      previousLength = lengths[code]
      for (let at = starts[code], end = Math.min(target.length, to + previousLength); to < end;)
        target[to++] = target[at++]
    }
  }
  return to
}
