import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { closeSync, mkdirSync, openSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { cropRaster } from '../../src/contract/raster'
import { readImageFile } from '../../src/files/read-image'
import { encoded } from '../files/support/pictures'
import { scratchFolder } from '../support/bundle'
import { sample } from './support/launch'

const { DEBLUR_WINDOWS_NODE } = process.env

describe.runIf(DEBLUR_WINDOWS_NODE)("the command, in Windows' Node under Wine", () => {
  const root = scratchFolder()
  const folder = join(root, 'Мои фото')
  const env = {
    ...process.env,
    WINEPREFIX: join(root, 'wine'),
    WINEDEBUG: '-all',
    // Wine would offer to fetch the first two, and make menu entries with the third.
    WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
    LC_ALL: 'C.UTF-8',
    DISPLAY: '',
  }
  const onDrive = (path) => `Z:${resolve(path).replaceAll('/', '\\')}`
  const read = (name) => readFileSync(join(folder, name))
  const KERNEL = ['--kernel', 'disk:radius=2']

  /** Under Wine, Node's standard streams must be files. */
  function start(...args) {
    const [stdout, stderr] = ['stdout', 'stderr'].map((name) => join(root, name))
    const stdio = [openSync(stdout, 'w+'), openSync(stdout, 'a'), openSync(stderr, 'w')]
    const child = spawn('wine', [DEBLUR_WINDOWS_NODE, ...args], { cwd: folder, env, stdio })
    stdio.forEach((file) => closeSync(file))
    return { child, output: () => ({ stdout: readFileSync(stdout, 'utf8'), stderr: readFileSync(stderr, 'utf8') }) }
  }
  async function node(...args) {
    const { child, output } = start(...args)
    const [status] = await once(child, 'exit')
    return { status, ...output() }
  }
  const command = onDrive('bin/deblur.js')
  const deblur = (...args) => node(command, ...args)

  async function placeCropOf(name, ...path) {
    const { image } = await readImageFile(sample(name))
    writeFileSync(
      join(folder, ...path),
      await encoded('png', cropRaster(image, { x: 80, y: 40, width: 96, height: 96 }), {}),
    )
  }

  beforeAll(async () => {
    mkdirSync(join(folder, 'in', 'sub'), { recursive: true })
    await placeCropOf('cameraman-256.png', 'in', 'été 1.png')
    await placeCropOf('text.png', 'in', 'sub', 'page.png')
    execFileSync('wine', ['winecfg', '-v', 'win10'], { env, stdio: 'ignore' })
  })
  // Ends what still runs in this prefix.
  afterAll(() => once(spawn('wineserver', ['-k'], { env, stdio: 'ignore' }), 'exit'))

  test('is on Windows, as far as Node can tell', async () => {
    expect((await node('-p', 'process.platform')).stdout).toBe('win32\n')
  })

  test('restore writes the same bytes as on this system', async () => {
    expect(await deblur('restore', 'in\\été 1.png', '-o', onDrive(join(folder, 'there.png')), ...KERNEL)).toMatchObject(
      { status: 0 },
    )
    const here = ['restore', 'in/été 1.png', '-o', 'here.png', ...KERNEL]
    execFileSync(process.execPath, [resolve('bin/deblur.js'), ...here], { cwd: folder, stdio: 'ignore' })
    expect(read('there.png').equals(read('here.png'))).toBe(true)
  })

  test('an output is replaced only on request, and an input never, in whatever case it is named', async () => {
    const again = ['restore', 'in\\sub\\page.png', ...KERNEL, '-o']
    expect((await deblur(...again, 'THERE.png')).stderr).toMatch(/already exists/)
    expect((await deblur(...again, 'IN/SUB/PAGE.PNG', '--overwrite')).stderr).toMatch(/is an input/)
    expect((await deblur(...again, 'there.png', '--overwrite')).status).toBe(0)
    expect(read('there.png').equals(read('here.png'))).toBe(false)
    expect(readdirSync(folder).sort()).toEqual(['here.png', 'in', 'there.png'])
  })

  test('estimate writes a kernel that restore reads from a path with a drive', async () => {
    await deblur('simulate', 'in\\été 1.png', '-o', 'blurred.tif', '--kernel', 'disk:radius=3')
    expect((await deblur('estimate', 'blurred.tif', '--model', 'disk', '-o', 'kernel.txt')).status).toBe(0)
    const kernel = onDrive(join(folder, 'kernel.txt'))
    expect((await deblur('restore', 'blurred.tif', '-o', 'sharp.jpg', '--kernel', kernel)).status).toBe(0)
    expect(read('sharp.jpg').subarray(0, 2).toString('hex')).toBe('ffd8')
  })

  test('batch restores a tree, does not do it again, and refuses to write into its input', async () => {
    const input = read('in/sub/page.png')
    const batch = ['batch', 'in', '--recursive', ...KERNEL, '-o']
    const countsOf = async (report) => {
      expect(await deblur(...batch, 'out', '--report', report)).toMatchObject({ status: 0 })
      return JSON.parse(read(report)).counts
    }
    expect(await countsOf('first.json')).toMatchObject({ restored: 2, failed: 0 })
    expect(read('out/été 1.png').equals(read('here.png'))).toBe(true)
    expect(await countsOf('second.json')).toMatchObject({ restored: 0, 'up-to-date': 2 })
    expect((await deblur(...batch, 'IN', '--overwrite')).status).not.toBe(0)
    expect(read('in/sub/page.png').equals(input)).toBe(true)
  })

  test('ui serves the page', async () => {
    const { child, output } = start(command, 'ui', '--no-open')
    onTestFinished(() => child.kill())
    await expect.poll(() => output().stdout, { timeout: 60_000 }).toMatch(/^http:\S+\n/)
    expect(await (await fetch(output().stdout)).text()).toContain('<title>MFISTA Deblur</title>')
  })
})
