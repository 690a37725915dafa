import { existsSync, linkSync, mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { parseSettings } from '../../../src/contract/settings'
import { readRecord } from '../../../src/files/batch/records'
import { readImageFile } from '../../../src/files/read-image'
import { runBatch } from '../../../src/jobs/batch/run'
import { restoreImage } from '../../../src/jobs/restore/restore'
import { batchFolders, bytesOf, filesIn, fill, numbered, outputsIn, picture, statuses } from '../../support/batch'
import { flat } from '../../support/blurred'
import { scratchFolder, testPool } from '../../support/bundle'
import { stackOf } from '../../support/stacks'

const scratch = scratchFolder()
const pool = testPool()
const kernel = { type: 'disk', radius: 2 }
const batch = ({ input, output }, { settings, ...options } = {}, controls = {}) =>
  runBatch(pool, { input, output, settings: parseSettings({ kernel, ...settings }), ...options }, controls)
const errors = ({ files }) => Object.fromEntries(files.flatMap(({ input, error }) => (error ? [[input, error]] : [])))

describe('which files are read', () => {
  test('images are known by content, and outputs are like their inputs', async () => {
    const jpeg = picture(1, 'jpeg')
    const folders = await batchFolders(scratch, { 'a.JPG': jpeg, 'b.png': jpeg, c: 1, 'd.dat': 2, 'e.001': 3 })
    await batch(folders)
    expect(outputsIn(folders.output)).toEqual(['a.JPG', 'b.jpg', 'c.png', 'd.png', 'e.001.png'])
    expect((await readImageFile(join(folders.output, 'b.jpg'))).format).toBe('jpeg')
  })

  test('junk and other files are passed over and counted', async () => {
    const junk = { 'Thumbs.db': 1, '.DS_Store': 'x', '._a.png': 'x', 'notes.txt': 'x', 'b.pdf': '%PDF-1.7', empty: '' }
    const folders = await batchFolders(scratch, { 'a.png': 1, ...junk, '.cache/c.png': 1 })
    const outcome = await batch(folders, { recursive: true })
    expect(statuses(outcome)).toEqual({ 'a.png': 'restored' })
    expect(outcome.passedOver.map(({ name }) => name).sort()).toEqual([...Object.keys(junk), '.cache'].sort())
  })

  test('a bad file is a named failure that costs no other', async () => {
    const folders = await batchFolders(scratch, {
      'cut.png': (await picture()).subarray(0, 200),
      'empty.jpg': '',
      'page.jpg': '<html>',
      layers: '8BPS\0\x01',
      'tiny.png': picture(1, 'png', 2),
      'z.png': 1,
    })
    expect(errors(await batch(folders))).toEqual({
      'cut.png': expect.stringMatching(/^the file is cut short/),
      'empty.jpg': 'the file is empty',
      'page.jpg': expect.stringContaining('damaged'),
      layers: expect.stringContaining('Photoshop'),
      'tiny.png': expect.stringMatching(/^it is 2×2, smaller than its/),
    })
    expect(outputsIn(folders.output)).toEqual(['z.png'])
  })

  test('subfolders are mirrored on request, with any script in their names', async () => {
    const names = ['-été à la mer.png', '写真/猫 🐈.png', 'صور/a/b, c; d.png', '..dots.png'].sort()
    const folders = await batchFolders(scratch, Object.fromEntries(names.map((name) => [name, 1])))
    expect((await batch(folders)).counts.restored).toBe(2)
    await batch(folders, { recursive: true })
    expect(outputsIn(folders.output)).toEqual(names)
  })

  test('an output folder inside the input, of this batch or an earlier one, is not read back in', async () => {
    const { input } = await batchFolders(scratch, { 'a.png': 1 })
    for (const name of ['out', 'out', 'other']) {
      const { files } = await batch({ input, output: join(input, name) }, { recursive: true })
      expect(files.map((file) => file.input)).toEqual(['a.png'])
    }
  })

  test('links that loop, or lead to the output folder, are not followed', async () => {
    const folders = await batchFolders(scratch, { 'sub/a.png': 1 })
    await fill(folders.output, { 'old.png': 2 })
    symlinkSync(folders.input, join(folders.input, 'sub/loop'), 'junction')
    symlinkSync(folders.output, join(folders.input, 'results'), 'junction')
    expect(statuses(await batch(folders, { recursive: true }))).toEqual({ 'sub/a.png': 'restored' })
  })

  test('a kernel image in the folder is not restored', async () => {
    const folders = await batchFolders(scratch, { 'a.png': 1, 'psf.png': picture(1, 'png', 3) })
    const settings = { kernel: { type: 'file', path: join(folders.input, 'psf.png') } }
    expect(statuses(await batch(folders, { settings }))).toEqual({ 'a.png': 'restored' })
  })

  test('chosen files and subfolders are done alone', async () => {
    const folders = await batchFolders(scratch, { 'a.png': 1, 'ab.png': 1, 'x/b.png': 1, 'y/c.png': 1, 'y/d.png': 1 })
    const outcome = await batch(folders, { only: ['a.png', 'x', './y/d.png'] })
    expect([outputsIn(folders.output), outcome.passedOver]).toEqual([['a.png', 'x/b.png', 'y/d.png'], []])
    await expect(batch(folders, { only: ['gone.png'] })).rejects.toThrow('gone.png is no file or subfolder')
  })

  test('a folder that is missing, or has no images, is refused', async () => {
    const folders = await batchFolders(scratch, { 'sub/a.png': 1 })
    await expect(batch(folders)).rejects.toThrow('holds no images; --recursive')
    await expect(batch({ ...folders, input: join(folders.root, 'gone') })).rejects.toThrow('no such folder')
    expect(existsSync(folders.output)).toBe(false)
  })
})

describe('what is written', () => {
  test('inputs of one stem each keep their own picture', async () => {
    const folders = await batchFolders(scratch, { 'a.jpg': picture(1, 'jpeg'), 'a.png': 2 })
    const { files } = await batch(folders, { format: 'png', settings: { iterations: 0 } })
    expect(files.map(({ output }) => output)).toEqual(['a-jpg.png', 'a.png'])
    for (const { input, output } of files) {
      const restored = await readImageFile(join(folders.output, output))
      expect(restored.image).toEqual((await readImageFile(join(folders.input, input))).image)
    }
  })

  test('an input is never replaced, even with overwrite', async () => {
    const { root, input } = await batchFolders(scratch, { 'a.png': 1, 'in/a.png': 2, 'in/b.png': 3 })
    await expect(batch({ input, output: join(input, 'in/..') }, { overwrite: true })).rejects.toThrow('is the input')
    const outcome = await batch({ input, output: root }, { recursive: true, overwrite: true })
    expect(statuses(outcome)).toEqual({ 'a.png': 'restored', 'in/a.png': 'failed', 'in/b.png': 'failed' })
    expect(filesIn(input)).toEqual(['a.png', 'in/a.png', 'in/b.png'])
    expect(bytesOf(input, 'a.png')).toEqual(await picture(1))
  })

  test('an input is not replaced under a second name', async () => {
    const folders = await batchFolders(scratch, { 'a.png': 1 })
    mkdirSync(folders.output)
    linkSync(join(folders.input, 'a.png'), join(folders.output, 'a.png'))
    expect(errors(await batch(folders, { overwrite: true }))['a.png']).toContain('among the inputs')
  })

  test('a stack is written whole, and is then up to date', async () => {
    const folders = await batchFolders(scratch, { 'a.tif': stackOf([flat(9, 9, 1), flat(9, 9, 200)]) })
    expect(statuses(await batch(folders))).toEqual({ 'a.tif': 'restored' })
    expect((await readImageFile(join(folders.output, 'a.tif'), 1)).image).toEqual(flat(9, 9, 200))
    expect(statuses(await batch(folders))).toEqual({ 'a.tif': 'up-to-date' })
  })

  test('a file that diverges fails, with traces and no image', async () => {
    const folders = await batchFolders(scratch, numbered(1))
    const settings = { method: 'fista', ellRatio: 0.3, tolerance: 0, iterations: 300 }
    for (let run = 0; run < 2; run++) expect(errors(await batch(folders, { settings }))['1.png']).toContain('diverged')
    expect(outputsIn(folders.output)).toEqual([])
    const [{ status, objectives, iterations }] = (await readRecord(folders.output, '1.png')).making.report.runs
    expect([status, objectives.length]).toEqual(['diverged', iterations + 1])
  })

  test.each([32, 700])('an image of side %i comes out as it does alone', async (side) => {
    const folders = await batchFolders(scratch, { 'a.png': picture(1, 'png', side) })
    const settings = parseSettings({ kernel, iterations: 2 })
    await batch(folders, { settings })
    const { image } = await readImageFile(join(folders.input, 'a.png'))
    const [alone] = (await restoreImage(pool, { image, name: 'a.png', settings })).images
    const restored = (await readImageFile(join(folders.output, 'a.png'))).image
    expect([image, alone].map(({ data }) => Buffer.compare(data, restored.data) === 0)).toEqual([false, true])
  })

  test('a cancel saves no half-restored image, small or large', async () => {
    const folders = await batchFolders(scratch, { ...numbered(4), '1b.png': picture(1, 'png', 520) })
    const controller = new AbortController()
    const onEvent = ({ running }) => running?.some(({ fraction }) => fraction > 0) && controller.abort()
    const settings = { method: 'pgm', iterations: 100_000, tolerance: 0, innerIterations: 100 }
    const { counts } = await batch(folders, { settings }, { signal: controller.signal, onEvent })
    expect(counts).toMatchObject({ unfinished: 5, failed: 0 })
    expect(outputsIn(folders.output)).toEqual([])
  })

  test('every file is announced once, and a budget too small for any still gets all done', async () => {
    const folders = await batchFolders(scratch, numbered(11))
    const events = []
    const { files } = await batch(folders, { memory: 1 }, { onEvent: (event) => events.push(event) })
    expect(files.map(({ input }) => input)).toEqual(Object.keys(numbered(11)))
    const announced = events.flatMap(({ finished }) => finished ?? []).sort((a, b) => a.index - b.index)
    expect(announced.map(({ result }) => result)).toEqual(files)
    expect(events.at(-1)).toMatchObject({ fraction: 1, counts: { restored: 11 } })
    expect(Math.max(...events.map(({ running }) => running?.length ?? 0))).toBeLessThanOrEqual(1)
  })

  test('a name that looks like a formula stays text in the CSV', async () => {
    const folders = await batchFolders(scratch, { '=1+1.png': 1, '@a;=2.png': 1, '-é.png': 1 })
    await batch(folders)
    const [header, ...rows] = bytesOf(folders.output, 'batch-summary.csv').toString().trimEnd().split('\r\n')
    expect(header).toMatch(/^\ufeff"input","output","status"/)
    const starts = ['-é.png', '=1+1.png', '@a;=2.png'].map((name) => `"'${name}","'${name}","restored"`)
    expect(rows.map((row) => row.split(',').slice(0, 3).join())).toEqual(starts)
  })
})
