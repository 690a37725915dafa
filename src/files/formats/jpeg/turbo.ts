import path from '@cornerstonejs/codec-libjpeg-turbo-8bit/wasm?file'
import create from '@cornerstonejs/codec-libjpeg-turbo-8bit/wasmjs'
import { allocateSamples, type Raster } from '../../../contract/raster'
import { totalLength } from '../../bytes'
import { wasmCodec, type EmscriptenModule } from '../wasm-codec'

interface FrameInfo {
  width: number
  height: number
  bitsPerSample: number
  componentCount: number
  isSigned: false
}

/** The buffers are views of the library's memory. */
export interface Turbo extends EmscriptenModule {
  JPEGDecoder: new () => {
    getEncodedBuffer(length: number): Uint8Array
    decode(): void
    getDecodedBuffer(): Uint8ClampedArray
    delete(): void
  }
  JPEGEncoder: new () => {
    getDecodedBuffer(frame: FrameInfo): Uint8Array
    setQuality(quality: number): void
    setProgressive(progressive: 0 | 1): void
    setSubSampling(mode: number): void
    encode(): void
    getEncodedBuffer(): Uint8Array
    delete(): void
  }
}

const FULL_CHROMA = 0
/** The wrapper counts a sample's bits in one byte. That is room enough for 8×8 pixels. */
const MOST_SAMPLE_BYTES = 31

const withTurbo = wasmCodec(create, { path })

/**
 * Grey or RGB samples; none for CMYK. The library says of any fault at all, however slight, only that there was one,
 * and the samples are then as far as it got.
 */
export function decompress(parts: Uint8Array[]): Promise<{ samples: Uint8Array; faultless: boolean } | undefined> {
  return withTurbo(({ JPEGDecoder }, discard) => {
    const decoder = new JPEGDecoder()
    const stream = decoder.getEncodedBuffer(totalLength(parts))
    let at = 0
    for (const part of parts) {
      stream.set(part, at)
      at += part.length
    }
    let faultless = true
    try {
      decoder.decode()
    } catch (error) {
      if (typeof error !== 'number') throw error
      faultless = false
      discard()
    }
    const decoded = decoder.getDecodedBuffer()
    const samples = allocateSamples(8, decoded.length) as Uint8Array
    samples.set(decoded)
    decoder.delete()
    return { samples, faultless }
  })
}

/** A baseline JPEG with the standard Huffman tables and colour at full resolution. Each side is at least 8. */
export function compress({ width, height, channels, data }: Raster, quality: number): Promise<Uint8Array | undefined> {
  // The wrapper makes its output buffer as large as its input buffer, and overruns it for a small or noisy picture.
  // Wider samples get both made larger and change nothing else. libjpeg-turbo asks for 2 bytes a sample and 2 kB.
  const mostBytes = 2 * (width + 7) * (height + 7) * channels + 2048
  const bitsPerSample = 8 * Math.min(MOST_SAMPLE_BYTES, Math.ceil(mostBytes / data.length))
  return withTurbo(({ JPEGEncoder }) => {
    const encoder = new JPEGEncoder()
    encoder.getDecodedBuffer({ width, height, bitsPerSample, componentCount: channels, isSigned: false }).set(data)
    encoder.setQuality(quality)
    encoder.setProgressive(0)
    encoder.setSubSampling(FULL_CHROMA)
    encoder.encode()
    const stream = new Uint8Array(encoder.getEncodedBuffer())
    encoder.delete()
    return stream
  })
}
