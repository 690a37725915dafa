// Bundles bench/NAME.ts and runs it: node bench/run.mjs NAME [arguments]
import { spawnSync } from 'node:child_process'
import { build, runnerImport } from 'vite'

const [name, ...args] = process.argv.slice(2)
const { module } = await runnerImport('./build-tools/node-bundle.mts')
const folder = `.cache/bench-${name}`
const entries = { bench: `bench/${name}.ts`, cli: 'src/cli/index.ts' }
await build({ configFile: false, logLevel: 'error', ...module.nodeBundle(folder, entries) })
process.exitCode = spawnSync(process.execPath, [`${folder}/bench.js`, ...args], { stdio: 'inherit' }).status ?? 1
