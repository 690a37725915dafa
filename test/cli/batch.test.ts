import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { batchFolders, bytesOf, jsonOf, numbered, outputsIn, picture } from '../support/batch'
import { deblur, scratchFolder } from '../support/bundle'

const scratch = scratchFolder()
const batch = ({ input, output }, ...flags) =>
  deblur('batch', input, '-o', output, '--kernel', 'disk:radius=2', '--threads', 1, ...flags)

describe('deblur batch', () => {
  test('gives what restore gives, and a report that can be written again', async () => {
    const folders = await batchFolders(scratch, { 'a.png': 1, 'sub/b.png': 2 })
    const flags = ['--recursive', '--format', 'TIF', '--memory', '1.5G', '--report', join(folders.root, 'r.json')]
    const first = await batch(folders, ...flags)
    expect(first).toMatchObject({ status: 0, stdout: '', stderr: expect.stringContaining('2 restored') })
    expect(outputsIn(folders.output)).toEqual(['a.tif', 'sub/b.tif'])

    const alone = join(folders.root, 'alone.tif')
    await deblur('restore', join(folders.input, 'a.png'), '-o', alone, '--settings', join(folders.root, 'r.json'))
    expect(bytesOf(alone)).toEqual(bytesOf(folders.output, 'a.tif'))

    expect((await batch(folders, ...flags)).status).toBe(0)
    expect(jsonOf(folders.root, 'r.json').counts['up-to-date']).toBe(2)
  })

  test('lists what failed and why, and exits with 1', async () => {
    const cut = (await picture(2)).subarray(0, 200)
    const folders = await batchFolders(scratch, { 'a.png': 1, 'cut.png': cut, 'notes.txt': 'text' })
    const { status, stderr } = await batch(folders)
    expect(status).toBe(1)
    expect(stderr).toContain('Failed: cut.png: the file is cut short')
    expect(stderr).toContain('1 restored, 1 failed; 1 passed over')
  })

  test.each([
    [['--shard', '0/2'], 2, 'I from 1 to N'],
    [['--shard', '3/2'], 2, 'I from 1 to N'],
    [['--format', 'gif'], 2, 'one of png, jpeg, tiff, webp'],
    [['--memory', '12'], 2, 'with its unit'],
    [['--lambda', '-1'], 2, '--lambda'],
    [['--kernel', 'missing.txt'], 1, 'missing.txt cannot be read'],
  ])('refuses %j and writes nothing', async (flags, expected, message) => {
    const folders = await batchFolders(scratch, numbered(1))
    const { status, stderr } = await batch(folders, ...flags)
    expect([status, stderr]).toEqual([expected, expect.stringContaining(message)])
    expect(existsSync(folders.output)).toBe(false)
  })

  test('shards that run at once share the files out, and keep their own summaries', async () => {
    const folders = await batchFolders(scratch, numbered(12))
    const runs = await Promise.all([1, 2, 3].map((index) => batch(folders, '--shard', `${index}/3`)))
    expect(runs.map(({ status }) => status)).toEqual([0, 0, 0])
    const done = [1, 2, 3].flatMap((index) => jsonOf(folders.output, `batch-summary-${index}-of-3.json`).files)
    expect(done.map(({ input }) => input).sort()).toEqual(Object.keys(numbered(12)).sort())
    expect((await batch(folders)).stderr).toContain('12 up to date')
  })

  test('never writes its report over the settings file', async () => {
    const folders = await batchFolders(scratch, numbered(1))
    const path = join(folders.root, 'settings.json')
    writeFileSync(path, '{}')
    const { status, stderr } = await batch(folders, '--settings', path, '--report', path, '--overwrite')
    expect([status, stderr]).toEqual([1, expect.stringContaining('an input is never replaced')])
    expect(jsonOf(path)).toEqual({})
  })
})
