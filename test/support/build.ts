import { resolve } from 'node:path'
import { build } from 'vite'
import { nodeBundle } from '../../build-tools/node-bundle.mts'

/** Workers and the command run from a bundle, so the tests build their own first. */
export default async function setup() {
  await build({ configFile: false, logLevel: 'error', ...nodeBundle('.cache/test', { cli: 'src/cli/index.ts' }) })
  process.env.DEBLUR_TEST_BUNDLE = resolve('.cache/test')
}
