import { copyFileSync, mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { outputsIn } from '../support/batch'
import { scratchFolder } from '../support/bundle'
import { launchBrowser, sample, seriousAxeFindings } from './support/launch'
import { button, deliver, enter, restored, show } from './support/restore-screen'

const folder = scratchFolder()
mkdirSync(join(folder, 'scans'))
copyFileSync(sample('text.png'), join(folder, 'scans', 'page.png'))

let ui, page
beforeAll(async () => ({ page } = ui = await launchBrowser({ cwd: folder })))
afterAll(() => ui.close())

async function downloadFrom(control) {
  const [download] = await Promise.all([page.waitForEvent('download'), control.click()])
  return readFileSync(await download.path())
}

test('a file on the server is chosen, restored, saved there and downloaded', async () => {
  await button(page, 'Open image…').click()
  await button(page, 'scans').click()
  await button(page, 'page.png').waitFor()
  expect(await seriousAxeFindings(page)).toEqual([])
  await button(page, 'page.png').click()
  await show(page, 'Details')
  await page.getByLabel('Blur kernel', { exact: true }).selectOption('gaussian')
  await restored(page)

  await button(page, 'Save…').click()
  await button(page, 'Save').click()
  await page.getByText('Saved page-restored.png.').waitFor()
  await button(page, 'Save…').click()
  await button(page, 'Save').click()
  await button(page.getByRole('dialog', { name: 'Replace the file?' }), 'Cancel').click()
  const downloaded = await downloadFrom(button(page, 'Download instead'))
  expect(downloaded.equals(readFileSync(join(folder, 'scans', 'page-restored.png')))).toBe(true)
})

test('a chart zooms, and exports as CSV and PNG', async () => {
  await show(page, 'Trace')
  await page.getByRole('img', { name: /^Objective F₁/ }).press('+')
  await button(page, 'Reset zoom').click()
  expect(String(await downloadFrom(button(page, 'Save Objective F₁ as CSV')))).toMatch(/\nWeak-MFISTA,1,\d/)
  expect(String(await downloadFrom(button(page, 'Save Objective F₁ as PNG'))).slice(1, 4)).toBe('PNG')
})

test('pictures can be dropped, pasted and uploaded', async () => {
  await deliver(page, 'drop', sample('hubble.png'))
  await page.getByRole('heading', { name: 'hubble.png' }).waitFor()
  await deliver(page, 'paste', sample('clock-motion.png'))
  await page.getByRole('heading', { name: 'clock-motion.png' }).waitFor()
  await button(page, 'Open another image').click()
  await page.locator('input[type=file]').setInputFiles(sample('cameraman-256.png'))
  await expect.poll(() => page.getByText('256 × 256, 8-bit grey').count(), { timeout: 30_000 }).toBe(1)
})

test('a second exposure of another scene is left out by name', async () => {
  await page.getByLabel('Blur kernel', { exact: true }).selectOption('gaussian')
  await page.getByLabel('Second objective', { exact: true }).selectOption('exposure')
  await page.getByText('Choose the second exposure.').waitFor()
  await page.getByLabel('Second shot', { exact: true }).click()
  await button(page.getByRole('dialog'), 'page.png').waitFor()
  await enter(page, 'File name', 'page.png')
  await page.getByText(/page\.png was left out/).waitFor()
  expect(ui.errors).toEqual([])
})

test('a folder on the server is restored as a batch', async () => {
  await page.getByRole('navigation').getByRole('button', { name: 'Batch' }).click()
  await page.getByLabel('Folder', { exact: true }).click()
  const dialog = page.getByRole('dialog')
  await expect.poll(() => dialog.getByLabel('Folder', { exact: true }).inputValue(), { timeout: 30_000 }).not.toBe('')
  await dialog.getByLabel('Folder', { exact: true }).fill(join(folder, 'scans'))
  await page.keyboard.press('Tab')
  await dialog.getByText('No subfolders here.').waitFor()
  await dialog.getByRole('button', { name: /^Choose/ }).click()
  await page.getByRole('heading', { name: '2 images to restore' }).waitFor()
  await button(page, 'Start').click()
  await page.getByRole('heading', { name: /^Finished/ }).waitFor({ timeout: 100_000 })
  expect(outputsIn(join(folder, 'scans', 'deblurred'))).toEqual(['page-restored.png', 'page.png'])
  expect(ui.errors).toEqual([])
})

test('the page says so when the server stops', async () => {
  ui.server.kill()
  expect(await page.getByText(/connection to "deblur ui" is lost/).innerText()).toMatch(/Start it again/)
})
