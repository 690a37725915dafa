import { exec } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { readImageFile } from '../../src/files/read-image'
import { scratchFolder } from '../support/bundle'
import { launchElectron, picturesDrawn, sample, seriousAxeFindings } from './support/launch'

const folder = scratchFolder()
let app, page

beforeAll(async () => {
  app = await launchElectron()
  page = app.page
  await app.resize(900, 600)
  await app.clickMenu('showLab')
})
afterAll(() => app?.close())

const button = (name) => page.getByRole('button', { name, exact: true })
const field = (name) => page.getByLabel(name, { exact: true })
const choose = (name) => page.getByRole('radio', { name }).check()
const card = (name) => page.getByRole('region', { name, exact: true }).innerText()
const pixelsOf = async (name) => {
  await picturesDrawn(page)
  return page.getByRole('img', { name }).evaluate((canvas) => canvas.toDataURL())
}

async function enter(name, value) {
  await field(name).fill(String(value))
  await field(name).press('Tab')
}

async function run() {
  await button('Run').click()
  await page.locator('button:enabled', { hasText: 'Report…' }).waitFor({ timeout: 90_000 })
}

/** `action` is a button's name, or does the saving itself. */
async function saved(action, file) {
  await app.answerDialog(join(folder, file))
  await (typeof action === 'string' ? button(action).click() : action())
  await page.getByText(`Saved ${file}`).waitFor()
  await dismissToasts()
  return readFileSync(join(folder, file))
}

const dismissToasts = () => button('Dismiss').evaluateAll((buttons) => buttons.forEach((one) => one.click()))

/** The texts that do not fit their boxes. */
const clipped = () =>
  page
    .locator('.bench :is(section, div.row, p, span, td, button):not(.visually-hidden)')
    .evaluateAll((all) =>
      all.filter((one) => one.clientWidth > 0 && one.scrollWidth > one.clientWidth + 1).map((one) => one.textContent),
    )

/** Copies the command, runs it in a shell, and expects the objectives that the window has. */
async function expectCommandToRepeat(answer = () => undefined) {
  await app.clickMenu('copyCommand')
  await answer()
  await page.getByText(/^Copied: /).waitFor()
  await dismissToasts()
  const command = await app.inMain(({ clipboard }) => clipboard.readText())
  const report = join(folder, 'repeated.json')
  await promisify(exec)(`${command.replace(/^deblur/, 'node bin/deblur.js')} --report "${report}" --overwrite`)
  const ends = (text) => JSON.parse(text).runs.map(({ objectives }) => objectives.at(-1).map((F) => F.toPrecision(3)))
  expect(ends(readFileSync(report))).toEqual(ends(await saved('Report…', 'shown.json')))
  return command
}

it('shows FISTA diverge where Weak-MFISTA does not, with a picture for each iteration', async () => {
  await run()
  expect(await card('FISTA')).toMatch(/Diverged/)
  expect(await card('Weak-MFISTA')).not.toMatch(/Diverged/)
  expect(await card('FISTA')).toMatch(/\d+ rises of F₁/)
  expect(await clipped()).toEqual([])
  const blownUp = await pixelsOf(/^FISTA/)
  await field('Iteration').press('Home')
  await page.getByText('0, observed', { exact: true }).waitFor()
  expect(await pixelsOf(/^FISTA/)).not.toBe(blownUp)
  expect(await seriousAxeFindings(page)).toEqual([])

  await choose('Path and weight')
  expect(String(await saved('Save Dual weight on F₁ as CSV', 'weight.csv'))).toMatch(/^Weak-MFISTA,200,/m)
  expect(JSON.parse(await saved('Report…', 'report.json')).runs[1].status).toBe('diverged')
})

it('plays up to the blow-up, and saves the pictures on show', async () => {
  await button('Play').click()
  await page.getByRole('img', { name: /^FISTA, iteration \d+/ }).waitFor({ timeout: 60_000 })
  await button('Pause').click()
  await saved(() => app.clickMenu('save'), 'sheet.png')
  expect((await readImageFile(join(folder, 'sheet.png'))).image.width).toBeGreaterThan(4 * 256)
  await button('Save the pictures').click()
  await saved(() => page.getByRole('menuitem', { name: /^PGM/ }).click(), 'pgm.png')
  expect((await readImageFile(join(folder, 'pgm.png'))).image).toMatchObject({ width: 256, height: 256 })
})

it('keeps a finished result when its re-run is cancelled', async () => {
  const before = await card('Weak-MFISTA')
  await enter('Iterations', 100_000)
  await button('Run').click()
  await page
    .getByText(/^Iteration \d+/)
    .first()
    .waitFor()
  await page.keyboard.press('Escape')
  await page.getByText('Cancelled. This is the earlier result.').waitFor()
  expect(await card('Weak-MFISTA')).toBe(before)
  await picturesDrawn(page)
})

it('copies the command of the result, not of the settings changed since', async () => {
  await choose('An inexact subproblem')
  await enter('Iterations', 10)
  await field('Start each TV prox from zero').uncheck()
  await run()
  await enter('Iterations', 11)
  expect(await expectCommandToRepeat()).toMatch(/^deblur experiment inexact .*--iterations 10 --no-cold-prox$/)
})

