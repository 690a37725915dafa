import { truncateSync } from 'node:fs'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { page as tiffPage, tiff } from '../files/support/handmade'
import { scratchFolder } from '../support/bundle'
import { imageJ, saved } from '../support/stacks'
import { launchElectron, picturesDrawn } from './support/launch'
import { show } from './support/restore-screen'

const scratch = scratchFolder()
let window, page

beforeAll(async () => {
  window = await launchElectron()
  page = window.page
})
afterEach(() => expect(window.errors).toEqual([]))
afterAll(() => window.close())

/** Opens a black TIFF whose pixels are a hole in the file, and gives what the window says of it once it is drawn. */
async function openBlack(side, tags, bytes, planes = 1) {
  const file = saved(scratch, tiff([tiffPage(side, side, [], { ...tags, 273: 4096, 279: bytes })]))
  truncateSync(file, 4096 + planes * bytes)
  await window.answerDialog(file)
  await window.clickMenu('open')
  await page.getByText(`${side} × ${side}`).waitFor({ state: 'attached', timeout: 100_000 })
  await picturesDrawn(page)
  return page.locator('body').textContent()
}

test('a stack of over 2 GB is opened, a plane at a time', async () => {
  expect(await openBlack(1000, { 270: imageJ({ images: 2500, slices: 2500 }) }, 1000 ** 2, 2500)).toContain('2500')
})

test('a picture of over 1 GiB is shown, which Electron could not clone', async () => {
  await show(page, 'Details')
  await page.getByRole('heading', { name: 'Solver' }).click()
  await page.getByLabel('Restore as settings change').uncheck()
  expect(await openBlack(9500, { 258: [32, 32, 32], 262: 2, 277: 3, 339: 3 }, 9500 ** 2 * 12)).toContain(
    '32-bit colour',
  )
})
