import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readImageFile } from '../../src/files/read-image'
import { scratchFolder } from '../support/bundle'
import { imageJ, saved, stackOf } from '../support/stacks'
import { launchElectron, seriousAxeFindings } from './support/launch'
import { button, enter, restored, show } from './support/restore-screen'

const folder = scratchFolder()
const SIDE = 48

/** A soft spot, further right in each plane. */
function spot(plane) {
  const value = (i) =>
    20 + 120 * Math.exp(-(((i % SIDE) - 15 - 5 * plane) ** 2 + (Math.floor(i / SIDE) - 24) ** 2) / 18)
  return { width: SIDE, height: SIDE, data: Uint8Array.from({ length: SIDE * SIDE }, (_, i) => value(i)) }
}

const empty = { width: SIDE, height: SIDE, data: new Uint8Array(SIDE * SIDE).fill(20) }

test('a stack opens where there is something to see, each channel has its own settings, and Save restores every plane', async () => {
  const planes = [empty, empty, ...[0, 1, 2, 3].map(spot)]
  const path = saved(folder, stackOf(planes, { 270: imageJ({ images: 6, channels: 2, slices: 3 }) }))
  const window = await launchElectron({ args: [path] })
  const { page } = window
  const kernel = page.getByLabel('Blur kernel', { exact: true })
  async function goTo(axis, position) {
    await page.getByRole('slider', { name: axis }).fill(position)
    await page.locator('[aria-label=Planes][aria-busy=false]').waitFor()
  }
  try {
    // The first slice is empty.
    expect(await page.getByRole('slider', { name: 'slice' }).inputValue()).not.toBe('1')
    await show(page, 'Details')
    await kernel.selectOption('gaussian')
    await goTo('channel', '2')
    await kernel.selectOption('box')
    await enter(page, 'Size', '1')
    await goTo('slice', '3')
    expect(await kernel.inputValue()).toBe('box')
    await goTo('channel', '1')
    expect(await kernel.inputValue()).toBe('gaussian')
    await restored(page)
    expect(await seriousAxeFindings(page)).toEqual([])

    await window.answerDialog(join(folder, 'out.tif'))
    await button(page, 'Save…').click()
    await page.getByText('Saved out.tif.').waitFor()
    const peakOf = async (plane) => Math.max(...(await readImageFile(join(folder, 'out.tif'), plane)).image.data)
    expect((await Promise.all([2, 3, 4, 5].map(peakOf))).map((peak) => peak > 160)).toEqual([true, false, true, false])
    expect(window.errors).toEqual([])
  } finally {
    await window.close()
  }
})
