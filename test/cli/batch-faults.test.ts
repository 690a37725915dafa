import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { readImageFile } from '../../src/files/read-image'
import { batchFolders, bytesOf, filesIn, fill, jsonOf, numbered, outputsIn, statuses } from '../support/batch'
import { bundled, scratchFolder } from '../support/bundle'

const scratch = scratchFolder()
const FAULTS = new URL('../support/batch-faults.mjs', import.meta.url).href

function batch({ input, output }, fault = {}, ...flags) {
  const command = ['batch', input, '-o', output, '--kernel', 'disk:radius=2', '--threads', '1', ...flags]
  return spawnSync(process.execPath, ['--import', FAULTS, bundled('cli.js'), ...command], {
    env: { ...process.env, FAULT: JSON.stringify(fault) },
    encoding: 'utf8',
  })
}

const summaryOf = ({ output }) => jsonOf(output, 'batch-summary.json')
const leftovers = ({ output }) => filesIn(output).filter((name) => name.endsWith('.tmp'))

/** Whatever has an image's name is whole, and the next run does the rest and only that. */
async function expectRecovery(folders, total) {
  const there = outputsIn(folders.output).filter((name) => name.endsWith('.png'))
  for (const name of there) expect((await readImageFile(join(folders.output, name))).image.width).toBe(32)
  expect(there.length).toBeLessThan(total)
  expect(batch(folders).status).toBe(0)
  expect(summaryOf(folders).counts).toMatchObject({ 'up-to-date': there.length, restored: total - there.length })
  expect(leftovers(folders)).toEqual([])
}

describe('a batch that meets a fault', () => {
  test('a worker that dies costs its file only', async () => {
    const folders = await batchFolders(scratch, numbered(4))
    const { status, stderr } = batch(folders, { does: 'exit', when: 'before rename', file: '2.png' })
    expect([status, stderr]).toEqual([1, expect.stringContaining('Failed: 2.png: the work on it stopped')])
    expect(outputsIn(folders.output)).toEqual(['1.png', '3.png', '4.png'])
    await expectRecovery(folders, 4)
  })

  test.each(['before rename', 'after rename'])('a kill %s leaves nothing in the way', async (when) => {
    const folders = await batchFolders(scratch, numbered(5))
    expect(batch(folders, { does: 'kill', when, file: '2.png' }).status).not.toBe(0)
    expect(leftovers(folders)).toHaveLength(1)
    await expectRecovery(folders, 5)
  })

  test('a kill while an output is being replaced leaves the old one, known as outdated', async () => {
    const folders = await batchFolders(scratch, numbered(1))
    batch(folders)
    const old = bytesOf(folders.output, '1.png')
    batch(folders, { does: 'kill', when: 'before rename', file: '1.png' }, '--lambda', '0.1')
    expect(bytesOf(folders.output, '1.png')).toEqual(old)
    batch(folders, {}, '--lambda', '0.1')
    expect(statuses(summaryOf(folders))).toEqual({ '1.png': 'restored' })
    expect(bytesOf(folders.output, '1.png')).not.toEqual(old)
  })

  test("a kill while the user's file is being overwritten does not make that file ours", async () => {
    const folders = await batchFolders(scratch, numbered(1))
    await fill(folders.output, { '1.png': 'mine' })
    batch(folders, { does: 'kill', when: 'before rename', file: '1.png' }, '--overwrite')
    expect(batch(folders).status).toBe(1)
    expect(bytesOf(folders.output, '1.png').toString()).toBe('mine')
  })

  test('a full disk stops it', async () => {
    const folders = await batchFolders(scratch, numbered(8))
    const { status, stderr } = batch(folders, { room: 2 })
    expect([status, stderr]).toEqual([1, expect.stringContaining('The disk is full, so the batch stopped')])
    expect(stderr).toMatch(/2 restored, \d failed, \d unfinished/)
    expect(leftovers(folders)).toEqual([])
    await expectRecovery(folders, 8)
  })

  // On Windows a process cannot send itself Ctrl+C.
  test.skipIf(process.platform === 'win32')('Ctrl+C stops it, with a summary of what was done', async () => {
    const folders = await batchFolders(scratch, numbered(30))
    const { status, stderr } = batch(folders, { does: 'interrupt', when: 'after rename', file: '2.png' })
    expect([status, stderr]).toEqual([1, expect.stringContaining('Cancelled.')])
    expect(summaryOf(folders).counts).toMatchObject({ failed: 0, restored: outputsIn(folders.output).length })
    await expectRecovery(folders, 30)
  })
})
