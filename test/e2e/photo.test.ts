import { Jimp } from 'jimp'
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { parseSettings } from '../../src/contract/settings'
import { readSettingsFile } from '../../src/files/settings-file'
import { scratchFolder } from '../support/bundle'
import { launchElectron, picturesDrawn, sample, seriousAxeFindings } from './support/launch'
import { button, drag, enter, field, holdCalls, restored, show, watchCalls } from './support/restore-screen'

const folder = scratchFolder()
const config = join(folder, 'config')
const album = join(folder, 'album')
const [photo, blank, broken] = ['a man.png', 'blank.jpg', 'broken.png'].map((name) => join(album, name))
const deblur = (...words) => execFileSync(process.execPath, ['bin/deblur.js', ...words], { stdio: 'ignore' })

let window, page, callsTo
beforeAll(async () => {
  mkdirSync(album)
  deblur('simulate', sample('cameraman-256.png'), '-o', photo, '--kernel', 'disk:radius=3', '--noise', '0.003')
  await new Jimp({ width: 96, height: 64, color: 0x808080ff }).write(blank)
  writeFileSync(broken, 'not a picture')
  ;({ page } = window = await launchElectron({ config }))
  await window.resize(1366, 768)
  callsTo = await watchCalls(window)
})
afterEach(() => expect(window.errors).toEqual([]))
afterAll(() => window.close())

const kernel = () => page.getByLabel('Blur kernel', { exact: true })

const slider = (name) => page.getByRole('slider', { name, exact: true })
const frame = (name) => page.getByRole('region', { name: 'Folder' }).getByRole('button', { name })
const pixelsOf = (name) => page.getByRole('img', { name, exact: true }).evaluate((canvas) => canvas.toDataURL())

/** The work on the whole picture since this was last asked. Alternatives are previewed on a part. */
const work = async () => (await callsTo('restore', 'detectBlur')).filter(({ region }) => !region)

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

test('a photo fills the window from the start, and a save during its restoration is what the command gives', async () => {
  const letThrough = await holdCalls(window, 'detectBlur')
  await throughDialog('open', photo)
  await picturesDrawn(page)
  const stage = () => page.getByRole('group', { name: /^Picture/ }).boundingBox()
  const first = await stage()
  await page.getByText('Finding the blur…').waitFor()
  await throughDialog('save', join(folder, 'queued.png'))
  await page.getByText('queued.png is saved when this is done.').waitFor()
  await letThrough()
  await page.getByText('Saved queued.png.').waitFor({ timeout: 90_000 })
  await restored(page)
  expect(await stage()).toEqual(first)
  expect(2.56 * parseInt(await page.getByTitle('Show actual pixels').innerText())).toBeGreaterThanOrEqual(580)
  expect(await page.getByText(/Confidence\s\d+%/).count()).toBe(1)
  expect(await copiedCommand()).toMatch(/^deblur restore '.*a man\.png' -o '.*a man-restored\.png'$/)
  deblur('restore', photo, '-o', join(folder, 'command.png'))
  expect(readFileSync(join(folder, 'queued.png')).equals(readFileSync(join(folder, 'command.png')))).toBe(true)
  expect(await seriousAxeFindings(page)).toEqual([])
})

test('the saved file is shown in its folder, and Ctrl+C copies the result', async () => {
  await window.inMain(({ shell }) => void (shell.showItemInFolder = (path) => (globalThis.shown = path)))
  await button(page, 'Show in Folder').click()
  await expect.poll(() => window.inMain(() => globalThis.shown)).toBe(join(folder, 'queued.png'))
  await page.keyboard.press('ControlOrMeta+C')
  await page.getByText('Copied the picture.').waitFor()
  expect(await window.inMain(({ clipboard }) => clipboard.readImage().getSize())).toEqual({ width: 256, height: 256 })
})

