import { gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { decodeImage, readImageFile, readImageHeader } from '../../../src/files/read-image'
import { encodeImage } from '../../../src/files/write-image'
import { scratchFolder } from '../../support/bundle'
import { astropy, lacks } from '../../support/readers'
import { saved } from '../../support/stacks'
import { fits } from '../support/formats'
import { bytesOf, cameraExif } from '../support/handmade'
import { encoded, largestDifference, noise, roundTrip } from '../support/pictures'

const scratch = scratchFolder()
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

describe('an extension’s header', () => {
  const withLines = (file, lines) => {
    const end = file.indexOf('END'.padEnd(80))
    Buffer.from([...lines, 'END'].map((line) => line.padEnd(80)).join('')).copy(file, end)
    return file
  }
  const first = withLines(fits({ axes: [], values: [], cards: { SATURATE: 900 } }), [
    "OBJECT  = 'the first &'",
    "CONTINUE  'header'",
    "OBSERVER= 'a long &'",
    "CONTINUE  'name'",
    'HIERARCH ESO DET GAIN = 1.0',
    'HIERARCH ESO DET NOISE = 7',
  ])
  const read = (cards) => {
    const own = { PCOUNT: 0, GCOUNT: 1, OBJECT: "'own'", ...cards }
    const picture = fits({ bits: 8, axes: [2, 1], values: [5, 6], extension: 'IMAGE', cards: own })
    return decodeImage(bytesOf(first, withLines(picture, ['HIERARCH ESO  DET GAIN= 2.5'])))
  }

  test.skipIf(lacks('astropy'))('is merged with the first by whole cards', async () => {
    const { image, metadata } = await read({})
    const path = saved(scratch, await encoded('fits', image, metadata), '.fits')
    const cards = astropy('print(json.dumps(list(fits.getheader(sys.argv[1]).items())[5:-1]))', path)
    expect(cards.map(([key, value]) => [key.replace(/ +/g, ' '), value])).toEqual([
      ['SATURATE', 900],
      ['OBSERVER', 'a long name'],
      ['ESO DET NOISE', 7],
      ['OBJECT', 'own'],
      ['ESO DET GAIN', 2.5],
    ])
  })

  test('inherits nothing under INHERIT = F', async () => {
    const { image, metadata, capture } = await read({ INHERIT: 'F' })
    const cards = cardsOf(await encoded('fits', image, metadata)).slice(5, 8)
    expect([cards, capture.clip]).toEqual([
      ["OBJECT = 'own'", 'HIERARCH ESO DET GAIN= 2.5', 'HISTORY Processed with MFISTA Deblur'],
      undefined,
    ])
  })
})

describe('under gzip', () => {
  test('a FITS file is read, however long, and anything else is no image', async () => {
    const image = noise({ width: 500, height: 400, channels: 1, depth: 16 })
    const path = saved(scratch, gzipSync(await encoded('fits', image)), '.fits.gz')
    expect(await readImageHeader(path)).toMatchObject({ format: 'fits', width: 500, height: 400 })
    expect(largestDifference((await readImageFile(path)).image.data, image.data)).toBe(0)
    await expect(decodeImage(gzipSync('a letter'))).rejects.toThrow(/this is not a PNG/)
  })

  test('one that is cut short, damaged or past the limit is refused for that', async () => {
    const file = gzipSync(await encoded('fits', noise({ width: 64, height: 64 })))
    await expect(decodeImage(file.subarray(0, -20))).rejects.toThrow(/cut short/)
    await expect(decodeImage(bytesOf(file.subarray(0, -8), 'checksum'))).rejects.toThrow(/damaged/)
    await expect(decodeImage(gzipSync(fits({ axes: [20_000, 20_000] })))).rejects.toThrow(/limit is 200 megapixels/)
  })
})

test('a mosaic is known by its card, and refused unless it repeats every two pixels', async () => {
  const captureUnder = async (pattern) => (await decodeImage(fits({ cards: { BAYERPAT: `'${pattern}'` } }))).capture
  expect([(await captureUnder('GRBG')).isMosaic, (await captureUnder('NONE')).isMosaic]).toEqual([true, undefined])
  await expect(captureUnder('GGRGGBGGBGGRBRGRBG'.repeat(2))).rejects.toThrow(/debayer it first/)
})
