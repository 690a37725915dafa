import { expect, it } from 'vitest'
import { withDepth } from '../../src/contract/raster'
import { psnr, ssim } from '../../src/imaging/metrics'

const pattern = (factor) => ({
  width: 20,
  height: 15,
  channels: 3,
  data: new Uint8Array(900).map((_, i) => ((i * i) % 200) + ((i * factor) % 50)),
})

it('agrees with scikit-image 0.19, at any depth', () => {
  expect(psnr(pattern(3), withDepth(pattern(7), 16))).toBeCloseTo(22.28749137, 6)
  expect(ssim(pattern(3), withDepth(pattern(7), 32))).toBeCloseTo(0.94612963, 6)
})

it('gives identical images, however small, a finite top score', () => {
  const dot = { width: 1, height: 1, channels: 1, data: Uint8Array.of(7) }
  expect([psnr(dot, dot), ssim(dot, dot)]).toEqual([150, 1])
})
