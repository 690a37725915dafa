import { execFile } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { decodeImage } from '../../src/files/read-image'
import { scratchFolder } from '../support/bundle'
import { launchElectron } from './support/launch'
import { detailOf, restored } from './support/restore-screen'

const require = createRequire(import.meta.url)
const run = promisify(execFile)

describe.runIf(process.platform === 'linux')('the application as electron-builder packs it', () => {
  const folder = scratchFolder()
  const packed = join(folder, process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`)
  let window

  beforeAll(async () => {
    // Around the Electron that the other tests use, so that nothing is fetched.
    const electron = dirname(process.env.DEBLUR_ELECTRON || require('electron'))
    const settings = [`-c.electronDist=${electron}`, `-c.directories.output=${folder}`]
    await run(process.execPath, [require.resolve('electron-builder/cli.js'), '--linux', '--dir', ...settings])
    vi.stubEnv('DEBLUR_ELECTRON', join(packed, 'mfista-deblur'))
    window = await launchElectron()
  })
  afterAll(() => window?.close())

  test('starts from its archive, and holds no native addon', async () => {
    expect(await window.inMain(({ app }) => app.getAppPath())).toBe(join(packed, 'resources/app.asar'))
    expect(window.page.url()).toContain('/app.asar/out/renderer/')
    const files = readdirSync(join(packed, 'resources'), { recursive: true })
    expect(files).toContain('app.asar.unpacked/out/main/worker.js')
    expect(files.filter((name) => /\.node$|napi/.test(name))).toEqual([])
  })

  test('restores a sample in its workers', async () => {
    const { page } = window
    await page.getByRole('button', { name: /Sharpen a shaken picture/ }).click()
    await restored(page)
    expect(await detailOf(page, /^After/)).toBeGreaterThan(1.5 * (await detailOf(page, /^Before/)))
    expect(window.errors).toEqual([])
  })

  test.each([
    ['jpg', 'jpeg'],
    ['webp', 'webp'],
  ])('saves it as %s, with a WebAssembly codec', async (extension, format) => {
    const path = join(folder, `saved.${extension}`)
    await window.answerDialog(path)
    await window.clickMenu('save')
    await expect.poll(() => existsSync(path), { timeout: 30_000 }).toBe(true)
    expect((await decodeImage(readFileSync(path))).format).toBe(format)
  })
})
