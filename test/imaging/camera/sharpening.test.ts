import { expect, it } from 'vitest'
import { withDepth } from '../../../src/contract/raster'
import { PLAIN_CAMERA } from '../../../src/imaging/camera/response'
import { unsharpened } from '../../../src/imaging/camera/sharpening'
import { psnr } from '../../../src/imaging/metrics'
import { sharpened } from '../../support/blurred'
import { scene } from '../../support/pictures'

const plain = withDepth(scene(70, 50, 3), 32)
const cameraOf = (amount, ceilings = []) => ({ ...PLAIN_CAMERA, ceilings, sharpening: { amount, radius: 1.5 } })

it.each([0.3, 1, 2])('undoes an unsharp mask of amount %f', (amount) => {
  expect(psnr(unsharpened(sharpened(plain, amount), cameraOf(amount)), plain)).toBeGreaterThan(48)
})

it('leaves a clipped sample clipped, and lets a hidden one reach nothing', () => {
  const [data, alpha] = [100, 255].map((value) => new Uint8Array(400).fill(value))
  const image = { width: 20, height: 20, channels: 1, data, alpha }
  data[50] = alpha[50] = 0
  const shown = withDepth(unsharpened(image, cameraOf(1)), 8).data
  expect(shown).toEqual(data)
  data[210] = 255
  expect(unsharpened(image, cameraOf(1, [0.99])).data[210]).toBe(65_535)
})
