import { Jimp } from 'jimp'
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { readSettingsFile } from '../../src/files/settings-file'
import { scratchFolder } from '../support/bundle'
import { launchElectron, sample, seriousAxeFindings } from './support/launch'
import { button, drag, enter, field, restored } from './support/restore-screen'

const folder = scratchFolder()
const config = join(folder, 'config')
const album = join(folder, 'album')
const [photo, blank, broken] = ['a man.png', 'blank.jpg', 'broken.png'].map((name) => join(album, name))
const deblur = (...words) => execFileSync(process.execPath, ['bin/deblur.js', ...words], { stdio: 'ignore' })

let window, page
beforeAll(async () => {
  mkdirSync(album)
  deblur('simulate', sample('cameraman-256.png'), '-o', photo, '--kernel', 'disk:radius=3', '--noise', '0.003')
  await new Jimp({ width: 96, height: 64, color: 0x808080ff }).write(blank)
  writeFileSync(broken, 'not a picture')
  ;({ page } = window = await launchElectron({ config, args: [photo] }))
})
afterEach(() => expect(window.errors).toEqual([]))
afterAll(() => window.close())

const kernel = () => page.getByLabel('Blur kernel', { exact: true })

async function throughDialog(command, path) {
  await window.answerDialog(path)
  await window.clickMenu(command)
}

async function copiedCommand() {
  await window.inMain(({ clipboard }) => clipboard.clear())
  await window.clickMenu('copyCommand')
  const read = () => window.inMain(({ clipboard }) => clipboard.readText())
  await expect.poll(read).not.toBe('')
  return read()
}

test('opening a photo finds its blur and restores it, as the plain command would', async () => {
  await restored(page)
  expect(await page.getByText(/Confidence \d+%/).count()).toBe(1)
  expect(await kernel().inputValue()).toBe('found')
  expect(await copiedCommand()).toMatch(/^deblur restore '.*a man\.png' -o '.*a man-restored\.png'$/)
  expect(await seriousAxeFindings(page)).toEqual([])
})

test('the original shows while a key or the mouse is held', async () => {
  const divider = () => page.locator('.viewer').evaluate((viewer) => viewer.style.getPropertyValue('--split'))
  await page.keyboard.down('Space')
  expect(await divider()).toBe('100%')
  await page.keyboard.up('Space')
  await page.getByRole('group', { name: /^Picture/ }).hover({ position: { x: 100, y: 100 } })
  await page.mouse.down()
  await expect.poll(divider).toBe('100%')
  await page.mouse.up()
  expect(await divider()).toBe('50%')
})

test('another shape can be undone and redone, and the found one stays on offer', async () => {
  await kernel().selectOption('motion')
  await page.keyboard.press('ControlOrMeta+Z')
  expect(await kernel().inputValue()).toBe('found')
  await button(page, 'Redo').click()
  expect(await kernel().inputValue()).toBe('motion')
  await button(page, 'Back to that one').click()
  expect(await kernel().inputValue()).toBe('found')
})

test('a marked subject gets a blur of its own, and its command reads it from a file', async () => {
  await button(page, 'Detect in a region').click()
  await drag(page, [-120, -150], [120, 150])
  await button(page, 'Eraser').click()
  await drag(page, [100, -150], [100, 150])
  expect(await seriousAxeFindings(page)).toEqual([])
  await kernel().selectOption('disk')
  await page.keyboard.press('ControlOrMeta+Enter')
  await restored(page)

  await throughDialog('copyCommand', join(folder, 'subject.json'))
  await button(page, 'Save settings…').click()
  await page.getByText(/--settings .*subject\.json/).waitFor()
  const { regions } = await readSettingsFile(join(folder, 'subject.json'))
  expect(regions).toMatchObject([{ mask: { width: 256, height: 256 }, kernel: { type: 'disk' } }])
  await button(page, 'Remove the region').click()
  expect(await kernel().inputValue()).toBe('found')
})

test('the user takes over from an automatic value, and a bad one changes nothing', async () => {
  await kernel().selectOption('motion')
  await page.getByLabel('Second objective', { exact: true }).selectOption('none')
  await enter(page, 'Angle', '0')
  await enter(page, 'Length', '5')
  await restored(page)
  const chosen = await field(page, 'Weight λ').getAttribute('placeholder')
  await button(page, 'Auto Weight λ').click()
  expect(await field(page, 'Weight λ').inputValue()).toBe(chosen)

  await enter(page, 'Weight λ', '0,002')
  await enter(page, 'Weight λ', '-1')
  expect(await page.getByRole('alert').innerText()).toBe('Enter a number from 0 to 1000.')
  await restored(page)
  expect(await copiedCommand()).toMatch(/ --kernel motion:length=5,angle=0 .*--lambda 0\.002/)
})

