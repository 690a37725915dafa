import { Command } from 'commander'
import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { settingsFrom } from '../../../src/cli/read-settings'
import { addSettingsOptions } from '../../../src/cli/settings-options'
import { parseSettings } from '../../../src/contract/settings'
import { settingsFlags, shellLine } from '../../../src/renderer/shell/flags'

test('defaults are left out', () => {
  expect(settingsFlags(parseSettings({}))).toEqual([])
})

test.each([
  { kernel: { type: 'matrix', rows: [[1, 2]] } },
  { field: { poses: [[0, 0, 1, 1]] } },
  { regions: [{ mask: { width: 2, height: 1, runs: [1, 1] } }] },
])('no flag can say %j', (settings) => {
  expect(settingsFlags(parseSettings(settings))).toBeUndefined()
})

test.skipIf(process.platform === 'win32')('a shell and the command read back the same names and settings', async () => {
  const input = `/photos/Zoë's "best" $5 shot.jpg`
  const settings = parseSettings({
    kernel: { type: 'motion', length: 12.5, angle: -30 },
    secondKernel: { type: 'file', path: '/my kernels/k.txt' },
    second: 'kernel',
    lambda: 2e-7,
    sharpness: -1.5,
    linear: true,
  })
  const script = `deblur() { printf '%s\\n' "$@"; }; ${shellLine(['deblur', input, ...settingsFlags(settings)], 'linux')}`
  const [first, ...flags] = execFileSync('sh', ['-c', script], { encoding: 'utf8' }).trimEnd().split('\n')
  expect(first).toBe(input)
  expect(await settingsFrom(addSettingsOptions(new Command()).parse(flags, { from: 'user' }).opts())).toEqual(settings)
})

test('on Windows, names with spaces and lists with commas get double quotes', () => {
  expect(shellLine(['C:\\My Photos\\a.jpg', '-o', 'C:\\out', 'gaussian:sigma=4,size=9'], 'win32')).toBe(
    '"C:\\My Photos\\a.jpg" -o C:\\out "gaussian:sigma=4,size=9"',
  )
})
