import { readFileSync } from 'node:fs'
import { keepSpare, makeRoom, takeSpare } from './codec-instances'

export interface EmscriptenModule {
  HEAPU8?: Uint8Array
}

interface EmscriptenOptions {
  instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): WebAssembly.Exports
  locateFile(name: string): string
  print(): void
  printErr(): void
}

export type EmscriptenFactory<Module> = (options: EmscriptenOptions) => Module | Promise<Module>

type Work<Module, T> = (module: Module, discard: () => void) => T | undefined

const globals: { ImageData?: unknown } = globalThis
// Where there is none, the first AVIF or WebP instance defines this class itself, and is kept alive by it.
globals.ImageData ??= class {
  constructor(
    readonly data: Uint8ClampedArray,
    readonly width: number,
    readonly height: number,
  ) {}
}

/** A C++ exception arrives as its address, bare or wrapped, and an abort as a runtime error. */
const isGivingUp = (error: unknown): boolean =>
  typeof error === 'number' || error instanceof WebAssembly.RuntimeError || 'excPtr' in Object(error)

/**
 * Runs `work` with an Emscripten library, and gives undefined if the library gives up. WebAssembly memory never
 * shrinks, so an instance that may have grown is kept for the next file only until it is collected, and one that failed
 * or was discarded not at all. The binary is in base64, or a file.
 */
export function wasmCodec<Module extends EmscriptenModule>(
  create: EmscriptenFactory<Module>,
  binary: string | { path: string },
): <T>(work: Work<Module, T>) => Promise<T | undefined> {
  let compiled: WebAssembly.Module | undefined
  const grown = new WeakSet<Module>()

  async function instantiate(): Promise<Module> {
    await makeRoom()
    // The libraries swallow a failure here, and then report something else, such as a file that is missing.
    let failure: unknown
    const options: EmscriptenOptions = {
      instantiateWasm(imports, done) {
        try {
          compiled ??= new WebAssembly.Module(
            typeof binary === 'string' ? Buffer.from(binary, 'base64') : readFileSync(binary.path),
          )
          const instance = new WebAssembly.Instance(compiled, imports)
          done(instance)
          return instance.exports
        } catch (error) {
          throw (failure = error)
        }
      },
      // Nothing is fetched; without this the library works out a URL, which a CommonJS bundle does not have.
      locateFile: (name) => name,
      print: () => undefined,
      printErr: () => undefined,
    }
    try {
      return await create(options)
    } catch (error) {
      throw failure ?? error
    }
  }

  return async (work) => {
    const module = (takeSpare(create) as Module | undefined) ?? (await instantiate())
    const heapBytes = module.HEAPU8?.length
    let sound = true
    try {
      const result = work(module, () => (sound = false))
      const small = heapBytes !== undefined && module.HEAPU8?.length === heapBytes && !grown.has(module)
      if (!small) grown.add(module)
      if (result !== undefined && sound) keepSpare(create, small ? { deref: () => module } : new WeakRef(module))
      return result
    } catch (error) {
      if (isGivingUp(error)) return undefined
      throw error
    }
  }
}
