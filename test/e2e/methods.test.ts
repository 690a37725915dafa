import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { scratchFolder } from '../support/bundle'
import { launchElectron, picturesDrawn, sample, seriousAxeFindings } from './support/launch'
import { button, enter, field, show, watchCalls } from './support/restore-screen'

const folder = scratchFolder()
let window, page, callsTo

beforeAll(async () => {
  ;({ page } = window = await launchElectron({ args: [sample('cameraman-256.png')] }))
  await window.resize(1366, 768)
  callsTo = await watchCalls(window)
})
afterEach(() => expect(window.errors).toEqual([]))
afterAll(() => window.close())

const card = (name) => page.getByRole('region', { name, exact: true })
const pixelsOf = (name) => page.getByRole('img', { name, exact: true }).evaluate((canvas) => canvas.toDataURL())

async function ended() {
  await page.getByText('All have ended.').waitFor({ timeout: 100_000 })
  await picturesDrawn(page)
}

test('from a sharp picture, three clicks show FISTA diverge beside Weak-MFISTA', async () => {
  await page.getByRole('heading', { name: 'cameraman-256.png' }).waitFor()
  await button(page, 'Methods').click()
  await button(page, 'Blur it first').click()
  await page.evaluate(() => {
    const look = () => (globalThis.wasLive ||= /Running….*Iteration \d+F₁ = /s.test(document.body.textContent))
    new MutationObserver(look).observe(document.body, { subtree: true, childList: true, characterData: true })
  })
  await page.getByRole('radio', { name: 'Too long a step' }).check()
  await ended()
  expect(await page.evaluate(() => globalThis.wasLive)).toBe(true)
  expect(await card('FISTA').getByRole('status').allInnerTexts()).toEqual([expect.stringMatching(/^Diverged/)])
  expect(await card('Weak-MFISTA').getByRole('status').allInnerTexts()).toEqual([expect.stringMatching(/^ℓ is below/)])
  expect(await page.getByText(/do no harm/).count()).toBe(0)
})

test('it all fits 1366×768 without scrolling, with plots of 200 pixels', async () => {
  await page.getByLabel('Second kernel', { exact: true }).waitFor()
  const scrolling = await page
    .locator('main *')
    .evaluateAll((all) =>
      all
        .filter((one) => /auto/.test(getComputedStyle(one).overflowY) && one.scrollHeight > one.clientHeight)
        .map((one) => one.className),
    )
  expect(scrolling).toEqual([])
  for (const name of [/^Objective F₁/, /^Objective F₂/]) {
    // Its axis takes 40 of them.
    expect((await page.getByRole('img', { name }).boundingBox()).height).toBeGreaterThanOrEqual(240)
  }
  expect(await seriousAxeFindings(page)).toEqual([])
})

test('the diverged run shows what it blew up to, its best step is a click away, and a close-up parts the curves', async () => {
  const blownUp = await pixelsOf('FISTA, blown up')
  await button(page, 'Show its best step').click()
  await picturesDrawn(page)
  expect(await pixelsOf('FISTA, best step')).not.toBe(blownUp)
  await page.getByRole('radio', { name: 'Close-up' }).check()
  await page.getByRole('img', { name: /^F₂ above its lowest/ }).waitFor()

  await window.answerDialog(join(folder, 'report.json'))
  await window.clickMenu('saveReport')
  await page.getByText('Saved report.json.').waitFor()
  const { runs } = JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8'))
  expect(runs.map(({ headStart }) => headStart)).toEqual([undefined, undefined, undefined, undefined])
  expect(new Set(runs.map(({ objectives }) => String(objectives[0]))).size).toBe(1)
})

test('a part can be moved, and the methods chosen', async () => {
  await enter(page, 'Iterations', '5')
  await page.getByRole('checkbox', { name: 'PGM' }).uncheck()
  await page.getByLabel('Size of the part').selectOption('128')
  await ended()
  const middle = await pixelsOf('Observed')
  await page.getByRole('group', { name: /^The part/ }).press('ArrowLeft')
  await ended()
  expect(await pixelsOf('Observed')).not.toBe(middle)
  const part = { x: 0, y: 64, width: 128, height: 128 }
  expect((await callsTo('compareMethods')).at(-1)).toMatchObject({ part, methods: ['fista', 'weak', 'strong'] })
})

test('its settings reach neither Batch nor Photo, and when they are sent, the step stays behind', async () => {
  await enter(page, 'Weight λ', '0.001')
  await button(page, 'Batch').click()
  await page.getByText('Noise and strength are chosen for each file.').waitFor()
  await button(page, 'Photo').click()
  await show(page, 'Details')
  expect(await field(page, 'Weight λ').inputValue()).toBe('')

  await button(page, 'Methods').click()
  await button(page, 'Use in Photo').click()
  await page.getByText('For this picture only: λ 0.001, a second kernel.').waitFor()
})
