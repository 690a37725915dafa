import { appendFile, readFile } from 'node:fs/promises'
import { basename, join } from 'node:path'
import type { Plugin } from 'vite'

const REQUEST = /\?(file|mjs|bytes)$/
const NOTICES = 'build-tools/codec-licenses.md'
export const PACKAGE_NOTICES = 'THIRD-PARTY-LICENSES.md'
const PACKAGE_FOLDER = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/

/** An entry like those of Vite's list of bundled packages. */
async function noticeOf(folder: string): Promise<{ heading: string; text: string }> {
  const { name, version, license, author } = JSON.parse(await readFile(join(folder, 'package.json'), 'utf8'))
  const text = await readFile(join(folder, 'LICENSE'), 'utf8').catch(() => `By ${author}. It has no licence file.`)
  return { heading: `## ${name} - ${version} (${license})`, text: text.trim() }
}

/**
 * `x?file` copies a file beside the bundle as it is, and gives its path there. That is for libraries whose licence
 * lets a user replace them, and for large files that every start would otherwise have to parse. Under the tests, which
 * have no bundle, it gives the file's own path. `x?mjs` names the copy of an ES module so that Node knows it for
 * one, and `x?bytes` gives a function that reads the copy.
 */
export function shippedFiles(): Plugin {
  const [prefix, suffix] = ['\0file:', '.js']
  const packages = new Set<string>()
  let bundling = false
  return {
    name: 'shipped-files',
    enforce: 'pre',
    configResolved: ({ command }) => void (bundling = command === 'build'),
    resolveId: {
      filter: { id: REQUEST },
      async handler(source, importer) {
        const file = await this.resolve(source.replace(REQUEST, ''), importer)
        return file && `${prefix}${file.id}|${REQUEST.exec(source)?.[1]}${suffix}`
      },
    },
    load: {
      filter: { id: new RegExp(`^${prefix}`) },
      async handler(id) {
        const [path, kind] = id.slice(prefix.length, -suffix.length).split('|')
        if (kind === 'bytes') {
          const imports = `import { readFileSync } from 'node:fs'; import path from ${JSON.stringify(`${path}?file`)}`
          return `${imports}; export default () => readFileSync(path)`
        }
        if (!bundling) return `export default ${JSON.stringify(path)}`
        const folder = PACKAGE_FOLDER.exec(path)?.[0]
        if (folder) packages.add(folder)
        const fileName = kind === 'mjs' ? basename(path).replace(/js$/, 'mjs') : basename(path)
        this.emitFile({ type: 'asset', fileName, source: await readFile(path) })
        return `import { join } from 'node:path'; export default join(__dirname, ${JSON.stringify(fileName)})`
      },
    },
    // Vite's own list has the npm packages, but not the C libraries that are compiled into them.
    async generateBundle() {
      this.emitFile({ type: 'asset', fileName: 'CODEC-LICENSES.md', source: await readFile(NOTICES) })
    },
    // Nor has it the packages of which nothing is bundled.
    async writeBundle({ dir = '' }) {
      const path = join(dir, PACKAGE_NOTICES)
      const listed = await readFile(path, 'utf8')
      for (const { heading, text } of await Promise.all([...packages].sort().map(noticeOf))) {
        if (!listed.includes(heading)) await appendFile(path, `\n${heading}\n\n${text}\n`)
      }
    },
  }
}
