import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { scratchFolder } from '../support/bundle'
import { launchElectron, picturesDrawn, sample, seriousAxeFindings } from './support/launch'

const folder = scratchFolder()
let app, page

beforeAll(async () => {
  app = await launchElectron()
  page = app.page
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

async function saved(name, file) {
  await app.answerDialog(join(folder, file))
  await button(name).click()
  await page.getByText(`Saved ${file}`).waitFor()
  await page.getByRole('button', { name: 'Dismiss' }).click()
  return readFileSync(join(folder, file))
}

it('shows FISTA diverge where Weak-MFISTA does not, with a picture for each iteration', async () => {
  await run()
  expect(await card('FISTA')).toMatch(/Diverged/)
  expect(await card('Weak-MFISTA')).not.toMatch(/Diverged/)
  const blownUp = await pixelsOf(/^FISTA/)
  await field('Iteration').press('Home')
  await page.getByText('observed', { exact: true }).waitFor()
  expect(await pixelsOf(/^FISTA/)).not.toBe(blownUp)
  expect(await seriousAxeFindings(page)).toEqual([])

  await choose('Path and weight')
  expect(String(await saved('Save Dual weight on F₁ as CSV', 'weight.csv'))).toMatch(/^Weak-MFISTA,200,/m)
  expect(JSON.parse(await saved('Report…', 'report.json')).runs[1].status).toBe('diverged')
})

it('opens a cell of the map by keyboard, and returns to it', async () => {
  await choose('Stability map')
  await enter('Columns ℓ / L', '1, 0.6')
  await enter('Row values', '4')
  await run()
  expect(await seriousAxeFindings(page)).toEqual([])
  expect(String((await saved('Save the map as PNG', 'map.png')).subarray(1, 4))).toBe('PNG')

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
  expect(await card('PGM')).toMatch(/Cancelled.*F₁ \d/s)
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
