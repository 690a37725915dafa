import { readFile } from 'node:fs/promises'
import { basename } from 'node:path'
import type { Plugin } from 'vite'

const NOTICES = 'build-tools/codec-licenses.md'

/**
 * `x?file` copies a file beside the bundle as it is, and gives its path there. That is for libraries whose licence
 * lets a user replace them. Under the tests, which have no bundle, it gives the file's own path.
 */
export function shippedFiles(): Plugin {
  const [prefix, suffix] = ['\0file:', '.js']
  let bundling = false
  return {
    name: 'shipped-files',
    enforce: 'pre',
    configResolved: ({ command }) => void (bundling = command === 'build'),
    resolveId: {
      filter: { id: /\?file$/ },
      async handler(source, importer) {
        const file = await this.resolve(source.replace(/\?file$/, ''), importer)
        return file && `${prefix}${file.id}${suffix}`
      },
    },
    load: {
      filter: { id: new RegExp(`^${prefix}`) },
      async handler(id) {
        const path = id.slice(prefix.length, -suffix.length)
        if (!bundling) return `export default ${JSON.stringify(path)}`
        this.emitFile({ type: 'asset', fileName: basename(path), source: await readFile(path) })
        return `import { join } from 'node:path'; export default join(__dirname, ${JSON.stringify(basename(path))})`
      },
    },
    // Vite's own list has the npm packages, but not the C libraries that are compiled into them.
    async generateBundle() {
      this.emitFile({ type: 'asset', fileName: 'CODEC-LICENSES.md', source: await readFile(NOTICES) })
    },
  }
}
