import puppeteer from 'puppeteer-core'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { onPath, startUi } from './support/launch'

/** Firefox looks up no name and calls no service: the page's own server is all that it reaches. */
const OFFLINE = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.normandy.enabled': false,
  'browser.region.update.enabled': false,
  'browser.region.network.url': '',
  'dom.push.connection.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
}

let ui, browser, page
const errors = []

beforeAll(async () => {
  ui = await startUi()
  browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: onPath('firefox-esr', 'firefox'),
    extraPrefsFirefox: OFFLINE,
    env: { ...process.env, MOZ_DISABLE_NONLOCAL_CONNECTIONS: '1' },
    defaultViewport: { width: 1280, height: 800 },
    timeout: 120_000,
  })
  page = await browser.newPage()
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
  await page.goto(ui.url)
})
afterAll(async () => {
  await browser?.close()
  await ui?.stop()
})

const eventually = (look, argument) => expect.poll(() => page.evaluate(look, argument), { timeout: 90_000 })

/** The mean squared step between neighbouring pixels of the pane with this name, once it is drawn. */
function detailOf(name) {
  const canvas = document.querySelector(`canvas[aria-busy=false][aria-label^=${name}]`)
  if (!canvas) return 0
  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height)
  return (
    data.reduce(
      (sum, value, i) => (i % 4 === 0 && data[i + 3] && data[i - 1] ? sum + (value - data[i - 4]) ** 2 : sum),
      0,
    ) / data.length
  )
}

test('deblur ui restores a sample in Firefox, and draws it', async () => {
  await eventually(() => document.body.innerText).toContain('Sharpen a shaken picture')
  await page.evaluate(() =>
    [...document.querySelectorAll('button')].find(({ innerText }) => innerText.includes('Sharpen a shaken')).click(),
  )
  await eventually(() => document.body.textContent).toContain('Restored.')
  await eventually(detailOf, 'Before').toBeGreaterThan(0)
  await eventually(detailOf, 'After').toBeGreaterThan(1.5 * (await page.evaluate(detailOf, 'Before')))
  expect(errors).toEqual([])
})

test('the page says so when the server stops', async () => {
  ui.server.kill()
  await eventually(() => document.body.innerText).toContain('connection to "deblur ui" is lost')
})
