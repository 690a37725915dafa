export interface EmscriptenModule {
  HEAPU8: Uint8Array
}

interface EmscriptenOptions {
  instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): WebAssembly.Exports
  locateFile(name: string): string
  print(): void
  printErr(): void
}

export type EmscriptenFactory<Module> = (options: EmscriptenOptions) => Promise<Module>

/**
 * Runs `work` with an Emscripten library, and gives undefined if the library gives up. WebAssembly memory never
 * shrinks, so an instance is kept for the next file only if it neither grew nor failed.
 */
export function wasmCodec<Module extends EmscriptenModule>(
  create: EmscriptenFactory<Module>,
  base64: string,
): <T>(work: (module: Module) => T | undefined) => Promise<T | undefined> {
  let compiled: WebAssembly.Module | undefined
  let spare: Module | undefined
  const options: EmscriptenOptions = {
    instantiateWasm(imports, done) {
      compiled ??= new WebAssembly.Module(Buffer.from(base64, 'base64'))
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
    const taken = spare
    spare = undefined
    const module = taken ?? (await create({ ...options }))
    const heapBytes = module.HEAPU8.length
    try {
      const result = work(module)
      if (result !== undefined && module.HEAPU8.length === heapBytes) spare = module
      return result
    } catch (error) {
      // A C++ exception arrives as its address, and an abort as a runtime error.
      if (typeof error === 'number' || error instanceof WebAssembly.RuntimeError) return undefined
      throw error
    }
  }
}
