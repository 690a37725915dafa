import { ByteReader, latin1, packed, totalLength } from '../bytes'
import { unlessFaulty } from '../faults'

// ICC profiles of the simple kind: a tone curve and, for colour, three primaries.

const HEADER_BYTES = 128
const D50 = [0.9642, 1, 0.8249]
const COLORANTS = ['rXYZ', 'gXYZ', 'bXYZ']

/** Red, green and blue as XYZ under D50. */
export type Primaries = readonly (readonly number[])[]

export const SRGB_PRIMARIES: Primaries = [
  [0.436065, 0.222493, 0.013924],
  [0.385151, 0.716887, 0.097081],
  [0.142984, 0.06062, 0.713895],
]

const fixed = (values: readonly number[]): Buffer =>
  packed(
    4,
    values.map((value) => Math.round(value * 65_536) >>> 0),
  )
const typed = (type: string, ...data: Uint8Array[]): Buffer => Buffer.concat([latin1(`${type}\0\0\0\0`), ...data])
const text = (words: string): Buffer =>
  typed(
    'mluc',
    packed(4, [1, 12]),
    latin1('enUS'),
    packed(4, [2 * words.length, 28]),
    Buffer.from(words, 'utf16le').swap16(),
  )

export const powerCurve = (gamma: number): Uint8Array => typed('para', packed(2, [0, 0]), fixed([gamma]))

export const SRGB_CURVE = typed('para', packed(2, [3, 0]), fixed([2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045]))

/** `light` maps 0 to 1 onto 0 to 1. */
export function sampledCurve(light: (value: number) => number): Uint8Array {
  const points = Array.from({ length: 1024 }, (_, i) => Math.round(65_535 * light(i / 1023)))
  return typed('curv', packed(4, [points.length]), packed(2, points))
}

/** A display profile of version 4.4: grey if there are no primaries. `codePoints` repeats the space in H.273's terms. */
export function makeProfile(name: string, curve: Uint8Array, primaries?: Primaries, codePoints?: number[]): Uint8Array {
  const tags: [string, Uint8Array][] = [
    ['desc', text(name)],
    ['cprt', text('No copyright')],
    ['wtpt', typed('XYZ ', fixed(D50))],
  ]
  if (!primaries) tags.push(['kTRC', curve])
  primaries?.forEach((xyz, i) => tags.push([COLORANTS[i], typed('XYZ ', fixed(xyz))], [`${'rgb'[i]}TRC`, curve]))
  if (codePoints) tags.push(['cicp', typed('cicp', packed(1, codePoints))])

  const bodies = tags.map(([, data]) => Buffer.concat([data], 4 * Math.ceil(data.length / 4)))
  const offsetOf = (tag: number): number => HEADER_BYTES + 4 + 12 * tags.length + totalLength(bodies.slice(0, tag))
  const header = Buffer.alloc(HEADER_BYTES)
  header.writeUInt32BE(offsetOf(tags.length))
  header.write(`\x04\x40\0\0mntr${primaries ? 'RGB ' : 'GRAY'}XYZ `, 8, 'latin1')
  // A fixed date, so that the same input gives the same file.
  header.set(packed(2, [2000, 1, 1]), 24)
  header.write('acsp', 36)
  header.set(fixed(D50), 68)
  const table = tags.flatMap(([tag, data], i) => [latin1(tag), packed(4, [offsetOf(i), data.length])])
  return new Uint8Array(Buffer.concat([header, packed(4, [tags.length]), ...table, ...bodies]))
}

function tagOf(icc: Uint8Array, name: string): ByteReader | undefined {
  const reader = new ByteReader(icc)
  for (let i = 0, at = HEADER_BYTES + 4; i < reader.u32(HEADER_BYTES); i++, at += 12) {
    if (reader.text(at, 4) === name) return new ByteReader(reader.range(reader.u32(at + 4), reader.u32(at + 8)))
  }
  return undefined
}

/** The colour space that a profile describes, such as RGB, GRAY or CMYK; undefined if it is no whole profile. */
export function profileSpace(icc: Uint8Array): string | undefined {
  const reader = new ByteReader(icc)
  if (icc.length < 40 || reader.text(36, 4) !== 'acsp' || reader.u32(0) > icc.length) return undefined
  return reader.text(16, 4).trim()
}

/** The tone curve of grey or of green, as its tag holds it. */
export function curveOf(icc: Uint8Array): Uint8Array | undefined {
  return unlessFaulty(() => (tagOf(icc, 'kTRC') ?? tagOf(icc, 'gTRC'))?.bytes)
}

export function primariesOf(icc: Uint8Array): Primaries | undefined {
  return unlessFaulty(() => {
    const tags = COLORANTS.flatMap((name) => tagOf(icc, name) ?? [])
    return tags.length === 3 ? tags.map((tag) => [8, 12, 16].map((at) => (tag.u32(at) | 0) / 65_536)) : undefined
  })
}

/** Whether the profile says that the samples are proportional to light. */
export function isLinear(icc: Uint8Array): boolean {
  const curve = new ByteReader(curveOf(icc) ?? new Uint8Array())
  const linear = unlessFaulty(() => {
    if (curve.text(0, 4) === 'para') return curve.u32(12) === 65_536
    return curve.u32(8) === 0 || (curve.u32(8) === 1 && curve.u16(12) === 256)
  })
  return linear ?? false
}