it('runs the user’s formulas, after pointing at a mistake in them', async () => {
  await choose('Your problem')
  await field('f₂').fill('(x1 - 2)^2 + (x2 - y)^2')
  await page.getByRole('alert').locator('mark', { hasText: /^y$/ }).waitFor()
  expect(await seriousAxeFindings(page)).toEqual([])
  await field('f₂').fill('(x1 - 2)^2 + (x2 - 2)^2')
  await field('f₁').fill('sum(x[i]^2)')
  await enter('Upper bound', 'none, 3.5')
  await enter('Starts', 8)
  await run()
  await page.getByRole('img', { name: /^Paths over the contours/ }).waitFor()
  expect([await clipped(), await seriousAxeFindings(page)]).toEqual([[], []])
  await app.answerDialog(join(folder, 'mine.json'))
  expect(await expectCommandToRepeat(() => button('Save problem…').click())).toMatch(/experiment custom \S*mine.json/)

  await choose('All starts')
  expect(await page.getByRole('row', { name: /^PGM/ }).innerText()).toMatch(/8 of 8.*Steady 8/s)
  await choose('Sweep over ℓ')
  expect([await clipped(), await seriousAxeFindings(page)]).toEqual([[], []])
  await page.getByRole('button', { name: /^FISTA, ℓ 1.2: Diverged/ }).click()
  await expect.poll(() => card('FISTA'), { timeout: 20_000 }).toMatch(/Diverged/)
  expect(await card('Weak-MFISTA')).not.toMatch(/Diverged/)
})

it('loses no formula to an example or to Reset, and opens a saved problem', async () => {
  await field('Example').selectOption('FDS')
  expect(await field('f₃').inputValue()).toContain('exp(-x[i])')
  await field('f₁').fill('x1^4')
  await field('Example').selectOption('FDS')
  await page.keyboard.press('ControlOrMeta+Z')
  expect(await field('f₁').inputValue()).toBe('x1^4')
  await field('Example').selectOption({ index: 1 })
  await app.clickMenu('resetSettings')
  await expect.poll(() => field('Starts').inputValue()).toBe('100')
  expect(await field('f₁').inputValue()).toBe('sum(x[i]^2)')
  await app.answerDialog(join(folder, 'mine.json'))
  await button('Open a problem').click()
  await expect.poll(() => field('Starts').inputValue()).toBe('8')
})

it('opens a cell of the map by keyboard, and returns to it', async () => {
  await choose('Stability map')
  await enter('Columns ℓ / L', '1, 0.6, 0.45, 0.72, 0.8, 2')
  await enter('Row values', '4')
  await run()
  expect(await clipped()).toEqual([])
  expect(await seriousAxeFindings(page)).toEqual([])
  expect(String((await saved('Save the map as PNG', 'map.png')).subarray(1, 4))).toBe('PNG')

  expect(await expectCommandToRepeat()).toContain('--ell-ratios')

  await page.getByRole('button', { name: /^FISTA, ℓ\/L 1,/ }).press('ArrowRight')
  await page.keyboard.press('Enter')
  await page.getByText(/FISTA diverged at iteration/).waitFor()
  await page.keyboard.press('Enter')
  await page.locator(':focus', { hasText: /FISTA, ℓ\/L 0.6, prox steps 4: Diverged/ }).waitFor()
})

it('follows another start of Problem 1', async () => {
  await choose('Problem 1')
  await enter('Starts', 10)
  await run()
  expect(await page.getByRole('row', { name: /^PGM/ }).innerText()).toMatch(/10 of 10.*606\.24/s)
  const chart = () => page.getByRole('img', { name: /^\|F₁/ }).evaluate((canvas) => canvas.toDataURL())
  const before = await chart()
  await enter('Start', 4)
  await expect.poll(chart, { timeout: 20_000 }).not.toBe(before)
  expect(await seriousAxeFindings(page)).toEqual([])
})

it('cancels with Escape and keeps what it has', async () => {
  await choose('Problem 3')
  await enter('Iterations', 100_000)
  await button('Run').click()
  await page
    .getByText(/^Iteration \d+/)
    .first()
    .waitFor()
  await page.keyboard.press('Escape')
  await page.getByText('Cancelled. This is how far it came.').waitFor()
  expect(await card('PGM')).toMatch(/Cancelled.*F₁ = \d/s)
})

it('draws the Pareto front of the user’s image, and shows the point that is clicked', async () => {
  await choose('Pareto front')
  writeFileSync(join(folder, 'notes.png'), 'not a picture')
  await app.answerDialog(join(folder, 'notes.png'))
  await button('Open…').click()
  await page.getByRole('alert').getByText('notes.png').waitFor()
  await app.answerDialog(sample('text.png'))
  await button('Open…').click()
  await page.getByRole('option', { name: 'text.png' }).waitFor({ state: 'attached' })

  await enter('Weightings', 3)
  await run()
  const middle = await pixelsOf('Share of F₁: 0.5')
  await page.getByRole('img', { name: /^Pareto front/ }).click({ position: { x: 70, y: 20 } })
  await page.getByRole('img', { name: 'Share of F₁: 0.75' }).waitFor()
  expect(await pixelsOf('Share of F₁: 0.75')).not.toBe(middle)
  expect(await seriousAxeFindings(page)).toEqual([])
  expect(app.errors).toEqual([])
})

it('plays FISTA’s blow-up from the welcome page, whatever the Lab held', async () => {
  await app.clickMenu('showPhoto')
  await page.getByRole('button', { name: /Watch FISTA diverge/ }).click()
  await button('Pause').waitFor({ timeout: 90_000 })
  await page.getByRole('img', { name: 'FISTA, iteration 89' }).waitFor({ timeout: 60_000 })
  await button('Play').waitFor({ timeout: 60_000 })
  expect([await field('Iteration').inputValue(), app.errors]).toEqual(['200', []])
})
