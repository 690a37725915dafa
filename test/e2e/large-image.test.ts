import { Jimp } from 'jimp'
import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { decodeMask } from '../../src/contract/mask'
import { scratchFolder } from '../support/bundle'
import { launchElectron, picturesDrawn, sample } from './support/launch'
import { button, drag, enter, restored, show, watchCalls } from './support/restore-screen'

const path = join(scratchFolder(), 'large.bmp')
let window, page, callsTo

beforeAll(async () => {
  const [piece, large] = [await Jimp.read(sample('cameraman-256.png')), new Jimp({ width: 2048, height: 1536 })]
  for (let y = 0; y < large.height; y += 256)
    for (let x = 0; x < large.width; x += 256) large.blit({ src: piece, x, y })
  await large.write(path)
  window = await launchElectron()
  page = window.page
  await window.resize(1300, 760)
  callsTo = await watchCalls(window)
})
afterEach(() => expect(window.errors).toEqual([]))
afterAll(() => window.close())

test('only the tiles in sight are fetched, at the level that is needed', async () => {
  await window.answerDialog(path)
  await window.clickMenu('open')
  await picturesDrawn(page)
  await page.keyboard.press('Escape')
  expect(new Set((await callsTo('imageTile')).map(({ level }) => level))).toEqual(new Set([1]))

  await window.clickMenu('zoomActual')
  await button(page, '100%').waitFor()
  await picturesDrawn(page)
  const tiles = await callsTo('imageTile')
  expect(new Set(tiles.map(({ level, column }) => `${level}/${column}`))).toEqual(new Set(['0/1', '0/2']))
})

test('a changed setting restores what is on screen first, then the whole picture', async () => {
  await window.resize(1600, 760)
  await show(page, 'Details')
  await page.getByRole('heading', { name: 'Solver' }).click()
  await enter(page, 'Iterations', '2')
  await page.getByLabel('Acceleration').selectOption('off')
  await page.getByLabel('Blur kernel', { exact: true }).selectOption('disk')
  await page.getByRole('img', { name: 'After · preview' }).waitFor()
  await restored(page)
  const regions = (await callsTo('restore')).map(({ region }) => region)
  expect(regions[0]).toMatchObject({ width: 512, height: 512 })
  expect(regions.at(-1)).toBeUndefined()
})

test('Escape cancels a long run and leaves the last whole result', async () => {
  await enter(page, 'Tolerance ε', '0')
  await enter(page, 'Iterations', '100000')
  await page.getByText('Restoring a first look…').waitFor()
  await page.keyboard.press('Escape')
  await page.getByText('The settings have changed since this result.').waitFor()
  expect(await page.getByRole('img', { name: 'After', exact: true }).count()).toBe(1)
})

test('a dragged region and a clicked point reach the estimator in image pixels', async () => {
  await page.getByLabel('Restore as settings change').uncheck()
  const middle = async () => {
    const { x, y, width, height } = await page.getByRole('group', { name: /^Picture/ }).boundingBox()
    return [x + width / 2, y + height / 2]
  }
  const near = (value) => expect.toSatisfy((given) => Math.abs(given - value) <= 2)

  await button(page, 'Detect in a region').click()
  await drag(page, [-100, -80], [100, 80])
  await button(page, 'Done').click()
  await page.keyboard.press('Escape')
  const { width, data } = decodeMask((await callsTo('detectBlur')).at(-1).options.mask, { width: 2048, height: 1536 })
  const corners = [data.findIndex(Boolean), data.findLastIndex(Boolean)].flatMap((i) => [
    i % width,
    Math.floor(i / width),
  ])
  expect(corners).toEqual([924, 688, 1123, 847].map(near))
  await button(page, 'Remove the region').click()

  await button(page, 'Use a point of light').click()
  await page.mouse.click(...(await middle()))
  await page.keyboard.press('Escape')
  expect(await callsTo('detectBlur')).toMatchObject([{ options: { point: { x: near(1024), y: near(768) } } }])
})
