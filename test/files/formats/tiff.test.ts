import { deflateSync } from 'node:zlib'
import { decode as decodeIndependently } from 'tiff'
import { describe, expect, test } from 'vitest'
import { UNMEASURED } from '../../../src/contract/capture'
import { decodeImage } from '../../../src/files/read-image'
import { TiffBuilder } from '../../../src/files/formats/tiff/builder'
import { Directory } from '../../../src/files/formats/tiff/directory'
import { interleaved } from '../../../src/files/formats/pixel-values'
import { bytesOf, flatJpeg, lzw, numbers, page, tiff } from '../support/handmade'
import { encoded, largestDifference, noise, roundTrip } from '../support/pictures'

const read = (tags, order) => decodeImage(tiff([tags], order))
const samples = async (tags, order) => [...(await read(tags, order)).image.data]
const RGB = { 262: 2, 277: 3 }
const floats = (...values) => new Uint8Array(Float32Array.from(values).buffer)

describe('reading', () => {
  test.each(['LE', 'BE'])('a 16-bit TIFF is not read as noise (%s)', async (order) => {
    const values = [1, 0x1234, 65_535, 300, 2, 40_000]
    const plain = await read(page(2, 1, [numbers(2, values, order)], { ...RGB, 258: [16, 16, 16] }), order)
    expect(plain.image).toEqual({ width: 2, height: 1, channels: 3, data: Uint16Array.from(values) })
    const differences = values.map((value, i) => (value - (values[i - 3] ?? 0)) & 0xffff)
    const predicted = page(2, 1, [lzw(numbers(2, differences, order))], { ...RGB, 258: 16, 259: 5, 317: 2 })
    expect(await samples(predicted, order)).toEqual(values)
  })

  test('LZW holds through every code width and a full table', async () => {
    const data = noise({ width: 300, height: 200, channels: 1 }).data.map((value) => value >> 5)
    expect(largestDifference(await samples(page(300, 200, [lzw(data)], { 259: 5 })), data)).toBe(0)
  })

  test.each([
    [
      'deflate, in strips',
      page(2, 3, [deflateSync(bytesOf([1, 2, 3, 4])), deflateSync(bytesOf([5, 6]))], { 259: 8, 278: 2 }),
      [1, 2, 3, 4, 5, 6],
    ],
    // Clear, 7, then the entry for 7 7, and the end: nine bits each, from the lowest.
    ['LZW of before 1991', page(3, 1, [[0x00, 0x0f, 0x08, 0x0c, 0x08]], { 259: 5 }), [7, 7, 7]],
    ['PackBits', page(5, 1, [[254, 7, 128, 1, 8, 9]], { 259: 32773 }), [7, 7, 7, 8, 9]],
    [
      'tiles that overhang',
      page(
        3,
        1,
        [
          [1, 2, 0, 0],
          [3, 0, 0, 0],
        ],
        { 322: 2, 323: 2 },
      ),
      [1, 2, 3],
    ],
    [
      'separate planes',
      page(
        2,
        1,
        [
          [1, 4],
          [2, 5],
          [3, 6],
        ],
        { ...RGB, 284: 2 },
      ),
      [1, 2, 3, 4, 5, 6],
    ],
    ['white as zero', page(2, 1, [[0, 55]], { 262: 0 }), [255, 200]],
    ['one bit', page(3, 2, [[0b10100000, 0b01000000]], { 258: 1 }), [255, 0, 255, 0, 255, 0]],
    ['one bit, lowest first', page(3, 1, [[0b110]], { 258: 1, 266: 2 }), [0, 255, 255]],
    // Horizontal mode, two white, three black; then straight down from the line's end.
    ['Group 4 fax', page(6, 1, [[0b00101111, 0b01000000]], { 258: 1, 259: 4, 262: 0 }), [255, 255, 0, 0, 0, 255]],
    ['12 bits', page(2, 1, [[0xff, 0xf0, 0x01]], { 258: 12 }), [65_535, 16]],
    [
      'a palette',
      page(2, 1, [[0x80]], { 258: 1, 262: 3, 320: [1, 2, 3, 4, 5, 6].map((value) => 257 * value) }),
      [2, 4, 6, 1, 3, 5],
    ],
    ['CMYK', page(1, 1, [[0, 255, 51, 51]], { 262: 5, 277: 4 }), [204, 0, 163]],
    ['premultiplied alpha', page(1, 1, [[20, 51]], { 277: 2, 338: 1 }), [100]],
    ['floats', page(2, 1, [floats(-0.5, 7)], { 258: 32, 339: 3 }), [-0.5, 7]],
    ['half floats', page(2, 1, [numbers(2, [0x3800, 0xc000], 'LE')], { 258: 16, 339: 3 }), [0.5, -2]],
    [
      'predicted floats',
      page(2, 1, [deflateSync(bytesOf([0x3f, 1, 0x40, 0x80, 0, 0, 0, 0]))], { 258: 32, 259: 8, 317: 3, 339: 3 }),
      [1, 2],
    ],
    ['signed samples', page(2, 1, [[127, 129]], { 339: 2 }), [127, -127]],
  ])('%s', async (_, tags, expected) => {
    expect(await samples(tags)).toEqual(expected)
  })

  test('JPEG strips with shared tables are RGB or YCbCr as the page says', async () => {
    const file = flatJpeg([200, 50, 60])
    const tablesEnd = file.indexOf(bytesOf([0xff, 0xc0]))
    const strip = bytesOf([0xff, 0xd8], file.subarray(tablesEnd))
    const tags = { ...RGB, 259: 7, 347: bytesOf(file.subarray(0, tablesEnd), [0xff, 0xd9]) }
    expect((await samples(page(8, 8, [strip], tags))).slice(0, 3)).toEqual([200, 50, 60])
    expect((await samples(page(8, 8, [strip], { ...tags, 262: 6 }))).slice(0, 3)).toEqual([105, 255, 62])
  })

  test('JPEG strips may hold CMYK', async () => {
    const tags = page(8, 8, [flatJpeg([0, 255, 51, 51])], { 259: 7, 262: 5, 277: 4 })
    expect(largestDifference((await samples(tags)).slice(0, 3), [204, 0, 163])).toBeLessThanOrEqual(1)
  })

  test('BigTIFF', async () => {
    const wide = (...values) =>
      numbers(
        4,
        values.flatMap((value) => [value, 0]),
        'LE',
      )
    const entries = Object.entries({ 256: 2, 257: 1, 258: 8, 273: 16, 279: 2 }).map(([tag, value]) =>
      bytesOf(numbers(2, [Number(tag), 4], 'LE'), wide(1, value)),
    )
    const file = bytesOf('II+\0\x08\0\0\0', wide(18), [5, 6], wide(entries.length), ...entries, wide(0))
    expect([...(await decodeImage(file)).image.data]).toEqual([5, 6])
  })

  test('previews are not pages, and further pages and channels are mentioned', async () => {
    const pages = [page(1, 1, [[1]], { 254: 1 }), page(1, 1, [[2, 9]], { 277: 2, 338: 0 }), page(1, 1, [[3]])]
    const { image, notes } = await decodeImage(tiff(pages))
    expect(image).toEqual({ width: 1, height: 1, channels: 1, data: Uint8Array.of(2) })
    expect(notes).toEqual(['The file has 2 planes; only the first is used.', expect.stringContaining('2 channels')])
  })

  test('pages that form a loop end', async () => {
    const file = tiff([page(1, 1, [[1]])])
    file.copy(file, file.length - 4, 4, 8)
    expect((await decodeImage(file)).notes).toEqual([])
  })

  test('NaN and infinity are counted, and written back as NaN', async () => {
    const { image, notes } = await read(page(4, 1, [floats(NaN, 0.5, Infinity, 1)], { 258: 32, 339: 3 }))
    expect([[...image.data], notes]).toEqual([[UNMEASURED, 0.5, UNMEASURED, 1], [expect.stringContaining('2 in all')]])
    const written = decodeIndependently(await encoded('tiff', image))[0].data
    expect([...written]).toEqual([NaN, 0.5, NaN, 1])
  })

  test.each([
    [{ 259: 50000 }, /Zstandard compression cannot be read/],
    [{ 262: 8 }, /Lab colour cannot be read/],
    [{ 257: 2, 278: 1 }, /strips or tiles are missing/],
    [{ 256: 2 }, /too little data/],
  ])('a page with the tags %o is refused', async (tags, message) => {
    await expect(read(page(1, 1, [[1]], tags))).rejects.toThrow(message)
  })
})

