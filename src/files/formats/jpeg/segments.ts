import { asBuffer, ByteReader, packed } from '../../bytes'
import { damaged } from '../../faults'

export const MARKER = {
  baselineFrame: 0xc0,
  firstRestart: 0xd0,
  start: 0xd8,
  end: 0xd9,
  scan: 0xda,
  restartInterval: 0xdd,
  app0: 0xe0,
  app1: 0xe1,
  app2: 0xe2,
  app13: 0xed,
  adobe: 0xee,
  comment: 0xfe,
} as const

const START = Uint8Array.of(0xff, MARKER.start)
const END = Uint8Array.of(0xff, MARKER.end)
/** A segment's length is 16 bits, and counts itself. */
export const MOST_SEGMENT_BYTES = 65_533

export interface Segment {
  marker: number
  data: Uint8Array
  /** The entropy-coded data that follows the header of a scan. */
  coded?: Uint8Array
}

const isRestart = (marker: number): boolean => marker >= MARKER.firstRestart && marker < MARKER.start

/** The segments between the start and end markers. Stray bytes between them, which some cameras leave, are skipped. */
export function* readSegments(bytes: Uint8Array): Generator<Segment> {
  const reader = new ByteReader(bytes)
  for (let at = nextMarker(bytes, START.length); bytes[at + 1] !== MARKER.end;) {
    const [marker, length] = [bytes[at + 1], reader.u16(at + 2)]
    if (length < 2 || marker === MARKER.start) throw damaged('its segments are out of order')
    const data = reader.range(at + 4, length - 2)
    const after = at + 2 + length
    at = nextMarker(bytes, after)
    yield marker === MARKER.scan ? { marker, data, coded: bytes.subarray(after, at) } : { marker, data }
  }
}

/**
 * 0xFF starts a marker, unless it is followed by 0 (data), 0xFF (padding) or a restart within a scan. The end of the
 * bytes if there is none.
 */
function nextMarker(bytes: Uint8Array, from: number): number {
  const buffer = asBuffer(bytes)
  for (let at = buffer.indexOf(0xff, from); at >= 0 && at + 1 < bytes.length; at = buffer.indexOf(0xff, at + 1)) {
    const marker = bytes[at + 1]
    if (marker >= MARKER.baselineFrame && marker !== 0xff && !isRestart(marker)) return at
  }
  return bytes.length
}

export function writeSegments(segments: Segment[]): Uint8Array[] {
  const parts = segments.flatMap(({ marker, data, coded }) => [
    packed(2, [0xff00 | marker, data.length + 2]),
    data,
    ...(coded ? [coded] : []),
  ])
  return [START, ...parts, END]
}
