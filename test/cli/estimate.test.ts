import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { readMeasuredKernel } from '../../src/files/kernel/file'
import { buildKernel } from '../../src/imaging/operators/kernels'
import { psnr } from '../../src/imaging/metrics'
import { loadImage, saveImage } from '../../src/jobs/image-files'
import { blurred } from '../support/blurred'
import { deblur, scratchFolder, testPool } from '../support/bundle'
import { scene } from '../support/pictures'

const pool = testPool(1)
const folder = scratchFolder()
const path = (name) => join(folder, name)
const sharp = scene(128, 128)
const photo = blurred(sharp, { type: 'motion', length: 11, angle: 40 })

beforeAll(() => saveImage(pool, path('photo.png'), photo, { overwrite: false }))

test('writes the kernel and a report that agree', async () => {
  const flags = ['--model', 'motion', '--region', '8,0,120,128', '--report', path('report.json')]
  const { status, stderr } = await deblur('estimate', path('photo.png'), '-o', path('kernel.txt'), ...flags)
  expect([status, stderr]).toEqual([0, expect.stringContaining('Found straight motion')])
  const { formatVersion, estimate } = JSON.parse(readFileSync(path('report.json'), 'utf8'))
  expect([formatVersion, estimate.region]).toEqual([1, { x: 8, y: 0, width: 120, height: 128 }])
  expect(estimate.kernel.length).toBeCloseTo(11, 0)
  const written = (await readMeasuredKernel(path('kernel.txt'))).kernel
  buildKernel(estimate.kernel).values.forEach((tap, i) => expect(written.values[i]).toBeCloseTo(tap, 9))
})

test('restore needs no kernel', async () => {
  expect((await deblur('restore', path('photo.png'), '-o', path('restored.png'))).status).toBe(0)
  const { image } = await loadImage(pool, path('restored.png'))
  expect(psnr(image, sharp)).toBeGreaterThan(psnr(photo, sharp) + 4)
})

test('keeps an existing file, and never replaces its input', async () => {
  writeFileSync(path('kept.txt'), 'mine')
  expect((await deblur('estimate', path('photo.png'), '-o', path('kept.txt'))).stderr).toContain('kept.txt')
  expect(readFileSync(path('kept.txt'), 'utf8')).toBe('mine')
  expect((await deblur('estimate', path('photo.png'), '-o', path('photo.png'), '--overwrite')).status).not.toBe(0)
  expect((await loadImage(pool, path('photo.png'))).image.data).toEqual(photo.data)
})

test.each([
  [['--model', 'swirl'], 2, '--model must be one of'],
  [['--size', '2'], 2, '--size must be a whole number from 3'],
  [['--region', '1,2,3'], 2, '--region must be x,y,width,height'],
  [['--point', '4,-1'], 2, '--point: y must be a whole number'],
  [['--point', '4,4', '--model', 'disk'], 2, 'cannot be used with'],
  [['--region', '500,0,64,64'], 1, 'of the 128×128 image'],
])('refuses %j', async (flags, status, message) => {
  const result = await deblur('estimate', path('photo.png'), '-o', path('refused.txt'), ...flags)
  expect([result.status, result.stderr]).toEqual([status, expect.stringContaining(message)])
  expect(existsSync(path('refused.txt'))).toBe(false)
})
