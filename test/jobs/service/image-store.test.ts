import { expect, test } from 'vitest'
import { topLevel } from '../../../src/contract/api/images'
import { ImageStore } from '../../../src/jobs/service/image-store'
import { testPool } from '../../support/bundle'

const store = new ImageStore(testPool(1))
const pixel = ({ pixels, width }, x, y) => [...pixels.subarray(4 * (y * width + x), 4 * (y * width + x + 1))]

const [width, height] = [1031, 515]
const colour = (x, y) => [x % 256, y % 256, x % 2 === y % 2 ? 200 : 0]
const data = Uint8Array.from({ length: width * height * 3 }, (_, i) => {
  const at = Math.floor(i / 3)
  return colour(at % width, Math.floor(at / width))[i % 3]
})
const ref = store.add({ width, height, channels: 3, data })

test('level 0 holds the pixels themselves, and an edge tile is cut short', async () => {
  const tile = await store.tile(ref.id, 0, 2, 1)
  expect([tile.width, tile.height]).toEqual([7, 3])
  expect(pixel(tile, 6, 1)).toEqual([...colour(1030, 513), 255])
})

test('higher levels average, and the top one is a single tile', async () => {
  expect(pixel(await store.tile(ref.id, 1, 0, 0), 5, 10)).toEqual([11, 21, 100, 255])
  expect(await store.tile(ref.id, topLevel(ref), 0, 0)).toMatchObject({ width: 258, height: 129 })
})

test('16-bit grey with alpha and floats past full scale become 8-bit RGBA', async () => {
  const shape = { width: 1, height: 1, channels: 1 }
  const deep = store.add({ ...shape, data: Uint16Array.of(257 * 100), alpha: Uint16Array.of(257 * 50) })
  const bright = store.add({ ...shape, data: Float32Array.of(3) })
  expect(pixel(await store.tile(deep.id, 0, 0, 0), 0, 0)).toEqual([100, 100, 100, 50])
  expect(pixel(await store.tile(bright.id, 0, 0, 0), 0, 0)).toEqual([255, 255, 255, 255])
})

test('tiles outside the image and released images are refused', async () => {
  await expect(store.tile(ref.id, 0, 3, 0)).rejects.toThrow(/outside/)
  await expect(store.tile(ref.id, 9, 0, 0)).rejects.toThrow(/outside/)
  store.release(ref.id)
  await expect(store.tile(ref.id, 0, 0, 0)).rejects.toThrow(/no longer open/)
})

test('a result is stretched as its picture is, at every level, unless it is asked for plain', async () => {
  const flat = (counts) => ({ width: 600, height: 1, channels: 1, data: new Uint16Array(600).fill(counts) })
  const origin = { name: 'sky', path: null, look: { stretch: { black: 100, white: 355 } } }
  const [picture, result] = [110, 150].map((counts) => store.add(flat(counts), origin).id)
  const greys = [store.tile(picture, 0, 0, 0), store.tile(result, 1, 0, 0), store.tile(result, 0, 0, 0, false)]
  expect((await Promise.all(greys)).map(({ pixels }) => pixels[0])).toEqual([10, 50, 1])
})
