import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { displacement } from '../../../src/contract/field'
import { parseKernelSpec } from '../../../src/contract/kernel-spec'
import { decodeMask, encodeMask } from '../../../src/contract/mask'
import { cropRaster, withDepth } from '../../../src/contract/raster'
import { psnr } from '../../../src/imaging/metrics'
import { kernelAt, levelled } from '../../../src/imaging/operators/field'
import { buildKernel, matrixSpec } from '../../../src/imaging/operators/kernels'
import { degrade } from '../../../src/imaging/tiles/degrade'
import { saveImage } from '../../../src/jobs/image-files'
import { Random } from '../../../src/solver/random'
import { scratchFolder, testPool } from '../../support/bundle'
import { painted } from '../../support/flawed'
import { scene } from '../../support/pictures'
import { restoreWith } from '../../support/restoring'

const pool = testPool()
const folder = scratchFolder()
const random = new Random(1)
const noisy = (image) => withDepth({ ...image, data: image.data.map((value) => value + 0.003 * random.normal()) }, 8)

describe('a turning camera', () => {
  const [width, height] = [760, 120]
  const world = withDepth(scene(width + 40, height + 40), 32)
  const poses = Array.from({ length: 21 }, (_, i) => i / 10 - 1).map((t) => [4 * t, 3 * t * t - 1, 0.8 * t, 1])
  const sample = (x, y) => {
    const [at, dx, dy] = [Math.floor(y) * world.width + Math.floor(x), x % 1, y % 1]
    const along = (i) => (1 - dx) * world.data[i] + dx * world.data[i + 1]
    return (1 - dy) * along(at) + dy * along(at + world.width)
  }
  const reference = cropRaster(world, { x: 20, y: 20, width, height })
  const exposed = (x, y) => {
    const taps = poses.map((pose) => displacement(pose, x - (width - 1) / 2, y - (height - 1) / 2))
    return taps.reduce((sum, [dx, dy]) => sum + sample(x + 20 - dx, y + 20 - dy), 0) / poses.length
  }
  const pictures = { image: noisy(painted(reference, exposed)), reference }
  const settings = { kernel: matrixSpec(kernelAt(levelled({ poses }), 0, 0)), field: { poses } }

  it('is undone by its field, across tiles, in a preview and from its report', async () => {
    const [whole, one] = await Promise.all(
      ['auto', 'off'].map((varying) => restoreWith(pool, pictures, { ...settings, varying })),
    )
    expect([whole.report.tiles, whole.report.settings.varying, whole.run.warnings]).toEqual([2, 'on', []])
    expect(whole.gain).toBeGreaterThan(Math.max(5, one.gain + 4))
    const region = { x: 340, y: 20, width: 84, height: 80 }
    const preview = await restoreWith(pool, pictures, settings, { region })
    expect(psnr(preview.image, cropRaster(whole.image, region))).toBeGreaterThan(42)
    expect((await restoreWith(pool, pictures, whole.report.settings)).image).toEqual(whole.image)
  })

  it('rings less under a field that is off, when that is allowed for', async () => {
    const field = { poses: poses.map(([x, y, roll, weight]) => [1.2 * x, y, roll, weight]) }
    const region = { x: 300, y: 10, width: 160, height: 100 }
    const [trusted, allowed] = await Promise.all(
      ['auto', 0.1].map((kernelError) => restoreWith(pool, pictures, { ...settings, field, kernelError }, { region })),
    )
    expect([trusted, allowed].map(({ report }) => report.settings.kernelError)).toEqual([0, 0.1])
    expect(allowed.gain).toBeGreaterThan(trusted.gain + 0.3)
    expect(allowed.run.warnings).toEqual([])
  })

  it.each([{ quality: 'best' }, { boundary: 'reflect' }, { acceleration: 'off' }])(
    'is undone with %j too',
    async (more) => {
      const region = { x: 620, y: 20, width: 100, height: 80 }
      const { gain, run } = await restoreWith(pool, pictures, { ...settings, ...more }, { region })
      expect([gain > 4, run.warnings]).toEqual([true, []])
    },
  )
})

