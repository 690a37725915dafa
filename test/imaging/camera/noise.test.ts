import { expect, it } from 'vitest'
import { cropRaster, withDepth } from '../../../src/contract/raster'
import { decodeImage } from '../../../src/files/read-image'
import { encodeImage } from '../../../src/files/write-image'
import { degrade } from '../../../src/imaging/tiles/degrade'
import { findJpegTraces } from '../../../src/imaging/camera/jpeg-traces'
import { buildKernel } from '../../../src/imaging/operators/kernels'
import { estimateNoise } from '../../../src/imaging/camera/noise'
import { sampleOf } from '../../../src/imaging/camera/sample'
import { survey } from '../../../src/imaging/camera/survey'
import { scene } from '../../support/pictures'

const disk = buildKernel({ type: 'disk', radius: 3 })
const blur = (image, kernel, noise) => degrade(image, { kernel, extension: 'reflect', linear: false, noise, seed: 3 })
const near = (expected, share) => (actual) => Math.abs(actual / expected - 1) < share

it.each([
  [0.0015, 1, 16],
  [0.01, 1, 8],
  [0.01, 3, 8],
  [0.05, 3, 32],
])('finds white noise of %d in %i channels of %i bits', (noise, channels, depth) => {
  expect(estimateNoise(withDepth(blur(scene(200, 160, channels), disk, noise), depth))).toSatisfy(near(noise, 0.12))
})

it('is not misled by a clipped sky', () => {
  const image = withDepth(blur(scene(200, 160), disk, 0.02), 8)
  image.data.fill(255, 0, 200 * 100)
  expect(estimateNoise(image)).toSatisfy(near(0.02, 0.12))
})

it('sees noise that a camera has smoothed', () => {
  const smoothed = blur(blur(scene(200, 160), disk, 0.04), buildKernel({ type: 'gaussian', sigma: 0.8 }), 0)
  // At the highest frequencies less than 0.002 is left.
  expect(estimateNoise(withDepth(smoothed, 8))).toSatisfy((noise) => noise > 0.008 && noise < 0.04)
})

it('recognises a JPEG, cropped or not, and no other picture', () => {
  const image = withDepth(blur(scene(200, 160), disk, 0.002), 8)
  expect(findJpegTraces(image)).toBeUndefined()
  expect(estimateNoise(coarse(image))).toBeGreaterThan(12 / 255 / Math.sqrt(12))
  expect(findJpegTraces(cropRaster(coarse(image), { x: 3, y: 6, width: 190, height: 150 }))).toEqual({
    step: 12 / 255,
    origin: { x: 5, y: 2 },
  })
})

it('sees the noise of a colour JPEG of high quality, whose highest frequencies are empty', async () => {
  const { parts } = await encodeImage('jpeg', withDepth(blur(scene(200, 160, 3), disk, 0.008), 8))
  const { image } = await decodeImage(Buffer.concat(parts))
  expect(findJpegTraces(image)?.step).toBe(1 / 255)
  expect(estimateNoise(image)).toSatisfy((noise) => noise > 0.007 && noise < 0.016)
})

/** Rounds every block's DCT to multiples of 12, as a JPEG of low quality does. */
function coarse(image) {
  const basis = (f, x) => Math.sqrt((f ? 2 : 1) / 8) * Math.cos((Math.PI * (x + 0.5) * f) / 8)
  const wave = (f, i) => basis(f & 7, i & 7) * basis(f >> 3, i >> 3)
  const waves = Array.from({ length: 64 }, (_, f) => Array.from({ length: 64 }, (_, i) => wave(f, i)))
  const data = new Uint8ClampedArray(image.data.length)
  for (
    let corner = 0;
    corner < data.length;
    corner += corner % image.width === image.width - 8 ? 7 * image.width + 8 : 8
  ) {
    const at = (i) => corner + (i >> 3) * image.width + (i & 7)
    const rounded = waves.map(
      (w) => 12 * Math.round(w.reduce((sum, value, i) => sum + value * image.data[at(i)], 0) / 12),
    )
    for (let i = 0; i < 64; i++) data[at(i)] = rounded.reduce((sum, value, f) => sum + value * waves[f][i], 0)
  }
  return { ...image, data: new Uint8Array(data) }
}

it('judges a large image by a sample as it would the whole', () => {
  const image = withDepth(blur(scene(900, 700), disk, 0.01), 8)
  const sample = sampleOf(image, disk)
  expect(sample.fine.data.length).toBeLessThan(image.data.length / 2)
  expect(survey(sample).contrast).toSatisfy(near(survey({ fine: image, bin: 1 }).contrast, 0.1))
  expect(survey(sample).noise).toSatisfy(near(0.01, 0.1))
})

it('under a wide blur, measures the noise at the low frequencies, where it does the harm', () => {
  const wide = buildKernel({ type: 'disk', radius: 16 })
  const white = blur(scene(400, 400), wide, 0.02)
  const smoothed = blur(white, buildKernel({ type: 'gaussian', sigma: 1 }), 0)
  expect(estimateNoise(smoothed)).toBeLessThan(0.002)
  expect(survey(sampleOf(smoothed, wide)).noise).toSatisfy((noise) => noise > 0.01 && noise < 0.02)
  expect(survey(sampleOf(white, wide)).noise).toSatisfy(near(0.02, 0.1))
})
