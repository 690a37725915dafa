import { readFileSync } from 'node:fs'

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
  let spare: { deref(): Module | undefined } | undefined
  const grown = new WeakSet<Module>()
  const options: EmscriptenOptions = {
    instantiateWasm(imports, done) {
      compiled ??= new WebAssembly.Module(
        typeof binary === 'string' ? Buffer.from(binary, 'base64') : readFileSync(binary.path),
      )
      const instance = new WebAssembly.Instance(compiled, imports)
      done(instance)
      return instance.exports
    },
    // Nothing is fetched; without this the library works out a URL, which a CommonJS bundle does not have.
    locateFile: (name) => name,
    print: () => undefined,
    printErr: () => undefined,
  }

  return async (work) => {
    const taken = spare?.deref()
    spare = undefined
    const module = taken ?? (await create({ ...options }))
    const heapBytes = module.HEAPU8?.length
    let sound = true
    try {
      const result = work(module, () => (sound = false))
      const small = heapBytes !== undefined && module.HEAPU8?.length === heapBytes && !grown.has(module)
      if (!small) grown.add(module)
      if (result !== undefined && sound) spare = small ? { deref: () => module } : new WeakRef(module)
      return result
    } catch (error) {
      if (isGivingUp(error)) return undefined
      throw error
    }
  }
}
