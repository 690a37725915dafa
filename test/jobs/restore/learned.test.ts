import { expect, it, vi } from 'vitest'
import { parseKernelSpec } from '../../../src/contract/kernel-spec'
import { cropRaster, withDepth } from '../../../src/contract/raster'
import { parseSettings } from '../../../src/contract/settings'
import { likeness, magnified } from '../../../src/imaging/blind/kernel-shape'
import { buildKernel, matrixSpec } from '../../../src/imaging/operators/kernels'
import { degrade } from '../../../src/imaging/tiles/degrade'
import { loadImage } from '../../../src/jobs/image-files'
import { estimateBlur } from '../../../src/jobs/restore/find-blur'
import { restoreImage } from '../../../src/jobs/restore/restore'
import { blurred, hook } from '../../support/blurred'
import { testPool } from '../../support/bundle'

const pool = testPool()
const kernel = parseKernelSpec('motion:length=9,angle=30')

async function photograph(noise, extension = 'reflect') {
  const { image } = await loadImage(pool, 'resources/samples/cameraman-256.png')
  const reference = cropRaster(image, { x: 70, y: 30, width: 121, height: 103 })
  return {
    reference,
    image: degrade(reference, { kernel: buildKernel(kernel), extension, linear: false, noise, seed: 1 }),
  }
}

const restore = (pictures, settings) =>
  restoreImage(pool, { name: 'a.tif', ...pictures, settings: parseSettings({ kernel, light: 'encoded', ...settings }) })

async function gainOfBest(pictures, settings = {}) {
  const [standard, best] = await Promise.all(
    ['standard', 'best'].map((quality) => restore(pictures, { ...settings, quality })),
  )
  expect(best.report.runs[0]).toMatchObject({ status: 'converged', warnings: [] })
  return best.report.runs[0].psnr - standard.report.runs[0].psnr
}

it.each([
  [0.01, {}],
  [0.04, {}],
  [0.01, { boundary: 'reflect' }],
  [0.01, { boundary: 'periodic' }],
  [0.01, { second: 'prior' }],
])('beats total variation on a photograph, at noise %f with %j', async (noise, settings) => {
  const pictures = await photograph(noise, settings.boundary)
  expect(await gainOfBest(pictures, settings)).toBeGreaterThan(0.2)
})

it.each([0.0002, 0.001, 0.003])('does no harm at a noise of only %f', async (noise) => {
  expect(await gainOfBest(await photograph(noise), { noise, kernelError: 0 })).toBeGreaterThan(-0.3)
})

it('gives stars on a plain sky no halos', async () => {
  const data = new Float32Array(96 * 96).map((_, i) => (i % 397 === 200 ? 0.3 + (i % 7) / 10 : 0.02))
  const reference = { width: 96, height: 96, channels: 1, data }
  const blur = { kernel: buildKernel(kernel), extension: 'reflect', linear: false, noise: 0.002, seed: 1 }
  expect(await gainOfBest({ reference, image: degrade(reference, blur) })).toBeGreaterThan(-0.05)
})

it('gives the same picture at any exposure', async () => {
  const image = withDepth((await photograph(0.01)).image, 32)
  const results = []
  for (const factor of [1e-4, 5e4]) {
    const { images } = await restore(
      { image: { ...image, data: image.data.map((value) => factor * value) } },
      { quality: 'best' },
    )
    results.push(images[0].data.map((value) => value / factor))
  }
  expect(results[0].reduce((most, value, i) => Math.max(most, Math.abs(value - results[1][i])), 0)).toBeLessThan(2e-3)
})

it('refits a kernel that it finds, and reports the one that it used', async () => {
  const reference = (await loadImage(pool, 'resources/samples/cameraman-256.png')).image
  const shake = magnified(buildKernel(hook), 2)
  const image = blurred(reference, matrixSpec(shake), 0.004)
  const run = vi.spyOn(pool, 'run')
  const refits = () => run.mock.calls.filter(([task]) => task === 'blur-refit').length
  const standard = await estimateBlur(pool, image)
  expect(refits()).toBe(0)
  const fractions = []
  const best = await estimateBlur(pool, image, {}, { onProgress: (done) => fractions.push(done) }, { quality: 'best' })
  expect(refits()).toBeGreaterThan(0)
  expect(likeness(buildKernel(best.kernel), shake)).toBeGreaterThan(likeness(buildKernel(standard.kernel), shake))
  expect(best.confidence).toBe(standard.confidence)
  expect(fractions).toEqual([...fractions].sort((a, b) => a - b))

  const { report } = await restore({ image }, { kernel: { type: 'auto' }, varying: 'off', quality: 'best' })
  expect(report.settings.kernel).toEqual(best.kernel)
})

it('restores a marked subject, and leaves the rest to the bit', async () => {
  const { image, reference } = await photograph(0.01)
  const { width, height } = image
  const isMarked = (i) => i < 50 * width
  const mixed = {
    ...image,
    data: withDepth(reference, 32).data.map((value, i) => (isMarked(i) ? image.data[i] : value)),
  }
  const regions = [{ mask: { width, height, runs: [0, 50 * width, (height - 50) * width] }, kernel }]
  const { images, report } = await restore({ image: mixed, reference }, { regions, quality: 'best' })
  expect(report.runs[0].psnr - report.observed.psnr).toBeGreaterThan(2)
  expect(images[0].data.subarray(70 * width)).toEqual(mixed.data.subarray(70 * width))
})
