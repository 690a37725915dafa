import { describe, expect, it } from 'vitest'
import { parseKernelSpec } from '../../../src/contract/kernel-spec'
import { cropRaster, withDepth } from '../../../src/contract/raster'
import { parseSettings } from '../../../src/contract/settings'
import { psnr } from '../../../src/imaging/metrics'
import { buildKernel } from '../../../src/imaging/operators/kernels'
import { degrade } from '../../../src/imaging/tiles/degrade'
import { doubled, halved, halvedKernel } from '../../../src/imaging/tiles/halving'
import { cutTile } from '../../../src/imaging/tiles/tiling'
import { restoreImage } from '../../../src/jobs/restore/restore'
import { testPool } from '../../support/bundle'
import { randomKernel } from '../../support/numbers'
import { scene } from '../../support/pictures'

const pool = testPool()

it('halves and doubles a slope without moving it', () => {
  const data = new Float32Array(21 * 17 * 3).map((_, i) => (Math.floor(i / 3) % 21) + 2 * Math.floor(i / 63) + (i % 3))
  const image = { width: 21, height: 17, channels: 3, data }
  const inner = { x: 4, y: 4, width: 12, height: 8 }
  const back = cropRaster({ ...image, data: doubled(halved(image), image, 32) }, inner)
  cropRaster(image, inner).data.forEach((value, i) => expect(back.data[i]).toBeCloseTo(value, 4))
})

it.each([3, 5, 7, 9])('halves a kernel %i wide about its centre, and loses none of it', (side) => {
  const moments = ({ width, height, values }) =>
    [() => 1, (i) => (i % width) - (width >> 1), (i) => Math.floor(i / width) - (height >> 1)].map((weight) =>
      values.reduce((sum, value, i) => sum + value * weight(i), 0),
    )
  const kernel = randomKernel(side, side + 2, side)
  const half = moments(halvedKernel(kernel))
  moments(kernel).forEach((moment, i) => expect(half[i]).toBeCloseTo(i === 0 ? moment : moment / 2, 10))
})

describe('a large picture under a long blur', () => {
  const size = { width: 2101, height: 2003 }
  const kernel = parseKernelSpec('motion:length=35,angle=30')
  const small = cutTile(withDepth(scene(300, 300), 32), { x: 0, y: 0, width: 1051, height: 1002 }, 'reflect')
  const sharp = { ...size, channels: 1, data: doubled(small, size, 8) }
  const shoot = (world, noise) =>
    withDepth(degrade(world, { kernel: buildKernel(kernel), extension: 'reflect', linear: false, noise, seed: 1 }), 8)
  const image = shoot(sharp, 0.01)
  const region = { x: 701, y: 533, width: 300, height: 201 }
  const restore = (shot, request = {}, settings = {}) =>
    restoreImage(pool, {
      image: shot,
      name: 'a.png',
      settings: parseSettings({ kernel, quality: 'standard', ...settings }),
      ...request,
    })

  it('is solved at half its size, as well as a small cut of it is at its own, and a preview shows the same', async () => {
    const whole = await restore(image)
    const preview = await restore(image, { region })
    const cut = await restore(cropRaster(image, { x: 601, y: 433, width: 500, height: 401 }))
    const [part, truth] = [whole.images[0], sharp].map((picture) => cropRaster(picture, region))
    expect([whole, preview, cut].map(({ report }) => report.halfSize)).toEqual([true, true, undefined])
    expect(psnr(part, truth)).toBeGreaterThan(
      psnr(cropRaster(cut.images[0], { ...region, x: 100, y: 100 }), truth) - 0.2,
    )
    expect(psnr(preview.images[0], part)).toBeGreaterThan(psnr(part, truth) + 8)
  })

  it('stays at its size if fine detail stands above the noise', async () => {
    const fine = cutTile(scene(300, 300), { x: 0, y: 0, ...size }, 'reflect')
    expect((await restore(shoot(fine, 0.001), { region }, { noise: 0.0015 })).report.halfSize).toBeUndefined()
  })
})
