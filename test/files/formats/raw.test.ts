import { truncateSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { isLinear } from '../../../src/files/colour/profile'
import { exifOfShot } from '../../../src/files/formats/raw/exif'
import { Directory } from '../../../src/files/formats/tiff/directory'
import { decodeImage, headerOf, readImageFile, readImageHeader } from '../../../src/files/read-image'
import { encodeImage } from '../../../src/files/write-image'
import { scratchFolder } from '../../support/bundle'
import { lacks, run } from '../../support/readers'
import { saved } from '../../support/stacks'
import { dng } from '../support/formats'
import { largestDifference } from '../support/pictures'

const scratch = scratchFolder()
const pixel = ({ width, data }, x, y) => data.subarray(3 * (y * width + x), 3 * (y * width + x + 1))

test("light stays linear and is not brightened, and the camera's white balance makes grey grey", async () => {
  const { image, format, metadata, capture } = await decodeImage(dng({ light: (x) => (x < 20 ? 0.2 : 0.4) }))
  expect([format, capture.linear, isLinear(metadata.icc)]).toEqual(['raw', true, true])
  for (const x of [10, 30]) {
    expect(largestDifference(pixel(image, x, 16), Array(3).fill(65_535 * (0.1 + x / 100)))).toBeLessThan(60)
  }
})

test('a saturated sensor is white, at the stated clipping level', async () => {
  const { image, capture } = await decodeImage(dng({ light: (x) => (x < 24 ? 0.2 : 9) }))
  expect(largestDifference(pixel(image, 36, 16), Array(3).fill(65_535 * capture.clip))).toBeLessThanOrEqual(1)
})

test('the picture is turned once, and keeps its EXIF data', async () => {
  const file = dng({ tags: { 274: 6 } })
  const { image, metadata } = await decodeImage(file)
  expect([image, await headerOf(file)]).toMatchObject([
    { width: 32, height: 48 },
    { width: 32, height: 48, depth: 16 },
  ])
  expect(pixel(image, 16, 40)[1]).toBeGreaterThan(2 * pixel(image, 16, 8)[1])
  const first = Directory.first(metadata.exif)
  expect([first.text(271), first.number(274)]).toEqual(['Maker', 1])
})

test('as JPEG it gets the sRGB curve, and looks right where profiles are ignored', async () => {
  const { image, metadata } = await decodeImage(dng({ light: () => 0.18 }))
  const { parts, notes } = await encodeImage('jpeg', image, metadata)
  const back = await decodeImage(Buffer.concat(parts))
  expect(largestDifference(pixel(back.image, 20, 16), [118, 118, 118])).toBeLessThanOrEqual(1)
  expect([isLinear(back.metadata.icc), notes[1]]).toEqual([false, expect.stringContaining("sRGB's curve")])
})

test('a file that is cut short is refused, and the next is read', async () => {
  await expect(decodeImage(dng({ tags: { 257: 64 } }))).rejects.toThrow(/LibRaw cannot read.*DNG/)
  expect((await decodeImage(dng())).image.width).toBe(48)
})

test("a file that is no TIFF inside keeps the shot's main facts", () => {
  const timestamp = new Date(2024, 4, 17, 9, 30, 5).getTime() / 1000
  const shot = { camera_make: 'Canon', camera_model: 'R6', shutter: 0.004, aperture: 2.8, iso_speed: 800, timestamp }
  const first = Directory.first(exifOfShot(shot))
  const camera = first.follow(first.number(34665))
  expect([first.text(272), camera.text(36867)]).toEqual(['R6', '2024:05:17 09:30:05'])
  expect([33434, 33437, 34855].map((tag) => camera.number(tag))).toEqual([0.004, 2.8, 800])
})

describe.each([0.7, 0.78, 0.95])('with a brightest patch of %d', (brightest) => {
  const file = dng({ light: (x) => (x < 24 ? 0.2 : brightest) })

  test('the background keeps its level, and the patch is not clipped', async () => {
    const { image } = await decodeImage(file)
    const levels = [10, 36].map((x) => pixel(image, x, 16)[1] / 65_535)
    expect(levels).toEqual([0.2, brightest].map((light) => expect.closeTo(light, 2)))
  })

  test.skipIf(lacks('dcraw_emu'))('the picture is that of dcraw_emu -c 0', async () => {
    const theirs = run('dcraw_emu', '-w', '-4', '-c', 0, '-Z', '-', saved(scratch, file, '.dng'))
    const { data } = (await decodeImage(file)).image
    const samples = new Uint16Array(new Uint8Array(theirs.subarray(-data.byteLength).swap16()).buffer)
    expect(largestDifference(data, samples)).toBeLessThanOrEqual(2)
  })
})

test('a raw file past the limit is refused before it is read', async () => {
  const path = saved(scratch, dng({ tags: { 256: 16_000, 257: 14_000 } }), '.dng')
  // Past 2 GB, a file that was read whole would be refused for its length.
  truncateSync(path, 2 ** 31)
  for (const read of [readImageHeader, readImageFile]) await expect(read(path)).rejects.toThrow(/16000×14000.*limit/)
})

test('a DNG under deflate is refused for that', async () => {
  await expect(decodeImage(dng({ tags: { 258: 32, 259: 8, 339: 3 } }))).rejects.toThrow(/DNG with deflate.*16-bit TIFF/)
})
