import { deflateSync } from 'node:zlib'
import { decode as decodeIndependently } from 'fast-png'
import { describe, expect, test } from 'vitest'
import { decodeImage } from '../../../src/files/read-image'
import { interleaved } from '../../../src/files/formats/pixel-values'
import { encodeImage } from '../../../src/files/write-image'
import { bytesOf, numbers, png, pngChunk } from '../support/handmade'
import { encoded, largestDifference, noise, roundTrip } from '../support/pictures'

const pixels = async (file) => (await decodeImage(png(file))).image

describe('reading', () => {
  test('a 16-bit PNG is not cut to 8 bits', async () => {
    const image = await pixels({ width: 3, height: 1, bits: 16, rows: [[0], numbers(2, [1, 0x1234, 65_535])] })
    expect(image).toEqual({ width: 3, height: 1, channels: 1, data: Uint16Array.of(1, 0x1234, 65_535) })
  })

  test.each([1, 2, 3, 4])('filter %i gives what another decoder gives', async (filter) => {
    const { data } = noise({ width: 300, height: 200, seed: filter })
    const rows = Array.from({ length: 200 }, (_, y) => bytesOf([filter], data.subarray(900 * y, 900 * (y + 1))))
    const file = png({ width: 300, height: 200, colourType: 2, rows })
    expect(largestDifference((await decodeImage(file)).image.data, decodeIndependently(file).data)).toBe(0)
  })

  test('samples of under 8 bits span the full range, and rows start on a byte', async () => {
    const image = await pixels({ width: 3, height: 2, bits: 2, rows: [[0, 0b00011000, 0, 0b11100100]] })
    expect([...image.data]).toEqual([0, 85, 170, 255, 170, 85])
  })

  test('interlaced pixels go to their places', async () => {
    const passes = [
      [0, 1],
      [0, 3],
      [0, 7, 9],
      [0, 2, 0, 8],
      [0, 4, 5, 6],
    ]
    expect([...(await pixels({ width: 3, height: 3, interlace: 1, rows: passes })).data]).toEqual([
      1, 2, 3, 4, 5, 6, 7, 8, 9,
    ])
  })

  test('a palette brings its opacities, and stays grey if it is grey', async () => {
    const file = { width: 2, height: 1, colourType: 3, rows: [[0, 1, 0]] }
    const coloured = await pixels({ ...file, chunks: [pngChunk('PLTE', [1, 2, 3, 4, 5, 6]), pngChunk('tRNS', [9])] })
    expect([[...coloured.data], [...coloured.alpha]]).toEqual([
      [4, 5, 6, 1, 2, 3],
      [255, 9],
    ])
    expect([...(await pixels({ ...file, chunks: [pngChunk('PLTE', [1, 1, 1, 7, 7, 7])] })).data]).toEqual([7, 1])
  })

  test('a clear colour becomes alpha', async () => {
    const chunks = [pngChunk('tRNS', numbers(2, [1, 2, 3]))]
    const image = await pixels({ width: 2, height: 1, colourType: 2, rows: [[0, 1, 2, 3, 1, 2, 4]], chunks })
    expect([...image.alpha]).toEqual([0, 255])
  })

  test('an animation says that only its first frame is used', async () => {
    const file = png({ width: 1, height: 1, rows: [[0, 1]], chunks: [pngChunk('acTL', numbers(4, [12, 0]))] })
    expect((await decodeImage(file)).notes).toEqual(['The file has 12 frames; only the first is used.'])
  })

  test('damage to the picture is refused, and damage to a text only noted', async () => {
    const file = png({ width: 1, height: 1, rows: [[0, 1]], chunks: [pngChunk('tEXt', 'Title\0Cat')] })
    const flipped = (name) => file.map((byte, i) => (i === file.indexOf(name) + 6 ? byte ^ 1 : byte))
    await expect(decodeImage(flipped('IDAT'))).rejects.toThrow(/damaged/)
    expect((await decodeImage(flipped('tEXt'))).notes).toEqual([expect.stringMatching(/tEXt chunk is damaged/)])
  })

  test('data that is too little for the size, or inflates far past it, is refused', async () => {
    await expect(pixels({ width: 10_000, height: 10_000, rows: [[0, 1]] })).rejects.toThrow(/too little data/)
    await expect(pixels({ width: 1, height: 1, rows: [Buffer.alloc(5_000_000)] })).rejects.toThrow(/damaged/)
  })
})

describe('writing', () => {
  const kinds = [1, 3].flatMap((channels) =>
    [8, 16].flatMap((depth) => [false, true].map((alpha) => ({ channels, depth, alpha }))),
  )

  test.each(kinds)('another decoder reads $channels channels of $depth bits, alpha $alpha', async (kind) => {
    const image = noise(kind)
    expect(decodeIndependently(await encoded('png', image), { checkCrc: true }).data).toEqual(interleaved(image))
    expect((await roundTrip('png', image)).image).toEqual(image)
  })

  test('strips made side by side form one stream, the same for any number of threads', async () => {
    const image = noise({ width: 700, height: 400, depth: 16 })
    const file = Buffer.concat((await encodeImage('png', image, {}, { threads: 3 })).parts)
    expect(file.equals(await encoded('png', image))).toBe(true)
    expect(largestDifference((await decodeImage(file)).image.data, image.data)).toBe(0)
  })

  test('gamma and text stay in a PNG, and their loss is noted elsewhere', async () => {
    const chunks = [pngChunk('gAMA', numbers(4, [100_000])), pngChunk('zTXt', 'Title\0\0', deflateSync('Cat'))]
    const { image, metadata } = await decodeImage(png({ width: 1, height: 1, rows: [[0, 1]], chunks }))
    expect((await encoded('png', image, metadata)).includes(bytesOf(...chunks))).toBe(true)
    const { notes } = await encodeImage('tiff', image, metadata)
    expect(notes).toEqual([expect.stringContaining('gamma'), expect.stringContaining('text')])
  })
})
