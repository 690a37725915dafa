import { describe, expect, test } from 'vitest'
import { cropRaster, withDepth } from '../../../src/contract/raster'
import { oneFieldOf } from '../../../src/imaging/camera/interlace'
import { planeKernel, planeOf } from '../../../src/imaging/camera/mosaic'
import { buildKernel } from '../../../src/imaging/operators/kernels'
import { inspect } from '../../../src/jobs/restore/inspect'
import { largestDifference } from '../../files/support/pictures'
import { blurred } from '../../support/blurred'
import { testPool } from '../../support/bundle'
import { leaves, scene } from '../../support/pictures'
import { restoreWith } from '../../support/restoring'

const pool = testPool()
const mapped = (image, value) => ({
  ...image,
  data: image.data.map((sample, i) => value(sample, i % image.width, Math.floor(i / image.width))),
})

describe('a colour mosaic', () => {
  const kernel = { type: 'gaussian', sigma: 2.2 }
  const capture = { linear: true, isMosaic: true }
  /** GRBG, with odd sides. */
  const filtered = (image) =>
    mapped(withDepth(image, 16), (sample, x, y) => sample * [0.8, 0.5, 0.3, 0.8][(x % 2) + 2 * (y % 2)])
  const sharp = scene(121, 101)
  const [image, reference] = [blurred(sharp, kernel, 0.003), sharp].map(filtered)
  const meanOf = ({ data }) => data.reduce((sum, value) => sum + value, 0) / data.length

  test('gets sharper, keeps each colour’s level, and can be repeated from its report', async () => {
    const result = await restoreWith(pool, { image, reference, capture }, { kernel })
    expect(result.gain).toBeGreaterThan(2)
    for (const site of [
      [0, 0],
      [1, 0],
      [0, 1],
      [1, 1],
    ]) {
      expect(meanOf(planeOf(result.image, site)) / meanOf(planeOf(image, site))).toBeCloseTo(1, 2)
    }
    expect(result.report).toMatchObject({ settings: { kernel }, notes: [expect.stringContaining('four planes')] })
    const again = await restoreWith(pool, { image, capture }, result.report.settings)
    expect(largestDifference(again.image.data, result.image.data)).toBe(0)
  })

  test.each([
    { x: 31, y: 20, width: 40, height: 33 },
    { x: 120, y: 100, width: 1, height: 1 },
  ])('has a preview of %o with every sample in its place', async (region) => {
    const [whole, part] = await Promise.all(
      [{}, { region }].map((more) => restoreWith(pool, { image, capture }, { kernel }, more)),
    )
    expect(part.observed.data).toEqual(cropRaster(image, region).data)
    expect(largestDifference(part.image.data, cropRaster(whole.image, region).data)).toBeLessThan(0.03 * 65_535)
  })

  test('has its blur looked for in its green alone', async () => {
    const { measured } = await inspect(pool, image, capture)
    const green = mapped(withDepth(blurred(sharp, kernel, 0.003), 16), (sample) => 0.8 * sample)
    expect(largestDifference(measured.data, green.data)).toBeLessThan(0.02 * 65_535)
  })

  test('has a kernel for its planes that is half as wide, and no wider', () => {
    const halved = planeKernel(buildKernel({ type: 'gaussian', sigma: 2, size: 17 }))
    const variance = halved.values.reduce(
      (sum, value, i) => sum + value * ((i % halved.width) - (halved.width >> 1)) ** 2,
      0,
    )
    expect(variance).toBeCloseTo(1, 1)
  })
})

describe('an interlaced frame', () => {
  const kernel = { type: 'motion', length: 8, angle: 0 }
  const wide = leaves(176, 144)
  const view = (image, x, y = 8) => cropRaster(image, { x, y, width: 160, height: 128 })
  const woven = (even, odd) => mapped(even, (sample, x, y) => (y % 2 ? odd.data[y * odd.width + x] : sample))
  const shot = blurred(wide, kernel, 0.005)
  const frame = woven(view(shot, 12), view(shot, 4))

  test('is restored from one field, where the frame showed the scene', async () => {
    const { gain, report, observed } = await restoreWith(pool, { image: frame, reference: view(wide, 8) }, { kernel })
    expect(gain).toBeGreaterThan(3)
    expect([report.notes, observed.data]).toEqual([[expect.stringContaining('interlaced')], frame.data])
  })

  test('is taken at its word with the camera off', async () => {
    const { report } = await restoreWith(pool, { image: frame }, { kernel, camera: 'off', iterations: 1 })
    expect(report.notes.join()).not.toContain('interlaced')
  })

  test('is known in a tilt too, and not mistaken for stripes, a mosaic or sharp detail', () => {
    const soft = blurred(wide, { type: 'gaussian', sigma: 1.5 }, 0.005)
    const pictures = {
      tilt: woven(view(soft, 8, 12), view(soft, 8, 6)),
      stripes: mapped(soft, (sample, _, y) => sample * (y % 2 ? 0.7 : 1)),
      mosaic: mapped(soft, (sample, x, y) => sample / (1 + (x % 2) + (y % 2))),
      sharp: wide,
    }
    expect(Object.keys(pictures).filter((name) => oneFieldOf(pictures[name]))).toEqual(['tilt'])
  })
})