describe('moving subjects on a sharp background', () => {
  const size = { width: 330, height: 170 }
  const subjects = [
    { x: 85, kernel: parseKernelSpec('motion:length=13,angle=20') },
    { x: 245, kernel: parseKernelSpec('motion:length=9,angle=100') },
  ]
  const distance = (subject, x, y) => Math.hypot(x - subject.x, y - 85)
  const blur = (image, kernel) =>
    degrade(image, { kernel: buildKernel(kernel), extension: 'reflect', linear: false, noise: 0, seed: 1 })
  const front = withDepth(scene(size.width, size.height, 1, 2), 32)
  const background = painted(front, () => 0.45 + 0.06 * random.normal())
  let [reference, exposure] = [background, background]
  for (const subject of subjects) {
    const cover = painted(front, (x, y) => Number(distance(subject, x, y) < 48))
    const layer = { ...front, data: front.data.map((value, i) => value * cover.data[i]) }
    const over = (back, light, opacity) => ({
      ...back,
      data: back.data.map((value, i) => light.data[i] + (1 - opacity.data[i]) * value),
    })
    reference = over(reference, layer, cover)
    exposure = over(exposure, blur(layer, subject.kernel), blur(cover, subject.kernel))
  }
  const image = noisy(exposure)
  const pictures = { image, reference }
  const maskOf = (subject, radius) => painted(withDepth(front, 8), (x, y) => Number(distance(subject, x, y) < radius))
  const errorIn = (result, isIn) =>
    result.data.reduce(
      (sum, value, i) =>
        sum + (isIn(i % size.width, Math.floor(i / size.width)) ? (value / 255 - reference.data[i]) ** 2 : 0),
      0,
    )

  it.each([48, 56, 72])(
    'are restored inside outlines of radius %i, with no halo and nothing changed far outside',
    async (radius) => {
      const regions = subjects.map((subject) => ({ mask: encodeMask(maskOf(subject, radius)), kernel: subject.kernel }))
      const { image: restored, report } = await restoreWith(pool, pictures, { regions })
      for (const subject of subjects) {
        const change = (from, to) => {
          const [after, before] = [restored, image].map((one) =>
            errorIn(one, (x, y) => distance(subject, x, y) >= from && distance(subject, x, y) < to),
          )
          return after / before
        }
        expect(change(0, 40)).toBeLessThan(0.4)
        expect(change(40, 70)).toBeLessThan(1)
      }
      const isFar = (x, y) => subjects.every((subject) => distance(subject, x, y) > radius + 12)
      expect(painted(restored, (x, y) => (isFar(x, y) ? image.data[y * size.width + x] : undefined))).toEqual(restored)
      expect((await restoreWith(pool, pictures, report.settings)).image).toEqual(restored)
    },
  )

  it('take a mask file of any size, and leave a preview beside it alone', async () => {
    const mask = join(folder, 'mask.png')
    const small = decodeMask(encodeMask(maskOf(subjects[0], 56)), { width: 165, height: 85 })
    await saveImage(pool, mask, { ...small, channels: 1 }, { overwrite: false })
    const settings = { mask, kernel: subjects[0].kernel }
    const region = { x: 200, y: 0, width: 130, height: 170 }
    const [whole, beside] = await Promise.all(
      [{}, { region }].map((request) => restoreWith(pool, pictures, settings, request)),
    )
    expect(whole.gain).toBeGreaterThan(0.7)
    expect([cropRaster(whole.image, region).data, beside.image.data]).toEqual(
      Array(2).fill(cropRaster(image, region).data),
    )
    await expect(restoreWith(pool, { image: scene(100, 100) }, settings)).rejects.toThrow(
      /mask.png is 165×85, but test.png is 100×100/,
    )
  })

  it('are not to be found in a mask that is all black', async () => {
    const mask = join(folder, 'black.png')
    await saveImage(pool, mask, maskOf(subjects[0], 0), { overwrite: false })
    await expect(restoreWith(pool, pictures, { mask })).rejects.toThrow(/black.png: the mask is all black/)
  })
})