test('a photo keeps its edits and result while another is looked at, and undoing computes nothing', async () => {
  const plain = await pixelsOf('After')
  await slider('Strength').fill('1.5')
  await restored(page)
  const stronger = await pixelsOf('After')
  expect([stronger === plain, await field(page, 'Strength value').inputValue()]).toEqual([false, '1.5'])

  await frame('blank.jpg').click()
  await page.getByRole('img', { name: 'Left alone' }).waitFor()
  await page.getByText('Carried over: strength 1.5.').waitFor()
  await button(page, 'Reset what was carried over').click()
  expect(await field(page, 'Strength value').inputValue()).toBe('0')
  expect(await page.getByRole('region', { name: 'Adjust' }).locator(':enabled').count()).toBe(0)
  expect(await window.questionsOnClose()).toHaveLength(1)

  await work()
  await frame(/a man.*not saved/).click()
  await restored(page)
  expect(await pixelsOf('After')).toBe(stronger)
  await button(page, 'Undo').click()
  await restored(page)
  expect(await pixelsOf('After')).toBe(plain)
  expect(await work()).toEqual([])
})

test('cancelling a region takes it back', async () => {
  await button(page, 'Detect in a region').click()
  await drag(page, [-120, -150], [120, 150])
  await button(page, 'Region 1').waitFor()
  await button(page, 'Cancel').click()
  await restored(page)
  expect([await button(page, 'Region 1').count(), await work()]).toEqual([0, []])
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
  await show(page, 'Details')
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
  await button(page, 'Done').click()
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
  expect(await page.getByRole('alert').count()).toBe(0)
})

test('a picture with no blur gets none from the last, is saved unchanged, and can be tried anyway', async () => {
  await page.getByRole('img', { name: 'Left alone' }).waitFor()
  expect(await kernel().inputValue()).toBe('auto')
  await throughDialog('save', join(folder, 'same.jpg'))
  await page.getByText('Saved same.jpg.').waitFor()
  expect(readFileSync(join(folder, 'same.jpg')).equals(readFileSync(blank))).toBe(true)
  await button(page, 'Try anyway').click()
  await restored(page)
  expect(await page.getByText(/having it found/).count()).toBe(0)
})

test('“Blur it first” and back leaves nothing behind', async () => {
  await page.getByRole('radio', { name: 'Blur it first' }).check()
  await enter(page, 'Added noise', '0.02')
  await page.getByRole('radio', { name: 'Already blurred' }).check()
  await page.getByRole('img', { name: 'Left alone' }).waitFor()
  expect([await kernel().inputValue(), await field(page, 'Noise').inputValue()]).toEqual(['auto', ''])
})

test('on closing, each photo that was left with edits is offered to be saved', async () => {
  const other = await launchElectron({ config: join(folder, 'other config'), args: [blank] })
  await button(other.page, 'Try anyway').click()
  await restored(other.page)
  await other.answerDialog(sample('text.png'))
  await other.clickMenu('open')
  await other.page.getByRole('heading', { name: 'text.png' }).waitFor()
  await other.page.keyboard.press('Escape')
  await other.answerDialog(join(folder, 'left.png'))
  await other.inMain(({ BrowserWindow, dialog }) => {
    dialog.showMessageBoxSync = (_window, { buttons }) => buttons.indexOf('Save…')
    setTimeout(() => BrowserWindow.getAllWindows()[0].close(), 500)
  })
  expect(await other.exited).toEqual([0, null])
  expect((await Jimp.read(join(folder, 'left.png'))).width).toBe(96)
})

test('the next launch remembers the file, the strength, the details and the window’s size, but no blur or λ', async () => {
  await kernel().selectOption('disk')
  await enter(page, 'Strength value', '-1')
  await enter(page, 'Weight λ', '0.005')
  await window.resize(1000, 700)
  await expect.poll(() => page.evaluate(() => innerWidth)).toBe(1000)
  await window.close()
  const path = join(config, 'preferences.json')
  const stored = JSON.parse(readFileSync(path, 'utf8'))
  expect(stored.settings).toEqual(parseSettings({ sharpness: -1 }))
  // As an earlier release left it.
  Object.assign(stored.settings, { kernel: { type: 'gaussian', sigma: 2 }, lambda: 31, ellRatio: 0.4 })
  writeFileSync(path, JSON.stringify(stored))
  ;({ page } = window = await launchElectron({ config }))
  await page.getByRole('button', { name: /blank\.jpg/ }).click()
  await page.getByRole('img', { name: 'Left alone' }).waitFor()
  expect(await field(page, 'Weight λ').inputValue()).toBe('')
  expect(await page.getByRole('region', { name: 'Notes' }).innerText()).toMatch(/^Carried over: strength -1\.\s+Reset$/)
  expect(await page.evaluate(() => innerWidth)).toBe(1000)
})
