import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import type { Plugin } from 'vite'
import { nodeBundle } from './build-tools/node-bundle.mts'

/** The development server injects styles and reloads over a socket, which the page's content policy forbids. */
const relaxPolicyInDevelopment: Plugin = {
  name: 'relax-policy-in-development',
  apply: 'serve',
  transformIndexHtml: (html) => html.replace("style-src 'self'", "style-src 'self' 'unsafe-inline'"),
}

export default defineConfig({
  main: nodeBundle('out/main', {
    index: 'src/main/index.ts',
    cli: 'src/cli/index.ts',
    solver: 'src/library/solver.ts',
    restore: 'src/library/restore.ts',
  }),
  // A sandboxed preload can require nothing but Electron, so everything else is bundled in.
  preload: { build: { target: 'node18', externalizeDeps: false, rolldownOptions: { output: { format: 'cjs' } } } },
  renderer: {
    plugins: [vue(), relaxPolicyInDevelopment],
    build: {
      target: 'chrome114',
      minify: true,
      license: { fileName: 'THIRD-PARTY-LICENSES.md' },
      // The content policy allows no data: addresses.
      assetsInlineLimit: 0,
      // In kB. The page comes from the local disk, so one file is fine.
      chunkSizeWarningLimit: 1500,
    },
  },
})
