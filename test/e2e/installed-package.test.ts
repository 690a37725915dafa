import { exec, execFile } from 'node:child_process'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { readImageFile } from '../../src/files/read-image'
import { scratchFolder } from '../support/bundle'
import { LIBRARY_EXAMPLES, outputOf } from '../support/manual'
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

  test.each(LIBRARY_EXAMPLES)('runs $file of the manual', async (example) => {
    expect(await outputOf(example, folder)).toBe(example.prints)
  })

  test.each([
    ['nodenext', 'nodenext', ['typed.mts', 'typed.cts']],
    ['commonjs', 'node10', ['typed.ts']],
  ])('has types that need no other package (%s)', async (module, moduleResolution, files) => {
    const program = `import { minimise, type Minimum } from 'mfista-deblur/solver'
      import { restoreFile } from 'mfista-deblur/restore'
      const found: Minimum = minimise({ objectives: [{ value: (x) => x[0], gradient: (_, out) => (out[0] = 1) }] }, [1])
      restoreFile('a.png', 'b.png', { settings: { sharpness: found.x[0] } }).then(({ runs }) => runs[0].status.length)
      // @ts-expect-error: there is no such method
      minimise({ objectives: [] }, new Float32Array(2), { method: 'newton' })`
    for (const file of files) writeFileSync(join(folder, file), program)
    const compilerOptions = { module, moduleResolution, target: 'es2022', strict: true, noEmit: true, types: [] }
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }))
    const check = promisify(execFile)(process.execPath, [resolve('node_modules/typescript/bin/tsc')], options)
    expect((await check.catch((failure) => failure)).stdout).toBe('')
  })

  test('keeps open the paths that the first release had', () => {
    const { resolve: find } = createRequire(join(folder, 'program.js'))
    const scripts = ['bin/deblur', 'out/main/index', 'out/main/cli', 'out/main/worker', 'out/preload/index']
    const files = ['package.json', 'LICENSE', 'out/renderer/index.html', 'resources/samples/text.png']
    for (const path of [...files, ...scripts.map((script) => `${script}.js`)]) {
      expect(find(`mfista-deblur/${path}`)).toContain(path)
    }
    for (const path of scripts) expect(find(`mfista-deblur/${path}`)).toContain(`${path}.js`)
    expect(find('mfista-deblur')).toContain('out/main/index.js')
  })

  test('deblur experiment custom brings its own parser', async () => {
    const { stdout } = await promisify(execFile)(command, ['experiment', 'custom', '--starts', '2'], options)
    expect(stdout).toMatch(/^Weak-MFISTA +2 /m)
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
