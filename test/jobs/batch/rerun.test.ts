import { renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { parseSettings } from '../../../src/contract/settings'
import { recordPath } from '../../../src/files/batch/records'
import { runBatch } from '../../../src/jobs/batch/run'
import { batchFolders, bytesOf, fill, jsonOf, numbered, picture, statuses } from '../../support/batch'
import { scratchFolder, testPool } from '../../support/bundle'

const scratch = scratchFolder()
const pool = testPool()
const kernel = { type: 'disk', radius: 2 }
const batch = ({ input, output }, settings = {}, options = {}) =>
  runBatch(pool, { input, output, settings: parseSettings({ kernel, ...settings }), ...options })
const run = async (...request) => Object.values(statuses(await batch(...request)))

async function doneOnce(count = 1) {
  const folders = await batchFolders(scratch, numbered(count))
  await batch(folders)
  return folders
}

function editRecord({ output }, change) {
  const record = jsonOf(recordPath(output, '1.png'))
  change(record)
  writeFileSync(recordPath(output, '1.png'), JSON.stringify(record))
}

describe('running a batch again', () => {
  test.each([
    [false, {}],
    [true, { linear: true }],
    [true, { light: 'linear' }],
  ])('does not redo a record of release 1.0 with linear %s, given %o', async (linear, settings) => {
    const folders = await doneOnce()
    editRecord(folders, ({ making: { recipe } }) => {
      for (const key of ['light', 'varying', 'field', 'mask', 'regions']) delete recipe[key]
      recipe.linear = linear
    })
    expect(await run(folders, settings)).toEqual(['up-to-date'])
    expect(await run(folders, { light: 'encoded' })).toEqual(['restored'])
  })

  test("goes by a mask's content, not its name", async () => {
    const folders = await batchFolders(scratch, numbered(1))
    await fill(folders.root, { 'mask.png': 5, 'same.png': 5, 'other.png': 6 })
    const withMask = (name) => run(folders, { mask: join(folders.root, name) })
    await withMask('mask.png')
    expect([await withMask('same.png'), await withMask('other.png')].flat()).toEqual(['up-to-date', 'restored'])
  })

  test('redoes only the JPEGs for another JPEG quality', async () => {
    const folders = await batchFolders(scratch, { 'a.jpg': picture(1, 'jpeg'), 'b.png': 2 })
    await batch(folders)
    const { length } = bytesOf(folders.output, 'a.jpg')
    expect(await run(folders, {}, { jpegQuality: 95 })).toEqual(['up-to-date', 'up-to-date'])
    expect(await run(folders, {}, { jpegQuality: 30 })).toEqual(['restored', 'up-to-date'])
    expect(bytesOf(folders.output, 'a.jpg').length).toBeLessThan(length)
  })

  test('does only what is missing, empty, new or made from another input', async () => {
    const folders = await doneOnce(4)
    rmSync(join(folders.output, '2.png'))
    await fill(folders.output, { '3.png': '' })
    await fill(folders.input, { '1.png': 1, '4.png': 40, '5.png': 5 })
    expect(await run(folders)).toEqual(['up-to-date', 'restored', 'restored', 'restored', 'restored'])
    expect(await run(folders, {}, { overwrite: true })).toEqual(Array(5).fill('up-to-date'))
  })

  test('redoes its own outputs under other settings', async () => {
    const folders = await doneOnce()
    const first = bytesOf(folders.output, '1.png')
    expect(await run(folders, { lambda: 0.1 })).toEqual(['restored'])
    expect(bytesOf(folders.output, '1.png')).not.toEqual(first)
    expect(await run(folders)).toEqual(['restored'])
    expect(bytesOf(folders.output, '1.png')).toEqual(first)
  })

  test.each([
    ['kernel file', ['1 2 1', '1 3 1'], (path) => ({ kernel: { type: 'file', path } })],
    ['second image', [1, 2], (path) => ({ second: 'exposure', secondImage: path })],
  ])('goes by the content of a %s, not its name', async (_, [first, second], settingsFor) => {
    const folders = await batchFolders(scratch, numbered(1))
    await fill(folders.root, { a: first, b: first })
    await batch(folders, settingsFor(join(folders.root, 'a')))
    expect(await run(folders, settingsFor(join(folders.root, 'b')))).toEqual(['up-to-date'])
    await fill(folders.root, { b: second })
    expect(await run(folders, settingsFor(join(folders.root, 'b')))).toEqual(['restored'])
  })

  test('knows its outputs after the folders have moved', async () => {
    const { root } = await doneOnce()
    renameSync(root, `${root}-moved`)
    expect(await run({ input: `${root}-moved/in`, output: `${root}-moved/out` })).toEqual(['up-to-date'])
  })

  test('replaces a file that it did not write only when asked', async () => {
    const folders = await batchFolders(scratch, numbered(2))
    await fill(folders.output, { '1.png': 'mine' })
    const { files } = await batch(folders)
    expect(files.map(({ error }) => error)).toEqual([expect.stringContaining('--overwrite'), undefined])
    expect(bytesOf(folders.output, '1.png').toString()).toBe('mine')
    expect(await run(folders, {}, { overwrite: true })).toEqual(['restored', 'up-to-date'])
  })

  test('replaces an output that the user has edited only when asked', async () => {
    const folders = await doneOnce()
    await fill(folders.output, { '1.png': 'retouched' })
    expect((await batch(folders)).files[0]).toMatchObject({
      status: 'up-to-date',
      notes: [expect.stringMatching(/kept/)],
    })
    expect(await run(folders, { lambda: 0.1 })).toEqual(['failed'])
    expect(bytesOf(folders.output, '1.png').toString()).toBe('retouched')
    expect(await run(folders, {}, { overwrite: true })).toEqual(['restored'])
  })

  test('keeps a summary that the user has edited, and refuses such a report', async () => {
    const folders = await doneOnce()
    await fill(folders.output, { 'batch-summary.csv': 'sorted', 'r.json': 'mine' })
    const { summaryFiles } = await batch(folders)
    expect(summaryFiles).toEqual(
      ['batch-summary.json', 'batch-summary.2.csv'].map((name) => join(folders.output, name)),
    )
    expect(bytesOf(folders.output, 'batch-summary.csv').toString()).toBe('sorted')
    await expect(batch(folders, {}, { report: join(folders.output, 'r.json') })).rejects.toThrow('already there')
  })

  test('accepts a record from before a setting was added, while that setting is at its default', async () => {
    const folders = await doneOnce()
    editRecord(folders, ({ making }) => delete making.recipe.linear)
    expect(await run(folders)).toEqual(['up-to-date'])
    expect(await run(folders, { linear: true })).toEqual(['restored'])
  })

  test('says so when a record is from a newer version, and trusts no damaged one', async () => {
    const folders = await doneOnce()
    editRecord(folders, (record) => record.formatVersion++)
    expect((await batch(folders)).files[0].error).toContain('newer MFISTA Deblur')
    writeFileSync(recordPath(folders.output, '1.png'), '{"formatV')
    expect(await run(folders)).toEqual(['failed'])
    expect(await run(folders, {}, { overwrite: true })).toEqual(['restored'])
  })
})
