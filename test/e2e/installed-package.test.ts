import { exec, execFile } from 'node:child_process'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { readImageFile } from '../../src/files/read-image'
import { scratchFolder } from '../support/bundle'
import { launchBrowser } from './support/launch'
import { restored } from './support/restore-screen'

const shell = promisify(exec)

describe.skipIf(process.platform === 'win32')('the package, installed outside the checkout', () => {
  const folder = scratchFolder()
  const command = join(folder, 'node_modules/.bin/deblur')
  const options = { cwd: folder, env: { ...process.env, NODE_PATH: '', DEBLUR_CONFIG_DIR: join(folder, 'config') } }

  beforeAll(async () => {
    // What is packed is the build that the other tests run.
    await shell(`npm pack --ignore-scripts --pack-destination "${folder}"`)
    const [archive] = readdirSync(folder)
    writeFileSync(join(folder, 'package.json'), '{}')
    await shell(`npm install --prefer-offline --omit=optional --no-audit --no-fund ./${archive}`, options)
  })

  test('brings piscina and nothing else', () => {
    const installed = readdirSync(join(folder, 'node_modules')).filter((name) => !/^[.@]/.test(name))
    expect(installed).toEqual(['mfista-deblur', 'piscina'])
  })

  test('deblur restore sharpens a sample that it ships', async () => {
    const sample = 'node_modules/mfista-deblur/resources/samples/cameraman-256.png'
    const flags = ['--simulate', '--kernel', 'disk:radius=3', '--report', 'report.json']
    await promisify(execFile)(command, ['restore', sample, '-o', 'sharp.jpg', ...flags], options)
    const { observed, runs } = JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8'))
    expect(runs[0].psnr).toBeGreaterThan(observed.psnr + 2)
    expect(await readImageFile(join(folder, 'sharp.jpg'))).toMatchObject({ format: 'jpeg', image: { width: 256 } })
  })

  test('deblur ui shows the application and restores a sample', async () => {
    // The launcher starts the command of the package in the current folder.
    const checkout = process.cwd()
    process.chdir(join(folder, 'node_modules/mfista-deblur'))
    const window = await launchBrowser({ cwd: folder }).finally(() => process.chdir(checkout))
    onTestFinished(() => window.close())
    expect(window.server.spawnargs[1]).toContain(folder)
    await window.page.getByRole('button', { name: /Sharpen a shaken picture/ }).click()
    await restored(window.page)
    expect(window.errors).toEqual([])
  })
})
