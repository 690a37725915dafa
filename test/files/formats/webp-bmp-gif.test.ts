import { expect, test } from 'vitest'
import { cropRaster } from '../../../src/contract/raster'
import { decodeImage } from '../../../src/files/read-image'
import { animatedWebp, bmp, gif, numbers } from '../support/handmade'
import { encoded, noise, roundTrip } from '../support/pictures'

test.each([false, true])('WebP loses nothing, not even the colour under clear pixels (alpha %s)', async (alpha) => {
  const image = noise({ alpha })
  image.alpha?.fill(0, 0, 20)
  expect((await roundTrip('webp', image)).image).toEqual(image)
})

test('an animated WebP gives its first frame, in its place on the canvas', async () => {
  const frame = noise({ alpha: true })
  const { image, notes } = await decodeImage(animatedWebp(await encoded('webp', frame), frame))
  expect(cropRaster(image, { x: 2, y: 0, width: frame.width, height: frame.height })).toEqual(frame)
  expect([image.alpha[0], notes]).toEqual([0, ['The file has 2 frames; only the first is used.']])
})

test('a GIF gives its first frame and its clear pixels', async () => {
  const { image, notes } = await decodeImage(gif(3))
  expect([...image.data.subarray(0, 9)]).toEqual([255, 0, 0, 0, 255, 0, 0, 0, 255])
  expect([[...image.alpha], notes]).toEqual([[255, 255, 255, 0], ['The file has 3 frames; only the first is used.']])
})

test('a GIF whose frame has too few pixels is refused', async () => {
  const file = gif()
  // The heights of the picture and of its frame.
  file[8] = file[file.indexOf(',') + 7] = 3
  await expect(decodeImage(file)).rejects.toThrow(/damaged/)
})

test('a BMP is read from its bottom row, with its resolution', async () => {
  const { image, metadata } = await decodeImage(
    bmp({ width: 1, height: 2, bits: 24, pixels: [6, 5, 4, 0, 3, 2, 1, 0] }),
  )
  expect(image).toEqual({ width: 1, height: 2, channels: 3, data: Uint8Array.of(1, 2, 3, 4, 5, 6) })
  expect(metadata.resolution).toEqual({ x: 300, y: 300, unit: 'inch' })
})

test('a BMP keeps its alpha, its greys, and white as white at 16 bits', async () => {
  const read = async (file) => (await decodeImage(bmp({ width: 1, height: 1, ...file }))).image
  const clear = await read({ bits: 32, pixels: [3, 2, 1, 77], masks: [0xff0000, 0xff00, 0xff, 0xff000000] })
  expect([[...clear.data], [...clear.alpha]]).toEqual([[1, 2, 3], [77]])
  expect([...(await read({ bits: 8, pixels: [1, 0, 0, 0], palette: [0, 0, 0, 0, 9, 9, 9, 0] })).data]).toEqual([9])
  const white = await read({ bits: 16, pixels: numbers(2, [0xffff, 0]), masks: [0xf800, 0x7e0, 0x1f, 0] })
  expect([...white.data]).toEqual([255, 255, 255])
})
