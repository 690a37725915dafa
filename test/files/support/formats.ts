import { writeItems } from '../../../src/files/formats/heif/write-items'
import { bytesOf, numbers, page, tiff } from './handmade'

const binary = (value, length) => value.toString(2).padStart(length, '0')
/** Exp-Golomb, as HEVC's headers have their numbers. */
const golomb = (...values) => values.map((v) => binary(v + 1, 2 * (v + 1).toString(2).length - 1)).join('')
const bytesOfBits = (bits) => (bits.match(/.{1,8}/g) ?? []).map((byte) => parseInt(byte.padEnd(8, '0'), 2))

function nalUnit(type, ...bits) {
  const escaped = []
  for (const byte of bits.flatMap(bytesOfBits)) {
    if (byte <= 3 && escaped.at(-1) === 0 && escaped.at(-2) === 0) escaped.push(3)
    escaped.push(byte)
  }
  return bytesOf([type << 1, 1], escaped)
}

export const HEVC_SIDE = 32

/**
 * An HEVC picture of 32×32 as one block of uncoded (PCM) samples, which needs no encoder. `planes` holds a function of
 * x and y for grey, or three for Y, Cb and Cr.
 */
export function hevcItem(id, planes, bits = 8) {
  const chroma = planes.length === 3 ? 3 : 0
  const profile = `${binary(4, 8)}${binary(1 << 27, 32)}1001${'0'.repeat(44)}${binary(30, 8)}`
  const video = nalUnit(32, `0000110000000001${'1'.repeat(16)}${profile}1${golomb(0, 0, 0)}000000${golomb(0)}001`)
  const sequence = nalUnit(
    33,
    [
      `00000001${profile}${golomb(0, chroma)}${chroma ? '0' : ''}${golomb(HEVC_SIDE, HEVC_SIDE)}0`,
      `${golomb(bits - 8, bits - 8, 0)}1${golomb(0, 0, 0)}`,
      // Blocks of 32 only, and PCM for them.
      `${golomb(2, 0, 0, 3, 0, 0)}0001${binary(bits - 1, 4).repeat(2)}${golomb(2, 0)}1${golomb(0)}000`,
      // Of the usability information, only "full range".
      `100110110${'0'.repeat(7)}01`,
    ].join(''),
  )
  const picture = nalUnit(34, `${golomb(0, 0)}0000000${golomb(0, 0, 0)}000${golomb(0, 0)}0000000000${golomb(0)}001`)
  const samples = planes.flatMap((plane) =>
    Array.from({ length: HEVC_SIDE ** 2 }, (_, i) => binary(plane(i % HEVC_SIDE, Math.floor(i / HEVC_SIDE)), bits)),
  )
  // The arithmetic coder's only words: "one block, PCM" before the samples, and "the end" after them.
  const slice = nalUnit(19, `10${golomb(0, 2, 0)}1`, '100001101', samples.join(''), '111111101')
  const sets = [video, sequence, picture].map((unit, i) => bytesOf([32 + i], numbers(2, [1, unit.length]), unit))
  const coding = [0xf0, 0, 0xfc, 0xfc | chroma, 0xf0 + bits, 0xf0 + bits, 0, 0, 0x0f, 3]
  return {
    id,
    type: 'hvc1',
    properties: [
      { type: 'hvcC', data: bytesOf([1], bytesOfBits(profile), coding, ...sets) },
      extent(HEVC_SIDE, HEVC_SIDE),
    ],
    references: {},
    content: () => [numbers(4, [slice.length]), slice],
  }
}

export const extent = (width, height) => ({ type: 'ispe', data: numbers(4, [0, width, height]) })

export const codePoints = (primaries, transfer, matrix = 6, isFullRange = true) => ({
  type: 'colr',
  data: bytesOf('nclx', numbers(2, [primaries, transfer, matrix]), [isFullRange ? 0x80 : 0]),
})

/** By default 32×32 pixels in colour. */
export function heic(items = [hevcItem(1, [(x, y) => 60 + 3 * x + y, () => 110, (x) => 120 + x])]) {
  return Buffer.concat(writeItems(['heic', 'mif1'], items))
}

/** A 12-bit RGGB mosaic of `light(x, y, colour)`. In neutral light its red gets half and its blue a quarter of its green. */
export function dng({ width = 48, height = 32, light = (x) => 0.1 + x / 100, tags = {} } = {}) {
  const counts = Array.from({ length: width * height }, (_, i) => {
    const [x, y] = [i % width, Math.floor(i / width)]
    const colour = (x % 2) + (y % 2)
    return Math.min(4095, Math.round(4095 * light(x, y, colour) * [0.5, 1, 0.25][colour]))
  })
  const mosaic = { 258: 16, 262: 32803, 33421: [2, 2], 33422: bytesOf([0, 1, 1, 2]), 50717: 4095 }
  const camera = { 271: 'Maker', 272: 'Model', 50706: bytesOf([1, 4, 0, 0]), 50728: { over: [1, 2, 1, 1, 1, 4] } }
  return tiff([page(width, height, [numbers(2, counts, 'LE')], { ...mosaic, ...camera, ...tags })])
}

const inBlocks = (bytes, fill) => bytesOf(bytes, Buffer.alloc((2880 - (bytes.length % 2880)) % 2880, fill))

/** A header with `cards` as its values, and `values` as they are stored. By default 32×24 signed counts. */
export function fits({
  bits = 16,
  axes = [32, 24],
  values = Array.from({ length: 32 * 24 }, (_, i) => 100 + ((i * i) % 900)),
  cards = {},
  extension = '',
} = {}) {
  const lengths = Object.fromEntries(axes.map((length, i) => [`NAXIS${i + 1}`, length]))
  const start = extension ? { XTENSION: `'${extension}'` } : { SIMPLE: 'T' }
  const lines = Object.entries({ ...start, BITPIX: bits, NAXIS: axes.length, ...lengths, ...cards }).map(
    ([keyword, value]) => `${keyword.padEnd(8)}= ${String(value).padStart(20)}`.padEnd(80),
  )
  const data = Buffer.alloc((values.length * Math.abs(bits)) / 8)
  const kind = { 8: 'UInt8', 16: 'Int16BE', 32: 'Int32BE', 64: 'BigInt64BE', [-32]: 'FloatBE', [-64]: 'DoubleBE' }[bits]
  values.forEach((value, i) => data[`write${kind}`](bits === 64 ? BigInt(value) : value, (i * Math.abs(bits)) / 8))
  return bytesOf(inBlocks(bytesOf(...lines, 'END'), ' '), inBlocks(data, 0))
}

/** A printer whose cyan is a grey of L* 50, which is 119 in sRGB, and whose other inks are black. */
export function greyInkProfile() {
  const identity = [65_536, 0, 0, 0, 65_536, 0, 0, 0, 65_536]
  const grid = Array.from({ length: 16 }, (_, inks) => [{ 0: 0xff00, 8: 0x7f80 }[inks] ?? 0, 0x8000, 0x8000])
  const straight = (count) => Array(count).fill([0, 65_535]).flat()
  const entries = numbers(2, [2, 2, ...straight(4), ...grid.flat(), ...straight(3)])
  const table = bytesOf('mft2\0\0\0\0', [4, 3, 2, 0], numbers(4, identity), entries)
  const header = bytesOf(numbers(4, [144 + table.length, 0]), '\x02\x10\0\0prtrCMYKLab ', Buffer.alloc(12), 'acsp')
  return bytesOf(header, Buffer.alloc(88), numbers(4, [1]), 'A2B0', numbers(4, [144, table.length]), table)
}
