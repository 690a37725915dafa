import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { delimiter, join, resolve } from 'node:path'
import { _electron, chromium } from 'playwright-core'

const require = createRequire(import.meta.url)

export const sample = (name) => resolve('resources/samples', name)
export const electronPath = () => process.env.DEBLUR_ELECTRON || require('electron')

/** A fresh folder for preferences, unless the test brings its own. */
function configFolder(given) {
  const folder = given ?? mkdtempSync(join(tmpdir(), 'deblur-config-'))
  return { folder, remove: () => given || rmSync(folder, { recursive: true, force: true, maxRetries: 3 }) }
}

/** Collects uncaught errors and console errors, which include breaches of the content policy. */
function watchErrors(page) {
  const errors = []
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
  return errors
}

/** The built application in real Electron, or the one that is `packed` into an executable. */
export async function launchElectron({ config, args = [], packed } = {}) {
  const { folder, remove } = configFolder(config)
  const app = await _electron.launch({
    executablePath: packed ?? electronPath(),
    args: packed ? args : [resolve('.'), ...args],
    env: { ...process.env, DEBLUR_CONFIG_DIR: folder },
  })
  const exited = once(app.process(), 'exit')
  const page = await app.firstWindow()
  const errors = watchErrors(page)
  await page.getByRole('navigation').waitFor()
  await page.emulateMedia({ colorScheme: null })

  /** Like `app.evaluate`, whose first argument Playwright cannot fill in under Electron 25. */
  const inMain = (work, argument) =>
    app.evaluate(
      (electron, [source, value]) =>
        eval(source)(electron.app ? electron : process.mainModule.require('electron'), value),
      [String(work), argument],
    )

  return {
    inMain,
    page,
    errors,
    exited,
    /** The system's next open or save dialogs answer with this path. */
    answerDialog: (path) =>
      inMain(({ dialog }, filePath) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] })
        dialog.showSaveDialog = async () => ({ canceled: false, filePath })
      }, path),
    clickMenu: (id) => inMain(({ Menu }, name) => Menu.getApplicationMenu().getMenuItemById(name).click(), id),
    /** Tries to close the window, backs out of every question, and gives the questions. */
    questionsOnClose: () =>
      inMain(({ BrowserWindow, dialog }) => {
        const questions = []
        dialog.showMessageBoxSync = (_window, { message, cancelId }) => questions.push(message) && cancelId
        BrowserWindow.getAllWindows()[0].close()
        return questions
      }),
    async resize(width, height) {
      await inMain(
        ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(...size),
        [width, height],
      )
    },
    async close() {
      // Says "Close Without Saving", if asked.
      await inMain(({ app, dialog }) => {
        dialog.showMessageBoxSync = () => 0
        setTimeout(() => app.quit())
      })
      await app.close()
      remove()
    },
  }
}

export function onPath(...names) {
  const paths = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)))
  const found = paths.find((path) => existsSync(path))
  if (!found) throw new Error(`None of ${names.join(', ')} is on PATH.`)
  return found
}

/** The built `deblur ui`, started in `cwd`, which is also the user's home. */
export async function startUi({ config, cwd } = {}) {
  const { folder, remove } = configFolder(config)
  const server = spawn(process.execPath, [resolve('bin/deblur.js'), 'ui', '--no-open'], {
    cwd,
    env: { ...process.env, DEBLUR_CONFIG_DIR: folder, ...(cwd && { HOME: cwd, USERPROFILE: cwd }) },
    stdio: ['ignore', 'pipe', 'ignore'],
  })
  const exited = once(server, 'exit')
  const url = String((await once(server.stdout, 'data'))[0]).trim()
  async function stop() {
    server.kill()
    await exited
    remove()
  }
  return { server, url, stop }
}

/** That, in headless Chromium. */
export async function launchBrowser(options) {
  const { server, url, stop } = await startUi(options)
  const browser = await chromium.launch({ executablePath: onPath('chromium', 'chromium-browser', 'google-chrome') })
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } })
  const errors = watchErrors(page)
  await page.goto(url)
  return { page, url, server, errors, close: () => browser.close().finally(stop) }
}

/** Resolves once every picture on screen has all its tiles. */
export async function picturesDrawn(page) {
  await page.locator('canvas[aria-busy]').first().waitFor()
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))))
  await page.locator('canvas[aria-busy=true]').first().waitFor({ state: 'detached' })
}

/** What axe finds serious or critical on the page as it stands. */
export async function seriousAxeFindings(page) {
  await page.evaluate(readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8'))
  const { violations } = await page.evaluate(() => window.axe.run({ preload: false }))
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`))
}
