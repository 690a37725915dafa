import { execFile } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'

/** The programs in docs/library.md, each with what its `// →` lines say that it prints. */
export const LIBRARY_EXAMPLES = [...readFileSync('docs/library.md', 'utf8').matchAll(/^```js\r?\n(.*?)^```/gms)].map(
  ([, code], index) => ({
    file: `example-${index + 1}.${code.includes('require(') ? 'cjs' : 'mjs'}`,
    code,
    prints: [...code.matchAll(/^\/\/ → (.*)/gm)].map(([, line]) => `${line}\n`).join(''),
  }),
)

/** Runs a program in a folder where the package is installed, and gives what it printed. */
export async function outputOf({ file, code }, cwd) {
  writeFileSync(join(cwd, file), code)
  const { stdout } = await promisify(execFile)(process.execPath, [file], {
    cwd,
    env: { ...process.env, NODE_PATH: '' },
  })
  return stdout
}
