import { execFile } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { beforeAll, expect, it } from 'vitest'
import { bundled, deblur, scratchFolder } from '../support/bundle'
import { LIBRARY_EXAMPLES, outputOf } from '../support/manual'

const folder = scratchFolder()
const at = (name) => join(folder, name)
const sample = resolve('resources/samples/text.png')
let restoreFile

// The package as a project would hold it, around the tests' own bundle.
beforeAll(() => {
  const home = at('node_modules/mfista-deblur')
  mkdirSync(join(home, 'out'), { recursive: true })
  cpSync('package.json', join(home, 'package.json'))
  symlinkSync(bundled('.'), join(home, 'out/main'), 'junction')
  symlinkSync(resolve('resources'), join(home, 'resources'), 'junction')
  ;({ restoreFile } = createRequire(at('program.js'))('mfista-deblur/restore'))
})

it('has examples for import and require, and each says what it prints', () => {
  expect(new Set(LIBRARY_EXAMPLES.map(({ file }) => file.slice(-3)))).toEqual(new Set(['mjs', 'cjs']))
  expect(LIBRARY_EXAMPLES.filter(({ prints }) => !prints)).toEqual([])
})

it.each(LIBRARY_EXAMPLES)('runs $file of the manual', async (example) => {
  expect(await outputOf(example, folder)).toBe(example.prints)
})

it('writes the very file that the command writes, and tells its progress', async () => {
  const seen = []
  const settings = { kernel: 'gaussian:sigma=1', iterations: 3 }
  await restoreFile(sample, at('library.png'), { settings, onProgress: (...progress) => seen.push(progress) })
  await deblur('restore', sample, '-o', at('command.png'), '--kernel', settings.kernel, '--iterations', 3)
  expect(readFileSync(at('library.png')).equals(readFileSync(at('command.png')))).toBe(true)
  expect(seen.at(-1)).toEqual(['restoring', 1])
})

it('restores from a one-line program, whose flags its threads must not inherit', async () => {
  const code = `import { restoreFile } from 'mfista-deblur/restore'
    await restoreFile(process.argv[1], 'line.png', { settings: { kernel: 'box:size=3', iterations: 1 } })`
  await promisify(execFile)(process.execPath, ['--input-type=module', '-e', code, sample], { cwd: folder })
  expect(existsSync(at('line.png'))).toBe(true)
})

it('writes nothing once it is aborted', async () => {
  const controller = new AbortController()
  const settings = { kernel: 'disk:radius=3', iterations: 100_000, tolerance: 0 }
  const options = { settings, signal: controller.signal, onProgress: () => controller.abort() }
  await expect(restoreFile(sample, at('aborted.png'), options)).rejects.toMatchObject({ name: 'Cancelled' })
  expect(existsSync(at('aborted.png'))).toBe(false)
})

it.each([
  [[sample], 'output must be a path'],
  [['missing.png', at('out.png')], 'missing.png cannot be read'],
  [[at('library.png'), at('library.png'), { overwrite: true }], 'an input is never replaced'],
  [[sample, at('out.png'), { kernel: 'auto' }], 'options.kernel is not known'],
  [[sample, at('out.png'), { settings: { sharpness: 9 } }], 'settings.sharpness must be a number from -4 to 4, not 9'],
  [[sample, at('out.png'), { settings: { kernel: 'disk:radius=0' } }], 'settings.kernel'],
])('refuses bad input by name (%#)', async (given, message) => {
  await expect(restoreFile(...given)).rejects.toThrow(message)
})
