import { expect, test } from 'vitest'
import { decodeImage } from '../../../src/files/read-image'
import { encodeImage } from '../../../src/files/write-image'
import { fits } from '../support/formats'
import { bytesOf, cameraExif } from '../support/handmade'
import { encoded, noise, roundTrip } from '../support/pictures'

const cardsOf = (file) =>
  file
    .toString('latin1', 0, 2880)
    .match(/.{80}/g)
    .map((card) => card.replace(/ +/g, ' ').trim())
const row = (bits, values, cards) => fits({ bits, axes: [values.length, 1], values, cards })

test.each([
  ['bytes', 8, {}, [0, 7, 255], Uint8Array.of(0, 7, 255)],
  ['signed bytes', 8, { BZERO: -128 }, [0, 255], Float32Array.of(-128, 127)],
  ['unsigned 16 bits', 16, { BZERO: '3.2768D4' }, [-32_768, 0, 32_767], Uint16Array.of(0, 32_768, 65_535)],
  ['signed 16 bits', 16, {}, [-5, 19_936], Float32Array.of(-5, 19_936)],
  ['scaled 16 bits', 16, { BZERO: 10, BSCALE: 0.1 }, [-30_001, 3], Float32Array.of(-2990.1, 10.3)],
  ['unsigned 32 bits', 32, { BZERO: 2 ** 31 }, [-(2 ** 31), 70_000 - 2 ** 31], Float32Array.of(0, 70_000)],
  ['floats', -32, {}, [-1e-5, 3e9], Float32Array.of(-1e-5, 3e9)],
])('%s are read as their values, and written back byte for byte', async (_, bits, cards, values, expected) => {
  const file = row(bits, values, cards)
  const { image, metadata, capture, notes } = await decodeImage(file)
  expect([image.data, capture.linear, notes]).toEqual([expected, true, []])
  const written = await encoded('fits', image, metadata)
  expect(written.subarray(2880)).toEqual(file.subarray(2880))
  expect((await decodeImage(written)).image.data).toEqual(expected)
})

test.each([64, -64])('BITPIX %i is rounded to floats, with a note', async (bits) => {
  const { image, metadata, notes } = await decodeImage(row(bits, [2 ** 40 + 1, 2]))
  expect(notes).toEqual([expect.stringContaining('rounded')])
  expect((await roundTrip('fits', image, metadata)).image.data).toEqual(Float32Array.of(2 ** 40, 2))
})

test('three planes are colour, and of a longer cube the first is used', async () => {
  const colour = await decodeImage(fits({ bits: 8, axes: [1, 2, 3], values: [1, 2, 3, 4, 5, 6] }))
  expect([[...colour.image.data], colour.notes]).toEqual([[1, 3, 5, 2, 4, 6], []])
  const cube = await decodeImage(fits({ bits: 8, axes: [1, 1, 4], values: [1, 2, 3, 4] }))
  expect([[...cube.image.data], cube.notes]).toEqual([[1], [expect.stringContaining('4 planes')]])
})

test.each([8, 16, 32])('a colour picture of depth %i comes back exactly', async (depth) => {
  expect((await roundTrip('fits', noise({ depth }))).image).toEqual(noise({ depth }))
})

test.each([
  [-32, [1, NaN, 3], {}],
  [16, [1, -99, 3], { BLANK: -99 }],
])('with BITPIX %i a pixel without a value has none in the output, whatever filled it', async (bits, values, cards) => {
  const file = row(bits, values, cards)
  const { image, metadata } = await decodeImage(file)
  expect(image.data.every(Number.isFinite)).toBe(true)
  image.data[1] = 2
  expect((await encoded('fits', image, metadata)).subarray(2880)).toEqual(file.subarray(2880))
})

test('the cards are kept but for those that went stale, and a HISTORY card is added', async () => {
  const cards = { OBJECT: "'M 51 / B'", CHECKSUM: "'abc'", DATAMAX: 9, CRPIX1: '1.5 / pixel', SATURATE: 4000 }
  const { image, metadata, capture } = await decodeImage(row(16, [1, 9], cards))
  expect(capture.clip).toBe(4000)
  expect(cardsOf(await encoded('fits', image, metadata)).slice(5, 10)).toEqual([
    "OBJECT = 'M 51 / B'",
    'CRPIX1 = 1.5 / pixel',
    'SATURATE= 4000',
    'HISTORY Processed with MFISTA Deblur',
    'END',
  ])
  expect((await encodeImage('tiff', image, metadata)).notes).toContainEqual(expect.stringContaining('FITS header'))
  expect((await encodeImage('fits', image, { exif: cameraExif(1) })).notes).toEqual([expect.stringContaining('EXIF')])
})

test('a star that outgrows its integers is written as floats, not clipped', async () => {
  const { image, metadata } = await decodeImage(row(16, [1, 30_000]))
  image.data[1] = 90_000
  const { parts, notes } = await encodeImage('fits', image, metadata)
  expect([(await decodeImage(Buffer.concat(parts))).image.data[1], notes]).toEqual([
    90_000,
    [expect.stringContaining('floating')],
  ])
})

test('a picture in an extension is found, with the cards of the first header', async () => {
  const first = fits({ axes: [], values: [], cards: { TELESCOP: "'HST'", EXPTIME: 1 } })
  const table = fits({ bits: 8, axes: [2, 1], values: [0, 0], extension: 'BINTABLE' })
  const picture = fits({ bits: 8, axes: [2, 1], values: [5, 6], extension: 'IMAGE', cards: { PCOUNT: 0, EXPTIME: 2 } })
  expect((await decodeImage(bytesOf(first, picture))).notes).toEqual([])
  const { image, metadata, notes } = await decodeImage(bytesOf(first, table, picture))
  expect([[...image.data], notes]).toEqual([[5, 6], [expect.stringContaining('further pictures or tables')]])
  expect(cardsOf(await encoded('fits', image, metadata)).slice(5, 7)).toEqual(["TELESCOP= 'HST'", 'EXPTIME = 2'])

  await expect(decodeImage(bytesOf(first, table))).rejects.toThrow(/holds no picture/)
  const packed = fits({ axes: [2, 1], values: [0, 0], extension: 'BINTABLE', cards: { ZIMAGE: 'T' } })
  await expect(decodeImage(bytesOf(first, packed))).rejects.toThrow(/funpack/)
})
