import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { scratchFolder } from '../support/bundle'
import { launchElectron, sample } from './support/launch'
import { button, enter, field, restored } from './support/restore-screen'

const folder = scratchFolder()
const config = join(folder, 'config')
const photo = join(folder, 'my clock.png')
copyFileSync(sample('clock-motion.png'), photo)

let window, page
beforeAll(async () => ({ page } = window = await launchElectron({ config, args: [photo] })))
afterEach(() => expect(window.errors).toEqual([]))
afterAll(() => window.close())

async function throughDialog(command, path) {
  await window.answerDialog(path)
  await window.clickMenu(command)
}

test('Detect blur fills in the motion controls and restores with them', async () => {
  await button(page, 'Detect blur').click()
  await restored(page)
  expect(await page.getByText(/Confidence \d+%/).count()).toBe(1)
  expect(Number(await field(page, 'Length').inputValue())).toBeGreaterThan(20)
  expect(await page.getByRole('img', { name: /^Blur kernel/ }).count()).toBe(1)
})

test('the user takes over from an automatic value, and a bad one changes nothing', async () => {
  await enter(page, 'Angle', '0')
  await page.getByLabel('Second objective', { exact: true }).selectOption('none')
  await enter(page, 'Length', '30')
  await restored(page)
  const chosen = await field(page, 'Weight λ').getAttribute('placeholder')
  await button(page, 'Auto Weight λ').click()
  expect(await field(page, 'Weight λ').inputValue()).toBe(chosen)

  await enter(page, 'Weight λ', '0,002')
  await enter(page, 'Weight λ', '-1')
  expect(await page.getByRole('alert').innerText()).toBe('Enter a number from 0 to 1000.')
  await restored(page)
  await window.clickMenu('copyCommand')
  await page.getByText(/^Copied/).waitFor()
  expect(await window.inMain(({ clipboard }) => clipboard.readText())).toMatch(
    /^deblur restore '.*my clock\.png' -o '.*my clock-restored\.png' --kernel motion:length=30,angle=0 --lambda 0\.002/,
  )
})

test('an unsaved result is asked about, on closing the image and the window', async () => {
  await window.clickMenu('closeImage')
  await button(page.getByRole('dialog', { name: 'Save the result first?' }), 'Cancel').click()
  expect(await window.questionsOnClose()).toEqual(['Close without saving?'])
  expect(await button(page, 'Save…').isEnabled()).toBe(true)
})

test('saving refuses the input and writes anywhere else', async () => {
  await throughDialog('save', photo)
  await page.getByText(/an input is never replaced/).waitFor()
  expect(readFileSync(photo).equals(readFileSync(sample('clock-motion.png')))).toBe(true)

  await throughDialog('save', join(folder, 'sharp.png'))
  await page.getByText('Saved sharp.png.').waitFor()
  expect(existsSync(join(folder, 'sharp.png'))).toBe(true)
})

test('a file that cannot be read is named, and the result stays', async () => {
  writeFileSync(join(folder, 'notes.png'), 'not a picture')
  await throughDialog('open', join(folder, 'notes.png'))
  await page
    .getByRole('alert')
    .getByText(/notes\.png/)
    .waitFor()
  expect(await page.getByRole('img', { name: 'After' }).count()).toBe(1)
})

test('settings are saved and loaded', async () => {
  await throughDialog('saveSettings', join(folder, 'mine.json'))
  await page.getByText('Saved mine.json.').waitFor()
  await enter(page, 'Length', '12')
  await window.clickMenu('loadSettings')
  await page.getByText('Loaded mine.json.').waitFor()
  expect(await field(page, 'Length').inputValue()).toBe('30')
})

test('the next launch remembers the file, the settings and the window’s size', async () => {
  await enter(page, 'Angle', '5')
  await window.resize(1000, 700)
  await expect.poll(() => page.evaluate(() => innerWidth)).toBe(1000)
  await window.close()

  window = await launchElectron({ config })
  page = window.page
  await page.getByRole('button', { name: /my clock\.png/ }).click()
  expect(await field(page, 'Angle').inputValue()).toBe('5')
  expect(await page.evaluate(() => innerWidth)).toBe(1000)
})
