import { execFile } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import afterPack from '../../scripts/after-pack.mjs'
import { decodeImage } from '../../src/files/read-image'
import { dng, fits, heic } from '../files/support/formats'
import { scratchFolder } from '../support/bundle'
import { electronPath, launchElectron, sample } from './support/launch'
import { detailOf, restored } from './support/restore-screen'

const require = createRequire(import.meta.url)
const fromBuilder = createRequire(require.resolve('app-builder-lib'))
const fuses = fromBuilder('@electron/fuses')
const run = promisify(execFile)

describe.runIf(process.platform === 'linux')('the application as electron-builder packs it', () => {
  const folder = scratchFolder()
  const packed = join(folder, process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`)
  const executable = join(packed, 'mfista-deblur')
  let window, wire

  beforeAll(async () => {
    // Around the Electron that the other tests use, so that nothing is fetched.
    const electron = dirname(electronPath())
    const settings = [`-c.electronDist=${electron}`, `-c.directories.output=${folder}`]
    await run(process.execPath, [require.resolve('electron-builder/cli.js'), '--linux', '--dir', ...settings])
    wire = await fuses.getCurrentFuseWire(executable)
    // Playwright drives the main process through the inspector, so this copy gets that one fuse back.
    await fuses.flipFuses(executable, { version: '1', [fuses.FuseV1Options.EnableNodeCliInspectArguments]: true })
    window = await launchElectron({ packed: executable })
  })
  afterAll(() => window?.close())

  test('starts from its archive, with the LGPL libraries beside it and no native addon', async () => {
    expect(await window.inMain(({ app }) => app.getAppPath())).toBe(join(packed, 'resources/app.asar'))
    expect(window.page.url()).toBe('deblur://app/')
    const files = readdirSync(join(packed, 'resources'), { recursive: true })
    expect(files).toContain('app.asar.unpacked/out/main/worker.js')
    const replaceable = [
      'libheif.js',
      'libheif.wasm',
      'libraw.mjs',
      'libraw.wasm',
      'CODEC-LICENSES.md',
      'THIRD-PARTY-LICENSES.md',
    ]
    expect(files).toEqual(expect.arrayContaining(replaceable.map((name) => `app.asar.unpacked/out/main/${name}`)))
    expect(files.filter((name) => /\.node$|napi/.test(name))).toEqual([])
  })

  test('has its fuses set', () => {
    const names = [
      'RunAsNode',
      'EnableNodeOptionsEnvironmentVariable',
      'EnableNodeCliInspectArguments',
      'OnlyLoadAppFromAsar',
    ]
    expect(names.map((name) => String.fromCharCode(wire[fuses.FuseV1Options[name]]))).toEqual(['0', '0', '0', '1'])
  })

  test('a newer Electron also has the privileges of file:// taken away', async () => {
    const newer = join(folder, 'newer')
    const sentinel = fromBuilder('@electron/fuses/dist/constants').SENTINEL
    writeFileSync(newer, `${sentinel}\x01\x0811111111`)
    await afterPack({ packager: { addElectronFuses: (_context, config) => fuses.flipFuses(newer, config) } })
    const { GrantFileProtocolExtraPrivileges } = fuses.FuseV1Options
    expect(readFileSync(newer, 'latin1').slice(-8).indexOf('0')).toBe(GrantFileProtocolExtraPrivileges)
  })

  test('its AppImage gets the static runtime, and a desktop entry that keeps the sandbox', async () => {
    // The builder stops here, before it would fetch its tools.
    let entry
    const effectiveOptionComputed = async ({ desktop }) => Boolean((entry = desktop))
    const config = { directories: { output: folder }, icon: sample('cameraman-256.png') }
    await require('electron-builder').build({
      linux: ['AppImage'],
      prepackaged: packed,
      config,
      effectiveOptionComputed,
    })
    // The builder puts --no-sandbox here exactly when it takes the runtime that needs libfuse2.
    expect(entry).toContain('\nExec=AppRun %U\n')
    expect(entry).toMatch(/^MimeType=.*image\/jpeg;.*image\/heic;/m)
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
    ['avif', 'avif'],
  ])('saves it as %s, with a WebAssembly codec', async (extension, format) => {
    const path = join(folder, `saved.${extension}`)
    await window.answerDialog(path)
    await window.clickMenu('save')
    await expect.poll(() => existsSync(path), { timeout: 30_000 }).toBe(true)
    expect((await decodeImage(readFileSync(path))).format).toBe(format)
  })

  test.each([
    ['phone.heic', heic],
    ['camera.dng', dng],
    ['sky.fits', fits],
  ])('opens %s', async (name, make) => {
    writeFileSync(join(folder, name), make())
    await window.answerDialog(join(folder, name))
    await window.clickMenu('open')
    await window.page.getByRole('heading', { name }).waitFor()
  })
})