test('cancelling a re-run keeps the finished result', async () => {
  await page.getByRole('heading', { name: 'Solver' }).click()
  await enter(page, 'Tolerance ε', '0')
  await restored(page)
  await enter(page, 'Iterations', '100000')
  await page.locator('[role=progressbar][aria-valuenow]').waitFor()
  await button(page, 'Cancel').click()
  await page.getByText('The settings have changed since this result.').waitFor()
  expect(await page.getByRole('img', { name: 'After', exact: true }).count()).toBe(1)
  await button(page, 'Undo').click()
  await restored(page)
})

test('an unsaved result is asked about, on closing the image and the window', async () => {
  await window.clickMenu('closeImage')
  await button(page.getByRole('dialog', { name: 'Save the result first?' }), 'Cancel').click()
  expect(await window.questionsOnClose()).toHaveLength(1)
  expect(await button(page, 'Save…').isEnabled()).toBe(true)
})

test('saving refuses the input and writes anywhere else', async () => {
  const before = readFileSync(photo)
  await throughDialog('save', photo)
  await page.getByText(/an input is never replaced/).waitFor()
  expect(readFileSync(photo).equals(before)).toBe(true)

  await throughDialog('save', join(folder, 'sharp.png'))
  await page.getByText('Saved sharp.png.').waitFor()
  expect(existsSync(join(folder, 'sharp.png'))).toBe(true)
})

test('settings are saved and loaded', async () => {
  await throughDialog('saveSettings', join(folder, 'mine.json'))
  await page.getByText('Saved mine.json.').waitFor()
  await enter(page, 'Length', '12')
  await window.clickMenu('loadSettings')
  await page.getByText('Loaded mine.json.').waitFor()
  expect(await field(page, 'Length').inputValue()).toBe('5')
})

test('a file that cannot be read is named, and the error goes with the next picture', async () => {
  await restored(page)
  await throughDialog('save', join(folder, 'again.png'))
  await page.getByText('Saved again.png.').waitFor()
  await button(page, 'Previous image').click()
  await page
    .getByRole('alert')
    .getByText(/broken\.png/)
    .waitFor()
  expect(await page.getByRole('img', { name: 'After' }).count()).toBe(1)
  await page.keyboard.press('PageUp')
  await page.getByRole('heading', { name: 'blank.jpg' }).waitFor()
  expect(await page.getByText(/broken\.png/).count()).toBe(0)
})

test('a picture with no blur gets none from the last, is saved unchanged, and can be tried anyway', async () => {
  await page.getByRole('img', { name: 'Left alone' }).waitFor()
  expect(await kernel().inputValue()).toBe('auto')
  await throughDialog('save', join(folder, 'same.jpg'))
  await page.getByText('Saved same.jpg.').waitFor()
  expect(readFileSync(join(folder, 'same.jpg')).equals(readFileSync(blank))).toBe(true)
  await button(page, 'Try anyway').click()
  await restored(page)
})

test('“Blur it first” and back leaves nothing behind', async () => {
  await page.getByRole('radio', { name: 'Blur it first' }).check()
  await enter(page, 'Added noise', '0.02')
  await page.getByRole('radio', { name: 'Already blurred' }).check()
  await page.getByRole('img', { name: 'Left alone' }).waitFor()
  expect([await kernel().inputValue(), await field(page, 'Noise').inputValue()]).toEqual(['auto', ''])
})

test('the next launch remembers the file, the settings and the window’s size, but no blur', async () => {
  await kernel().selectOption('disk')
  await window.resize(1000, 700)
  await expect.poll(() => page.evaluate(() => innerWidth)).toBe(1000)
  await window.close()
  const path = join(config, 'preferences.json')
  const stored = JSON.parse(readFileSync(path, 'utf8'))
  expect(stored.settings.kernel).toEqual({ type: 'auto' })
  // As an earlier release left it.
  stored.settings.kernel = { type: 'gaussian', sigma: 2 }
  writeFileSync(path, JSON.stringify(stored))
  ;({ page } = window = await launchElectron({ config }))
  await page.getByRole('button', { name: /blank\.jpg/ }).click()
  await page.getByRole('img', { name: 'Left alone' }).waitFor()
  expect(await field(page, 'Weight λ').inputValue()).toBe('0.002')
  expect(await page.evaluate(() => innerWidth)).toBe(1000)
})
