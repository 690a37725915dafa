import { pathToFileURL } from 'node:url'
import type { Metadata, RawImageData } from 'libraw-wasm'
import script from 'libraw-wasm/dist/libraw.js?mjs'
import path from 'libraw-wasm/dist/libraw.wasm?file'
import { wasmCodec, type EmscriptenFactory, type EmscriptenModule } from '../wasm-codec'

export type Shot = Metadata

export interface RawFile {
  metadata(full: boolean): Shot
  /** Upright. */
  imageData(): RawImageData | undefined
}

interface LibRaw extends EmscriptenModule {
  LibRaw: new () => RawFile & { open(file: Uint8Array, settings: object): void; delete(): void }
}

/**
 * As `dcraw -w -4`: linear sRGB, with no brightening. The wrapper ignores a curve of fewer than six numbers. Left to
 * itself, LibRaw takes a picture's brightest value for the sensor's limit once it is above three quarters of that.
 */
const SETTINGS = { useCameraWb: true, outputBps: 16, noAutoBright: true, gamm: [1, 1, 0, 0, 0, 0], adjustMaximumThr: 0 }

/**
 * The library is built for threads, of which it starts none. If it sees `Atomics.waitAsync` as it starts, it waits for
 * their mail for ever, and its memory can then never be collected.
 */
const create: EmscriptenFactory<LibRaw> = async (options) => {
  const library: { default: EmscriptenFactory<LibRaw> } = await import(/* @vite-ignore */ pathToFileURL(script).href)
  const waitAsync: unknown = Reflect.get(Atomics, 'waitAsync')
  Reflect.set(Atomics, 'waitAsync', undefined)
  try {
    return library.default(options)
  } finally {
    Reflect.set(Atomics, 'waitAsync', waitAsync)
  }
}

// Both files are under the LGPL, and so are shipped as they are, where a user can replace them.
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
