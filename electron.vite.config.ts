import { defineConfig } from 'electron-vite'
import { nodeBundle } from './build-tools/node-bundle.mts'

export default defineConfig({
  main: nodeBundle('out/main', { cli: 'src/cli/index.ts' }),
})
