import { spawnSync } from 'node:child_process'
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { batchFolders, bytesOf, filesIn, picture } from '../support/batch'
import { bundled, scratchFolder } from '../support/bundle'

const scratch = scratchFolder()

/** Runs a command in a namespace of its own, in which `alias` is a second mount of `folder`. */
function mounted(folder, alias, ...command) {
  mkdirSync(alias, { recursive: true })
  const script = 'mount --bind "$1" "$2" && shift 2 && exec "$@"'
  return spawnSync('unshare', ['-rm', 'sh', '-c', script, 'sh', folder, alias, ...command], { encoding: 'utf8' })
}

const canMount = mounted(scratch, join(scratch, 'trial'), 'true').status === 0

test.runIf(canMount).each([
  ['the folder', '', [], 'is the input folder'],
  ['a subfolder', 'sub', [], 'among the inputs'],
  ['a subfolder, in another format', 'sub', ['--format', 'jpg'], 'among the inputs'],
])('nothing is written to a second mount of %s', async (_, part, flags, message) => {
  const { input, output } = await batchFolders(scratch, { 'sub/a.png': 1 })
  const batch = ['batch', input, '-o', output, '-r', '--overwrite', '--kernel', 'disk:radius=2', ...flags]
  const { stderr } = mounted(join(input, part), join(output, part), process.execPath, bundled('cli.js'), ...batch)
  expect(stderr).toContain(message)
  expect([filesIn(input), bytesOf(input, 'sub/a.png')]).toEqual([['sub/a.png'], await picture(1)])
})
