import { defineConfig } from 'vite'
import { nodeBundle } from '../build-tools/node-bundle.mts'

// The mode is the benchmark's name.
export default defineConfig(({ mode }) =>
  nodeBundle(`.cache/bench-${mode}`, { bench: `bench/${mode}.ts`, cli: 'src/cli/index.ts' }),
)
