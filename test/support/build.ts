import { resolve } from 'node:path'
import { build } from 'vite'
import { nodeBundle } from '../../build-tools/node-bundle.mts'

const entries = { cli: 'src/cli/index.ts', solver: 'src/library/solver.ts', restore: 'src/library/restore.ts' }

/** Workers and the command run from a bundle, so the tests build their own first. */
export default async function setup() {
  await build({ configFile: false, logLevel: 'error', ...nodeBundle('.cache/test', entries) })
  process.env.DEBLUR_TEST_BUNDLE = resolve('.cache/test')
}
