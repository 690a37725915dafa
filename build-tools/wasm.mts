import { createHash } from 'node:crypto'
import { mkdir, readdir, readFile, rename, writeFile } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import type { Plugin } from 'vite'
import { shippedFiles } from './shipped-files.mts'

const CACHE = resolve('.cache/wasm.mts')
const FLAGS = ['-O3', '--noAssert', '--enable', 'simd', '--runtime', 'stub', '--uncheckedBehavior', 'always']

/** Compiles one AssemblyScript folder with `real` standing for the given float type. */
async function assemble(entry: string, precision: string, watch: (file: string) => void): Promise<Uint8Array> {
  const sources = new Map<string, string>()
  for (const name of (await readdir(dirname(entry))).filter((file) => file.endsWith('.ts')).sort()) {
    watch(join(dirname(entry), name))
    // TypeScript allows no decorator on a function, so the sources ask for inlining with a tag that ends a doc comment.
    const source = await readFile(join(dirname(entry), name), 'utf8')
    sources.set(name, `type real = ${precision}; ${source.replace(/@inline\s*\*\//g, '$& @inline')}`)
  }

  const digest = createHash('sha256').update(JSON.stringify([FLAGS, ...sources]))
  const cached = join(CACHE, `${digest.digest('hex')}.wasm`)
  const known = await readFile(cached).catch(() => undefined)
  if (known) return known

  const asc = await import('assemblyscript/asc')
  let binary: Uint8Array | undefined
  const { error, stderr } = await asc.main(['index.ts', '--outFile', 'index.wasm', ...FLAGS], {
    readFile: (name) => sources.get(name) ?? null,
    writeFile: (_name, contents) => void (binary = contents as Uint8Array),
    listFiles: () => [],
  })
  if (error || !binary) throw new Error(`AssemblyScript (${precision}) failed:\n${stderr.toString()}`)
  await mkdir(CACHE, { recursive: true })
  await writeFile(`${cached}.${process.pid}`, binary)
  await rename(`${cached}.${process.pid}`, cached)
  return binary
}

/**
 * Embeds WebAssembly in the bundle as base64, so that no worker has to find a file (inside an asar, say).
 * `x.wasm?base64` embeds a binary; `assembly/index.ts?assemble=f32` compiles one first.
 */
function embedded(): Plugin {
  const pattern = /^(.*)\?(?:base64|assemble=(f32|f64))$/
  // The suffix hides the module from the plugins that claim .ts and .wasm files.
  const [prefix, suffix] = ['\0wasm:', '.js']
  return {
    name: 'embedded-wasm',
    enforce: 'pre',
    resolveId: {
      filter: { id: pattern },
      async handler(source, importer) {
        const match = pattern.exec(source)
        const file = match && (await this.resolve(match[1], importer))
        return file ? `${prefix}${file.id}|${match[2] ?? ''}${suffix}` : null
      },
    },
    load: {
      filter: { id: new RegExp(`^${prefix}`) },
      async handler(id) {
        const [file, precision] = id.slice(prefix.length, -suffix.length).split('|')
        const bytes = precision
          ? await assemble(file, precision, (path) => this.addWatchFile(path))
          : await readFile(file)
        return `export default "${Buffer.from(bytes).toString('base64')}"`
      },
    },
  }
}

/** Every way that the source gets at WebAssembly. */
export const wasm = (): Plugin[] => [embedded(), shippedFiles()]
