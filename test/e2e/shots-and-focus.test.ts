import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { withDepth } from '../../src/contract/raster'
import { writeSafely } from '../../src/files/safe-write'
import { encodeImage } from '../../src/files/write-image'
import { scratchFolder } from '../support/bundle'
import { moved, shotOf, world } from '../support/burst'
import { inDepth } from '../support/depth'
import { leaves } from '../support/pictures'
import { launchElectron } from './support/launch'
import { button, dropFromDisk, restored, watchCalls } from './support/restore-screen'

const folder = scratchFolder()
const at = (name) => join(folder, `${name}.png`)
const motion = (angle) => ({ type: 'motion', length: 13, angle })
let window, page, calls

beforeAll(async () => {
  const pictures = {
    first: shotOf(world, motion(10)),
    second: shotOf(world, motion(100), { map: moved(5, -4, 1), gain: 0.8, seed: 2 }),
    elsewhere: shotOf(withDepth(leaves(world.width, world.height, 7), 32), motion(50)),
    depth: inDepth().image,
  }
  for (const [name, image] of Object.entries(pictures))
    await writeSafely(at(name), (await encodeImage('png', image)).parts, { overwrite: false })
  window = await launchElectron({ config: join(folder, 'config'), args: [at('first')] })
  page = window.page
  await restored(page)
  calls = await watchCalls(window)
})
afterAll(() => window.close())

test('shots are added by the button or a drop, and each says whether it was used', async () => {
  await window.answerDialog(at('second'))
  await button(page, 'Add Shots…').click()
  const rows = page.getByRole('region', { name: 'Shots' }).getByRole('listitem')
  await rows.filter({ hasText: 'Used.' }).locator('canvas').waitFor({ timeout: 60_000 })
  await restored(page)
  // The quick result comes first.
  expect((await calls('restore')).filter(({ region }) => !region).map(({ settings }) => settings.rounds)).toEqual([
    0,
    'auto',
  ])

  await dropFromDisk(page, [at('elsewhere')])
  await rows.filter({ hasText: 'Not used: it shows another scene' }).waitFor({ timeout: 60_000 })
  await restored(page)
  await window.clickMenu('copyCommand')
  await expect
    .poll(() => window.inMain(({ clipboard }) => clipboard.readText()))
    .toMatch(/--with \S+second\.png --with \S+elsewhere\.png$/)

  const before = readFileSync(at('second'))
  await window.answerDialog(at('second'))
  await window.clickMenu('save')
  await page.getByText(/second\.png.*input/).waitFor()
  expect(readFileSync(at('second')).equals(before)).toBe(true)
})

test('Methods draws a trace for each shot that is used', async () => {
  await window.clickMenu('showMethods')
  await page.getByText('All have ended.').waitFor({ timeout: 60_000 })
  expect(await page.getByText(/^Objective F.$/).count()).toBe(2)
  await window.clickMenu('showPhoto')
})

test('a click sharpens the object under it, and Sharpen Everything the rest', async () => {
  await window.answerDialog(at('depth'))
  await window.clickMenu('open')
  await page.getByText('Part of the picture is out of focus').waitFor()
  const picture = page.getByRole('group', { name: /^Picture/ })
  const { width, height } = await picture.boundingBox()
  const refocusedCells = async (share) => {
    await page.getByText(new RegExp(`Found defocus in ${share} %`)).waitFor()
    await restored(page)
    return (await calls('restore')).at(-1).settings.defocus.radii.filter(Boolean).length
  }
  await picture.click({ position: { x: 0.87 * width, y: height / 2 } })
  const some = await refocusedCells('[23].')
  await button(page, 'Sharpen Everything').click()
  expect(await refocusedCells('[5-7].')).toBeGreaterThan(1.4 * some)
  expect(window.errors).toEqual([])
})
