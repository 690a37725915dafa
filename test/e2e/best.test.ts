import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { readImageFile } from '../../src/files/read-image'
import { writeSafely } from '../../src/files/safe-write'
import { encodeImage } from '../../src/files/write-image'
import { magnified } from '../../src/imaging/blind/kernel-shape'
import { buildKernel, matrixSpec } from '../../src/imaging/operators/kernels'
import { blurred, hook } from '../support/blurred'
import { scratchFolder } from '../support/bundle'
import { launchElectron, sample } from './support/launch'
import { restored } from './support/restore-screen'

const folder = scratchFolder()
let window

beforeAll(async () => {
  const { image } = await readImageFile(sample('cameraman-256.png'))
  const shot = blurred(image, matrixSpec(magnified(buildKernel(hook), 2)), 0.004)
  const photo = join(folder, 'shaken.png')
  await writeSafely(photo, (await encodeImage('png', shot)).parts, { overwrite: false })
  window = await launchElectron({ config: join(folder, 'config'), args: [photo] })
})
afterAll(() => window.close())

test('choosing Best detects a shake again, so that the window gives what the plain command would', async () => {
  const { page } = window
  await restored(page)
  await page.getByRole('radio', { name: 'Best' }).check()
  await restored(page)
  await window.clickMenu('copyCommand')
  await expect
    .poll(() => window.inMain(({ clipboard }) => clipboard.readText()))
    .toMatch(/^deblur restore \S+shaken\.png -o \S+ --quality best$/)
  expect(window.errors).toEqual([])
})
