import { builtinModules } from 'node:module'
import type { UserConfig } from 'vite'
import { PACKAGE_NOTICES } from './shipped-files.mts'
import { wasm } from './wasm.mts'

/**
 * How everything that runs under Node or Electron's main process is bundled: CommonJS for Node 18 (Electron 25), all
 * chunks in one folder so that each finds `worker.js` beside it. Piscina stays outside: it loads files of its own.
 */
export function nodeBundle(outDir: string, entries: Record<string, string>): UserConfig {
  return {
    plugins: [wasm()],
    ssr: { noExternal: true },
    build: {
      outDir,
      ssr: true,
      ssrEmitAssets: true,
      target: 'node18',
      minify: false,
      license: { fileName: PACKAGE_NOTICES },
      rolldownOptions: {
        // Compiling the WebAssembly takes a while, and that is no fault.
        checks: { pluginTimings: false },
        input: { ...entries, worker: 'src/jobs/worker.ts' },
        external: ['electron', 'piscina', /^node:/, ...builtinModules],
        output: { format: 'cjs', entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  }
}
