// Bundles bench/NAME.ts and runs it: node bench/run.mjs NAME [arguments]
import { spawnSync } from 'node:child_process'
import { build } from 'vite'

const [name, ...args] = process.argv.slice(2)
await build({ configFile: 'bench/vite.config.mts', mode: name, logLevel: 'error' })
const bundle = `.cache/bench-${name}/bench.js`
process.exitCode = spawnSync(process.execPath, [bundle, ...args], { stdio: 'inherit' }).status ?? 1
