import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { UsageError } from '../../src/contract/errors'
import { parseSettings } from '../../src/contract/settings'
import { readSettingsFile, writeSettingsFile } from '../../src/files/settings-file'
import { scratchFolder } from '../support/bundle'

const folder = scratchFolder()
const path = join(folder, 'settings.json')
const read = (content) => (writeFileSync(path, content), readSettingsFile(path))

const GIVEN = { kernel: { type: 'disk', radius: 3.5 }, lambda: 0.002, quality: 'best' }
const PLAIN = JSON.stringify({ formatVersion: 1, settings: GIVEN })

test.each([
  ['its own form', PLAIN],
  ['keys at the top', JSON.stringify({ formatVersion: 1, ...GIVEN })],
  ['a report', JSON.stringify({ formatVersion: 1, settings: GIVEN, tiles: 1, runs: [{ method: 'weak' }] })],
  ['a byte-order mark', `\ufeff${PLAIN}`],
  ['UTF-16', Buffer.from(`\ufeff${PLAIN}\r\n`, 'utf16le')],
  ['what people type', '// mine\n{ "kernel": "disk:radius=3.5", "lambda": "2e-3", "quality": "Best", }'],
])('reads %s', async (_, content) => {
  expect(await read(content)).toEqual(parseSettings(GIVEN))
})

test.each([
  ['', 'the file is empty'],
  ['[1]', 'a settings file holds one JSON object'],
  ['{\n"lambda": 1\n"noise": 0}', 'line 3 is not valid JSON: comma expected'],
  ['{"lambda": 1,\n"lambda": 2}', 'line 2: "lambda" is given twice'],
  ['{"formatVersion": 2, "settings": {"new": 1}}', 'it is from a newer MFISTA Deblur'],
  ['{"formatVersion": 0}', 'formatVersion must be the number 1'],
  ['{"settings": {}, "lambda": 1}', 'lambda must be inside settings'],
  ['{"lamda": 1}', 'lamda is not known'],
  ['{"lambda": -1}', 'lambda must be'],
  ['{"iterations": 1e9}', 'iterations must be'],
  ['{"kernel": "disk:radius=x"}', 'kernel "disk:radius=x"'],
  ['['.repeat(50_000), 'it is nested too deeply'],
  [Buffer.from('{"secondImage": "café.png"}', 'latin1'), 'the letters of'],
])('refuses case %# as wrong usage, with the cause', async (content, message) => {
  const error = await read(content).catch((thrown) => thrown)
  expect(error).toBeInstanceOf(UsageError)
  expect(error.message).toContain(`${path}: ${message}`)
})

test('paths are relative to the file, and those below it move with it', async () => {
  const [before, after] = [join(folder, 'before'), join(folder, 'after')]
  mkdirSync(before)
  const settings = parseSettings({
    kernel: { type: 'file', path: join(before, 'kernels/a.txt') },
    secondImage: 'b.png',
  })
  await writeSettingsFile(join(before, 's.json'), settings, { overwrite: false })
  renameSync(before, after)
  expect(JSON.parse(readFileSync(join(after, 's.json'), 'utf8')).formatVersion).toBe(1)
  expect(await readSettingsFile(join(after, 's.json'))).toEqual({
    ...settings,
    kernel: { type: 'file', path: join(after, 'kernels/a.txt') },
    secondImage: resolve('b.png'),
  })
})

test('settings are not written over the kernel file that they name', async () => {
  writeFileSync(path, '1 2')
  const settings = parseSettings({ kernel: { type: 'file', path } })
  await expect(writeSettingsFile(path, settings, { overwrite: true })).rejects.toThrow(/is an input/)
})
