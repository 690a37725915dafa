import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { batchFolders, fill, numbered, outputsIn, picture } from '../support/batch'
import { scratchFolder } from '../support/bundle'
import { launchElectron, picturesDrawn, sample, seriousAxeFindings } from './support/launch'
import { button, dropFromDisk, enter, field, restored, show, watchCalls } from './support/restore-screen'

const scratch = scratchFolder()
let app, page

beforeAll(async () => {
  app = await launchElectron()
  page = app.page
  await page.getByRole('navigation').getByRole('button', { name: 'Batch' }).click()
})
afterAll(() => app?.close())

const heading = (name) => page.getByRole('heading', { name }).waitFor()
const files = () => page.getByRole('listbox', { name: 'Files' })

async function choose(label, path) {
  await app.answerDialog(path)
  await page.getByLabel(label, { exact: true }).click()
}

test('restores a folder with a settings file, and shows what failed and what came of a file', async () => {
  const cut = (await picture()).subarray(0, 200)
  const { root, input } = await batchFolders(scratch, { ...numbered(3), '&amp;cut.png': cut, 'Thumbs.db': 'x' })
  await fill(root, { 'settings.json': '{ "kernel": "disk:radius=2" }' })
  expect(await seriousAxeFindings(page)).toEqual([])

  await choose('Folder', input)
  await heading('4 images to restore')
  await page.getByRole('radio', { name: 'From a file' }).check()
  await choose('Settings file', join(root, 'settings.json'))
  await page.getByText('Every file gets disk:radius=2').waitFor()
  await page.getByRole('button', { name: 'Start' }).click()
  await heading('Finished, but 1 file failed')
  expect(outputsIn(join(input, 'deblurred'))).toEqual(['1.png', '2.png', '3.png'])

  await files().getByRole('option', { name: '1.png' }).locator('canvas').click()
  await page.keyboard.press('ArrowDown')
  await heading('2.png')
  await picturesDrawn(page)
  await page.getByRole('img', { name: 'After' }).waitFor()
  if ((await button(page, 'Charts').getAttribute('aria-pressed')) === 'false') await button(page, 'Charts').click()
  await page.getByText('Objective F₁').waitFor()
  expect(await seriousAxeFindings(page)).toEqual([])

  await page.keyboard.press('Escape')
  await page.getByRole('radio', { name: 'Failed (1)' }).check()
  expect(await files().getByRole('option').allInnerTexts()).toEqual([expect.stringMatching(/&amp;cut.png.*cut short/s)])
  expect(app.errors).toEqual([])
})

test('several dropped files come here, get no photo’s blur unasked, and are listed if it does not fit', async () => {
  const { input } = await batchFolders(scratch, numbered(1))
  const [a, b] = ['a.png', 'b.png'].map((name) => join(input, name))
  const blur = ['--kernel', 'motion:length=9,angle=0', '--noise', '0.003']
  for (const path of [a, b])
    execFileSync(process.execPath, ['bin/deblur.js', 'simulate', sample('cameraman-256.png'), '-o', path, ...blur])
  await page.getByRole('radio', { name: 'As in Photo' }).check()
  await app.answerDialog(a)
  await app.clickMenu('open')
  await show(page, 'Details')
  await page.getByLabel('Blur kernel', { exact: true }).selectOption('disk')
  await enter(page, 'Radius', '6')
  await page.getByLabel('Second objective', { exact: true }).selectOption('kernel')
  await restored(page)

  await dropFromDisk(page, [a, b], 200)
  await heading('2 images to restore')
  expect(await page.getByLabel('Blur', { exact: true }).inputValue()).toBe('each')
  await app.clickMenu('save')
  await page.getByText('Save Result has nothing to act on here.').waitFor()
  await app.clickMenu('copyCommand')
  await page.getByText(/^Copied: deblur batch .* --only a\.png --only b\.png$/).waitFor()

  await page.getByLabel('Blur', { exact: true }).selectOption('given')
  await button(page, 'Start').click()
  await page.getByRole('radio', { name: 'Doubtful (2)' }).check()
  expect(await files().getByText('Blur does not fit').count()).toBe(2)
  await button(page, 'Start').click()
  await heading('Everything is up to date')
  await page.getByText(/^2 with a kernel that does not fit\./).waitFor()
  await app.inMain(({ shell }) => (shell.openPath = async (path) => ((globalThis.shown = path), '')))
  await button(page, 'Show the folder').click()
  await expect.poll(() => app.inMain(() => globalThis.shown)).toBe(join(input, 'deblurred'))

  await files().getByRole('option', { name: 'b.png' }).click()
  const callsTo = await watchCalls(app)
  await button(page, 'Open in Photo').click()
  await heading('b.png')
  await restored(page)
  expect([await field(page, 'Radius').inputValue(), await callsTo('restore', 'detectBlur')]).toEqual(['6', []])
  await button(page, 'Previous image').click()
  await heading('a.png')
  await app.clickMenu('closeImage')
  await button(page, 'Discard').click()
  await app.clickMenu('showBatch')
  await page.getByRole('radio', { name: 'From a file' }).check()
  expect(app.errors).toEqual([])
})

test('draws only the rows in view of a long list, and goes on after a cancel', async () => {
  const content = await picture()
  const many = Object.fromEntries(Object.keys(numbered(5000)).map((name) => [name, content]))
  const { input } = await batchFolders(scratch, many)
  await choose('Folder', input)
  await heading('5000 images to restore')
  const first = files().getByRole('option').first()

  for (const status of ['Restored', 'Up to date']) {
    await page.getByRole('button', { name: 'Start' }).click()
    await first.getByText(status).waitFor()
    expect(await app.questionsOnClose()).toEqual(['Stop the batch and close?'])
    await page.getByRole('button', { name: 'Cancel' }).click()
    await heading('Stopped before the end')
  }
  await files().press('End')
  await files().getByRole('option', { name: '5000.png', selected: true }).locator('canvas').waitFor()
  expect(await files().getByRole('option').count()).toBeLessThan(40)
  expect(app.errors).toEqual([])
})