describe('writing', () => {
  const kinds = [1, 3].flatMap((channels) =>
    [8, 16, 32].flatMap((depth) => [false, true].map((alpha) => ({ channels, depth, alpha }))),
  )

  test.each(kinds)('another decoder reads $channels channels of $depth bits, alpha $alpha', async (kind) => {
    const image = noise(kind)
    expect(decodeIndependently(await encoded('tiff', image))[0].data).toEqual(interleaved(image))
    expect(await roundTrip('tiff', image)).toMatchObject({ image, metadata: {}, notes: [] })
  })

  test('a picture of several strips', async () => {
    const image = noise({ width: 700, height: 300, depth: 16 })
    expect(largestDifference(decodeIndependently(await encoded('tiff', image))[0].data, image.data)).toBe(0)
  })

  test('text of Exif 3.0 in UTF-8 is kept, as a type that TIFF knows', async () => {
    const [builder, data] = [new TiffBuilder(true), Buffer.from('Zoë 写真\0')]
    const exif = Buffer.concat(builder.finish([{ tag: 315, type: 129, count: data.length, data }]))
    const field = Directory.first(await encoded('tiff', noise({}), { exif })).fields.get(315)
    expect([field.type, Buffer.from(field.data)]).toEqual([2, data])
  })

  test("a stack's description does not stay on one page of it", async () => {
    const description = async (text) => {
      const { image, metadata } = await read(page(1, 1, [[1]], { 270: text }))
      return decodeIndependently(await encoded('tiff', image, metadata))[0].imageDescription
    }
    expect(await description('Slide 7')).toBe('Slide 7')
    expect(await description('ImageJ=1.54\nimages=30\n')).toBeUndefined()
  })
})
