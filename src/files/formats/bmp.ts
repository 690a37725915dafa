import { ByteReader } from '../bytes'
import { CutShort, unsupported } from '../faults'
import type { Decoded, Header, Metadata } from '../image-file'
import { resolutionPerMetre } from '../metadata/resolution'
import { allGrey, rasterFrom } from './pixel-values'

/** Where the fields of the two headers lie. */
const AT = {
  pixels: 10,
  infoLength: 14,
  width: 18,
  height: 22,
  bits: 28,
  compression: 30,
  pixelBytes: 34,
  density: 38,
  greenMask: 58,
  alphaMask: 66,
  colourSpace: 70,
  profile: 126,
}
const INFO_LENGTH = { plain: 40, withAlpha: 56, withProfile: 124 }
const RUN_LENGTH_COMPRESSIONS = [1, 2]
const EMBEDDED_COMPRESSIONS = [4, 5]

export function readHeader(bytes: Uint8Array): Header {
  const reader = new ByteReader(bytes, true)
  if (reader.u32(AT.infoLength) < INFO_LENGTH.plain) throw unsupported('an OS/2 bitmap')
  if (EMBEDDED_COMPRESSIONS.includes(reader.u32(AT.compression))) throw unsupported('a BMP that wraps a JPEG or PNG')
  return { width: reader.u32(AT.width), height: Math.abs(reader.u32(AT.height) | 0), channels: 3, depth: 8 }
}

export async function decode(bytes: Uint8Array): Promise<Decoded> {
  const reader = new ByteReader(bytes, true)
  const header = readHeader(bytes)
  const bits = reader.u16(AT.bits)
  const pixelBytes = RUN_LENGTH_COMPRESSIONS.includes(reader.u32(AT.compression))
    ? reader.u32(AT.pixelBytes)
    : rowBytes(header, bits) * (header.height - 1) + (header.width * bits) / 8
  if (reader.u32(AT.pixels) + pixelBytes > bytes.length) throw new CutShort()

  const rgba = (await import('./jimp')).decodeWithJimp('image/bmp', bytes, header)
  if (bits === 16) fillLowBits(rgba, reader.u32(AT.compression) === 0 ? 0x03e0 : reader.u32(AT.greenMask))
  const image = rasterFrom(header, rgba, { colours: bits <= 8 && allGrey(rgba, 4) ? 1 : 3, stride: 4 })
  const alpha = readAlpha(reader, header, bits)
  return { image: alpha ? { ...image, alpha } : image, metadata: readMetadata(reader), notes: [] }
}

const rowBytes = ({ width }: Header, bits: number): number => 4 * Math.ceil((width * bits) / 32)

/** Jimp only shifts five or six bits up to eight, which leaves white grey. Red and blue are as wide, up to five bits. */
function fillLowBits(rgba: Uint8Array, greenMask: number): void {
  const greenBits = greenMask.toString(2).replaceAll('0', '').length
  for (let i = 0; i < rgba.length; i++) rgba[i] |= rgba[i] >> (i % 4 === 1 ? greenBits : Math.min(5, greenBits))
}

/** Jimp makes every BMP opaque. */
function readAlpha(reader: ByteReader, header: Header, bits: number): Uint8Array | undefined {
  const mask = bits >= 16 && reader.u32(AT.infoLength) >= INFO_LENGTH.withAlpha ? reader.u32(AT.alphaMask) : 0
  if (mask === 0 || bits === 24) return undefined
  const { width, height } = header
  const bottomUp = (reader.u32(AT.height) | 0) > 0
  const alpha = new Uint8Array(width * height)
  for (let y = 0; y < height; y++) {
    const row = reader.u32(AT.pixels) + (bottomUp ? height - 1 - y : y) * rowBytes(header, bits)
    for (let x = 0; x < width; x++) {
      const pixel = bits === 16 ? reader.u16(row + 2 * x) : reader.u32(row + 4 * x)
      alpha[y * width + x] = Math.round((255 * ((pixel & mask) >>> 0)) / mask)
    }
  }
  // Some writers declare the channel and leave it empty.
  return alpha.some((value) => value > 0) ? alpha : undefined
}

function readMetadata(reader: ByteReader): Metadata {
  const resolution = resolutionPerMetre(reader.u32(AT.density), reader.u32(AT.density + 4))
  // "MBED", stored backwards.
  if (reader.u32(AT.infoLength) < INFO_LENGTH.withProfile || reader.text(AT.colourSpace, 4) !== 'DEBM')
    return { resolution }
  return { resolution, icc: reader.range(AT.infoLength + reader.u32(AT.profile), reader.u32(AT.profile + 4)) }
}
