import type { Metadata, RawImageData } from 'libraw-wasm'
import create from 'libraw-wasm/dist/libraw.js'
import path from 'libraw-wasm/dist/libraw.wasm?file'
import { wasmCodec, type EmscriptenModule } from '../wasm-codec'

export type Shot = Metadata

export interface RawFile {
  metadata(full: boolean): Shot
  /** Upright. */
  imageData(): RawImageData | undefined
}

export interface LibRaw extends EmscriptenModule {
  LibRaw: new () => RawFile & { open(file: Uint8Array, settings: object): void; delete(): void }
}

/** As `dcraw -w -4`: linear sRGB, with no brightening. The wrapper ignores a curve of fewer than six numbers. */
const SETTINGS = { useCameraWb: true, outputBps: 16, noAutoBright: true, gamm: [1, 1, 0, 0, 0, 0] }

// Under the LGPL, and so shipped as a file that a user can replace.
const withLibrary = wasmCodec(create, { path })

/** Undefined if LibRaw cannot read the file. */
export function withRawFile<T>(bytes: Uint8Array, use: (file: RawFile) => T | undefined): Promise<T | undefined> {
  return withLibrary(({ LibRaw }) => {
    const file = new LibRaw()
    file.open(bytes, SETTINGS)
    const result = use(file)
    file.delete()
    return result
  })
}
