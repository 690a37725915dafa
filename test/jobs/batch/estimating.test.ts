import { describe, expect, test } from 'vitest'
import { describeCounts, describeFiles } from '../../../src/contract/batch'
import { cropRaster, withDepth } from '../../../src/contract/raster'
import { parseSettings } from '../../../src/contract/settings'
import { readRecord } from '../../../src/files/batch/records'
import { readImageFile } from '../../../src/files/read-image'
import { encodeImage } from '../../../src/files/write-image'
import { runBatch } from '../../../src/jobs/batch/run'
import { simulate } from '../../../src/jobs/restore/simulate'
import { batchFolders, bytesOf } from '../../support/batch'
import { blurred } from '../../support/blurred'
import { scratchFolder, testPool } from '../../support/bundle'

const scratch = scratchFolder()
const pool = testPool()
const settings = parseSettings({})
const png = async (image) => Buffer.concat((await encodeImage('png', withDepth(image, 8))).parts)
const flat = () => png({ width: 96, height: 96, channels: 1, data: new Uint8Array(96 * 96).fill(90) })

async function shaken(angle) {
  const { image } = await readImageFile('resources/samples/cameraman-256.png')
  const blur = parseSettings({ kernel: { type: 'motion', length: 9, angle }, noise: 0.005 })
  return png(cropRaster(await simulate(pool, image, blur), { x: 50, y: 20, width: 160, height: 160 }))
}

const kernelsOf = ({ output }, ...names) =>
  Promise.all(names.map(async (name) => (await readRecord(output, name)).making.report.settings.kernel))

describe('the blur in a batch', () => {
  test('finds a blur for each file, or one for all', async () => {
    const folders = await batchFolders(scratch, {
      'a.png': '',
      'b.png': flat(),
      'c.png': shaken(0),
      'd.png': shaken(90),
    })
    await runBatch(pool, { ...folders, settings })
    const [across, upright] = await kernelsOf(folders, 'c.png', 'd.png')
    expect(across).not.toEqual(upright)

    const { estimate, counts } = await runBatch(pool, { ...folders, settings, estimateOnce: true })
    expect([estimate.input, counts.restored]).toEqual(['c.png', 3])
    expect(await kernelsOf(folders, 'c.png', 'd.png')).toEqual([across, across])

    for (const index of [1, 2]) {
      const part = await runBatch(pool, { ...folders, settings, estimateOnce: true, shard: { index, count: 2 } })
      expect([part.estimate, part.counts.restored]).toEqual([estimate, 0])
    }
  })

  test('copies a picture that is left alone, and counts it apart', async () => {
    const file = Buffer.concat([await flat(), Buffer.from('what a new coding would lose')])
    const folders = await batchFolders(scratch, { 'a.png': file })
    const { counts, findings } = await runBatch(pool, { ...folders, settings })
    expect([describeCounts(counts, findings), counts.restored]).toEqual(['1 left alone', 1])
    expect(bytesOf(folders.output, 'a.png')).toEqual(file)
    const { files } = await runBatch(pool, { ...folders, settings })
    const confidence = expect.any(Number)
    expect(files).toMatchObject([{ status: 'up-to-date', finding: 'left-alone', verdict: 'featureless', confidence }])
    expect(describeFiles(files)).toBe('1 left alone')
    expect(String(bytesOf(folders.output, 'batch-summary.csv'))).toMatch(
      /"finding","verdict","confidence"\r\n.*"left-alone","featureless",[\d.]+\r\n$/,
    )
  })

  test.each(['auto', 30])('a run that stalls is a finding, with %s iterations', async (iterations) => {
    const folders = await batchFolders(scratch, { 'a.png': 1 })
    const given = parseSettings({ kernel: { type: 'disk', radius: 2 }, ellRatio: 0.4, iterations })
    const { files, counts, findings } = await runBatch(pool, { ...folders, settings: given })
    expect([files[0].finding, files[0].verdict]).toEqual(['stalled', undefined])
    expect(describeCounts(counts, findings)).toBe('1 stalled')
  })

  test('warns of a file that a given kernel does not fit', async () => {
    const { image } = await readImageFile('resources/samples/cameraman-256.png')
    const kernel = { type: 'motion', length: 25, angle: 0 }
    const shot = (spec) => png(blurred(image, spec, 0.005))
    const folders = await batchFolders(scratch, {
      'a.png': shot(kernel),
      'b.png': shot({ ...kernel, length: 5, angle: 45 }),
    })
    const given = parseSettings({ kernel })
    const { files, counts, findings } = await runBatch(pool, { ...folders, settings: given })
    expect(files.map(({ finding }) => finding)).toEqual([undefined, 'misfit'])
    expect(describeCounts(counts, findings)).toBe('1 restored, 1 with a kernel that does not fit')
  })

  test('says so when there is no blur to share', async () => {
    const folders = await batchFolders(scratch, { 'a.png': flat() })
    await expect(runBatch(pool, { ...folders, settings, estimateOnce: true })).rejects.toThrow('No blur was found')
  })
})
