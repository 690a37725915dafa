import { allocateSamples, depthOf, fullScale, type Raster, type Samples, type Size } from '../../../contract/raster'
import { ByteReader } from '../../bytes'
import { damaged, unsupported } from '../../faults'
import type { Decoded, Header } from '../../image-file'
import { firstOnly } from '../../notes'
import { lookUp, paletteRaster, rasterFrom, stretch, unpack } from '../pixel-values'
import { inflate } from '../zlib'
import { COLOUR_TYPE, readChunks, SIGNATURE } from './chunks'
import { unfilter } from './filters'
import { readMetadata } from './metadata'

interface PngHeader extends Header {
  bits: number
  colourType: number
  /** Samples stored for a pixel. */
  stride: number
  interlaced: boolean
}

/** The pixels from (left, top) on, at the given spacing. */
interface Pass extends Size {
  left: number
  top: number
  across: number
  down: number
  rowBytes: number
}

const BITS_BY_COLOUR_TYPE: Record<number, number[] | undefined> = {
  0: [1, 2, 4, 8, 16],
  2: [8, 16],
  3: [1, 2, 4, 8],
  4: [8, 16],
  6: [8, 16],
}

/** Left, top, across and down of the seven passes of an interlaced file. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
]

export function readHeader(bytes: Uint8Array): PngHeader {
  const reader = new ByteReader(bytes)
  if (reader.text(12, 4) === 'CgBI') throw unsupported('a PNG rewritten for an iOS application')
  if (!SIGNATURE.equals(reader.range(0, 8)) || reader.text(12, 4) !== 'IHDR') throw damaged('it has no PNG header')
  const [bits, colourType, compression, filter, interlace] = reader.range(24, 5)
  if (!BITS_BY_COLOUR_TYPE[colourType]?.includes(bits) || compression > 0 || filter > 0 || interlace > 1) {
    throw damaged('its header describes no kind of PNG')
  }
  const channels = colourType & COLOUR_TYPE.rgb ? 3 : 1
  const stride = colourType & COLOUR_TYPE.palette ? 1 : channels + (colourType & COLOUR_TYPE.alpha ? 1 : 0)
  const size = { width: reader.u32(16), height: reader.u32(20) }
  return { ...size, channels, depth: bits === 16 ? 16 : 8, bits, colourType, stride, interlaced: interlace === 1 }
}

export function decode(bytes: Uint8Array): Decoded {
  const header = readHeader(bytes)
  const notes: string[] = []
  const chunks = readChunks(bytes, notes)
  const find = (name: string): Uint8Array | undefined => chunks.find((chunk) => chunk.name === name)?.data
  const stream = Buffer.concat(chunks.flatMap(({ name, data }) => (name === 'IDAT' ? [data] : [])))
  const samples = readSamples(header, stream)
  const image =
    header.colourType & COLOUR_TYPE.palette
      ? fromPalette(header, samples, find('PLTE'), find('tRNS'))
      : fromSamples(header, samples, find('tRNS'))
  const animation = find('acTL')
  if (animation?.length === 8) notes.push(...firstOnly('frame', new ByteReader(animation).u32(0)))
  return { image, ...readMetadata(chunks, image.channels, notes), notes }
}

function passesOf({ width, height, bits, stride, interlaced }: PngHeader): Pass[] {
  const passes = (interlaced ? ADAM7 : [[0, 0, 1, 1]]).map(([left, top, across, down]) => {
    const size = { width: Math.ceil((width - left) / across), height: Math.ceil((height - top) / down) }
    return { ...size, left, top, across, down, rowBytes: Math.ceil((size.width * stride * bits) / 8) }
  })
  return passes.filter((pass) => pass.width > 0 && pass.height > 0)
}

function readSamples(header: PngHeader, stream: Uint8Array): Samples {
  const { width, height, bits, stride } = header
  const passes = passesOf(header)
  const lengthOf = (pass: Pass): number => pass.height * (1 + pass.rowBytes)
  let filtered = inflate(
    stream,
    passes.reduce((sum, pass) => sum + lengthOf(pass), 0),
  )
  const read = (pass: Pass): Samples => {
    const bytes = unfilter(filtered, pass.height, pass.rowBytes, Math.ceil((stride * bits) / 8))
    filtered = filtered.subarray(lengthOf(pass))
    return unpack(bytes, pass.height, pass.width * stride, bits)
  }
  if (!header.interlaced) return read(passes[0])

  const samples = allocateSamples(header.depth, width * height * stride)
  for (const pass of passes) {
    const source = read(pass)
    for (let y = pass.top, from = 0; y < height; y += pass.down) {
      for (let x = pass.left; x < width; x += pass.across) {
        for (let channel = 0; channel < stride; channel++) samples[(y * width + x) * stride + channel] = source[from++]
      }
    }
  }
  return samples
}

function fromPalette(size: Size, indices: Samples, palette?: Uint8Array, opacities?: Uint8Array): Raster {
  if (!palette?.length || palette.length % 3 !== 0) throw damaged('it has no palette')
  const image = paletteRaster(size, indices, palette)
  if (!opacities) return image
  const table = Uint8Array.from({ length: 256 }, (_, index) => opacities[index] ?? 255)
  return { ...image, alpha: lookUp(indices, table, 1) }
}

function fromSamples(header: PngHeader, samples: Samples, clearColour?: Uint8Array): Raster {
  const { channels, stride, bits } = header
  const image = rasterFrom(header, samples, {
    colours: channels,
    stride,
    alphaAt: stride > channels ? channels : undefined,
  })
  if (!image.alpha && clearColour?.length === 2 * channels) image.alpha = alphaFromKey(image, clearColour)
  stretch(image.data, bits)
  return image
}

/** Clear where a pixel has the given colour, and opaque elsewhere. */
function alphaFromKey({ data, channels }: Raster, clearColour: Uint8Array): Samples {
  const key = unpack(Uint8Array.from(clearColour), 1, channels, 16)
  const alpha = allocateSamples(depthOf(data), data.length / channels)
  const opaque = fullScale(alpha)
  for (let i = 0; i < data.length; i++) if (data[i] !== key[i % channels]) alpha[Math.floor(i / channels)] = opaque
  return alpha
}
