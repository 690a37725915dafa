import { Command } from 'commander'
import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { addSettingsOptions, settingsFrom } from '../../../src/cli/settings-options'
import { parseSettings } from '../../../src/contract/settings'
import { commandLine } from '../../../src/renderer/restore/command-line'

const parts = { input: 'a.jpg', output: 'b.jpg', compare: false, settings: parseSettings({}), platform: 'linux' }

test('defaults are left out', () => {
  expect(commandLine(parts)).toBe('deblur restore a.jpg -o b.jpg')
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
  const script = `deblur() { printf '%s\\n' "$@"; }; ${commandLine({ ...parts, input, settings })}`
  const [verb, first, , , ...flags] = execFileSync('sh', ['-c', script], { encoding: 'utf8' }).trimEnd().split('\n')
  expect([verb, first]).toEqual(['restore', input])
  expect(await settingsFrom(addSettingsOptions(new Command()).parse(flags, { from: 'user' }).opts())).toEqual(settings)
})

test('on Windows, names with spaces and lists with commas get double quotes', () => {
  const settings = parseSettings({ kernel: { type: 'gaussian', sigma: 4, size: 9 }, method: 'pgm' })
  expect(
    commandLine({ input: 'C:\\My Photos\\a.jpg', output: 'C:\\out', compare: true, settings, platform: 'win32' }),
  ).toBe('deblur compare "C:\\My Photos\\a.jpg" -o C:\\out --kernel "gaussian:sigma=4,size=9"')
})
