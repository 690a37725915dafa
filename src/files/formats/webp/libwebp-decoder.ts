import create from '@jsquash/webp/codec/dec/webp_dec.js'
import binary from '@jsquash/webp/codec/dec/webp_dec.wasm?base64'
import { wasmCodec, type EmscriptenFactory, type EmscriptenModule } from '../wasm-codec'

interface LibWebp extends EmscriptenModule {
  decode(file: Uint8Array): { data: Uint8ClampedArray } | null
}

const withLibrary = wasmCodec(create as unknown as EmscriptenFactory<LibWebp>, binary)

/** RGBA of a still picture; undefined if it cannot be decoded. */
export function decompress(file: Uint8Array): Promise<Uint8Array | undefined> {
  return withLibrary((library) => {
    const data = library.decode(file)?.data
    return data && new Uint8Array(data.buffer, data.byteOffset, data.length)
  })
}
