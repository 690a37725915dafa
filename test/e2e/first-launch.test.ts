import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { launchElectron, sample, seriousAxeFindings } from './support/launch'
import { button, detailOf, field, restored, show } from './support/restore-screen'

let window, page
beforeAll(async () => ({ page } = window = await launchElectron()))
afterEach(() => expect(window.errors).toEqual([]))
afterAll(() => window.close())

test('the page has no Node, no raw IPC, no inline script and no way to another page', async () => {
  expect(await page.evaluate(() => [typeof require, typeof process, Object.keys(globalThis.deblur)])).toEqual([
    'undefined',
    'undefined',
    ['calls', 'cancel', 'listen', 'pathOf'],
  ])
  const ran = await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement('script'), { text: 'globalThis.ran = true' }))
    return globalThis.ran
  })
  expect(ran).toBeUndefined()
  await expect.poll(() => window.errors.splice(0).join()).toMatch(/Content Security Policy/)

  expect(await page.evaluate(() => open('index.html'))).toBeNull()
  const { prevented, preferences } = await window.inMain(({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0]
    let prevented = false
    webContents.emit('will-navigate', { preventDefault: () => (prevented = true) })
    return { prevented, preferences: webContents.getLastWebPreferences() }
  })
  expect(prevented).toBe(true)
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false })
})

test('one click gives a sharper picture and a chart per objective', async () => {
  expect(await seriousAxeFindings(page)).toEqual([])
  await page.getByRole('button', { name: /Sharpen a shaken picture/ }).click()
  await restored(page)
  expect(await detailOf(page, /^After/)).toBeGreaterThan(2 * (await detailOf(page, /^Before/)))
  expect(await page.getByRole('img', { name: /^Objective F[₁₂]/ }).count()).toBe(2)
  await show(page, 'Details')
  expect(Number(await field(page, 'Weight λ').getAttribute('placeholder'))).toBeGreaterThan(0)
})

test.each(['Light', 'Dark'])(
  'axe finds nothing serious in the %s theme, which the keyboard can choose',
  async (name) => {
    await button(page, 'Theme').press('Enter')
    await page.keyboard.press(name === 'Light' ? 'ArrowDown' : 'ArrowUp')
    await page.keyboard.press('Enter')
    await page.locator(`html[data-theme=${name.toLowerCase()}]`).waitFor()
    await page.locator('details').evaluateAll((all) => all.forEach((details) => (details.open = true)))
    expect(await seriousAxeFindings(page)).toEqual([])
  },
)

test('the example’s settings do not follow the user to their own photo', async () => {
  await window.answerDialog(sample('text.png'))
  await page.keyboard.press('ControlOrMeta+O')
  await page.getByRole('heading', { name: 'text.png' }).waitFor()
  expect(await page.getByRole('radio', { name: 'Already blurred' }).isChecked()).toBe(true)
  expect(await button(page, 'Trace').getAttribute('aria-pressed')).toBe('false')
  expect(await page.getByLabel('Acceleration').inputValue()).toBe('auto')
})

test('Help opens the manual, whose links lead to its other pages', async () => {
  await page.keyboard.press('F1')
  const manual = page.getByRole('dialog', { name: 'Manual' })
  await manual.getByRole('link', { name: 'Lab', exact: true }).first().click()
  await manual.getByRole('heading', { name: 'The Lab', exact: true }).waitFor()
  expect(await seriousAxeFindings(page)).toEqual([])
  await button(manual, 'Close').click()
})

test('one click shows FISTA diverge', async () => {
  await window.close()
  ;({ page } = window = await launchElectron())
  await page.getByRole('button', { name: /Watch FISTA diverge/ }).click()
  await page
    .getByText(/FISTA diverged at iteration/)
    .first()
    .waitFor()
})
