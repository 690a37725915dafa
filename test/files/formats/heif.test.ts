import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { withDepth } from '../../../src/contract/raster'
import { primariesOf } from '../../../src/files/colour/profile'
import { colourCodingOf } from '../../../src/files/formats/heif/colour'
import { readItems } from '../../../src/files/formats/heif/items'
import { writeItems } from '../../../src/files/formats/heif/write-items'
import { Directory } from '../../../src/files/formats/tiff/directory'
import { decodeImage, headerOf } from '../../../src/files/read-image'
import { scratchFolder } from '../../support/bundle'
import { lacks, run } from '../../support/readers'
import { saved } from '../../support/stacks'
import { codePoints, extent, heic, hevcItem } from '../support/formats'
import { bytesOf, cameraExif, numbers, png, profile } from '../support/handmade'
import { encoded, largestDifference, noise, ramps, roundTrip } from '../support/pictures'

const scratch = scratchFolder()
const rowsOf = ({ width, height, data }) =>
  Array.from({ length: height }, (_, y) => bytesOf([0], data.subarray(3 * y * width, 3 * (y + 1) * width)))
const shade = (x, y) => 7 * x + y
const table = (width, height, value) =>
  Array.from({ length: width * height }, (_, i) => value(i % width, (i / width) | 0))
const having = (item, ...properties) => ({ ...item, properties: [...item.properties, ...properties] })
const about = (id, type, content, more = {}) => ({
  id,
  type,
  properties: [],
  references: { cdsc: [1] },
  content: () => [content],
  ...more,
})
const auxiliary = (id, kind, plane) => ({
  ...having(hevcItem(id, [plane]), { type: 'auxC', data: bytesOf(`\0\0\0\0${kind}\0`) }),
  references: { auxl: [1] },
})
const ALPHA = 'urn:mpeg:hevc:2015:auxid:1'

describe('HEIC', () => {
  test.each([8, 10, 12])('%i bits of grey are read exactly, and span their depth', async (bits) => {
    const [top, full] = [2 ** bits - 1, bits === 8 ? 255 : 65_535]
    const { image, format } = await decodeImage(heic([hevcItem(1, [(x, y) => top - shade(x, y)], bits)]))
    expect([format, image.channels]).toEqual(['heic', 1])
    expect([...image.data]).toEqual(table(32, 32, (x, y) => Math.round(((top - shade(x, y)) * full) / top)))
  })

  test('colour follows its matrix', async () => {
    const { image } = await decodeImage(
      heic([having(hevcItem(1, [() => 100, () => 128, () => 178]), codePoints(1, 13))]),
    )
    expect(largestDifference(image.data.subarray(0, 3), [170, 64, 100])).toBeLessThanOrEqual(1)
  })

  test('a grid is joined and cut to its size', async () => {
    const content = () => [bytesOf([0, 0, 0, 1], numbers(2, [50, 30]))]
    const grid = { id: 1, type: 'grid', properties: [extent(50, 30)], references: { dimg: [2, 3] }, content }
    const { image, notes } = await decodeImage(heic([grid, hevcItem(2, [shade]), hevcItem(3, [() => 9])]))
    expect([[...image.data], notes]).toEqual([table(50, 30, (x, y) => (x < 32 ? shade(x, y) : 9)), []])
  })

  test('alpha is read, and taken out of the colour if it was multiplied in', async () => {
    const [grey, alpha] = [hevcItem(1, [() => 40]), auxiliary(2, ALPHA, () => 51)]
    const { image } = await decodeImage(heic([grey, alpha]))
    expect([image.data[0], image.alpha[0]]).toEqual([40, 51])
    expect((await decodeImage(heic([{ ...grey, references: { prem: [2] } }, alpha]))).image.data[0]).toBe(200)
  })

  test("a gain map is mentioned, and its XMP is not taken for the picture's", async () => {
    const xmp = (id, text, of) =>
      about(id, 'mime', bytesOf(text), { contentType: 'application/rdf+xml', references: { cdsc: [of] } })
    const gain = auxiliary(2, 'urn:com:apple:photo:2020:aux:hdrgainmap', shade)
    const { image, metadata, notes } = await decodeImage(
      heic([hevcItem(1, [shade]), gain, xmp(3, 'map', 2), xmp(4, 'photo', 1)]),
    )
    expect([image.alpha, Buffer.from(metadata.xmp).toString()]).toEqual([undefined, 'photo'])
    expect(notes).toEqual([expect.stringContaining('gain map')])
  })
})

const STORED = {
  heic: hevcItem(1, [shade]),
  avif: readItems(
    await encoded('avif', { width: 32, height: 32, channels: 1, data: Uint8Array.from(table(32, 32, shade)) }),
  ).primary,
}

describe.each(Object.keys(STORED))('%s', (format) => {
  const item = { ...STORED[format], properties: STORED[format].properties.filter(({ type }) => type !== 'colr') }
  const file = (...items) => Buffer.concat(writeItems([format, 'mif1'], items))
  const crop = { type: 'clap', data: numbers(4, [20, 1, 10, 1, 2 ** 32 - 4, 1, 2, 1]) }
  const [turn, flip] = ['irot', 'imir'].map((type) => (value) => ({ type, data: bytesOf([value]) }))

  test.each([
    ['a crop', [crop], 20, 10, (x, y) => shade(2 + x, 13 + y)],
    ['a crop and a turn to the left', [crop, turn(1)], 10, 20, (x, y) => shade(21 - y, 13 + x)],
    ['a turn to the right', [turn(3)], 32, 32, (x, y) => shade(y, 31 - x)],
    ['a flip upside down', [flip(0)], 32, 32, (x, y) => shade(x, 31 - y)],
    ['a half turn and a mirror', [turn(2), flip(1)], 32, 32, (x, y) => shade(x, 31 - y)],
  ])('%s is applied once, whatever EXIF repeats', async (_, steps, width, height, expected) => {
    const bytes = file(having(item, ...steps), about(9, 'Exif', bytesOf(numbers(4, [6]), 'Exif\0\0', cameraExif(6))))
    const { image, metadata } = await decodeImage(bytes)
    expect([image, await headerOf(bytes)]).toMatchObject([
      { width, height },
      { width, height },
    ])
    expect(largestDifference(image.data, table(width, height, expected))).toBeLessThan(3)
    expect(Directory.first(metadata.exif).number(274)).toBe(1)
  })

  test('a profile is kept, and an sRGB picture needs none', async () => {
    const icc = profile('GRAY')
    const tagged = await decodeImage(file(having(item, { type: 'colr', data: bytesOf('prof', icc) })))
    expect([tagged.metadata.icc, tagged.capture.icc]).toEqual([icc, icc])
    expect(await decodeImage(file(having(item, codePoints(1, 13))))).toMatchObject({
      metadata: {},
      capture: { linear: false },
    })
  })
})

test('a colour space stated by number becomes a profile, and HDR gets a note', async () => {
  const colour = hevcItem(1, [shade, () => 128, () => 128])
  const p3 = await decodeImage(heic([having(colour, codePoints(12, 13))]))
  expect([primariesOf(p3.metadata.icc)[0][0], p3.notes]).toEqual([expect.closeTo(0.5151, 3), []])
  expect((await decodeImage(heic([having(colour, codePoints(9, 16))]))).notes).toEqual([
    expect.stringContaining('HDR (PQ)'),
  ])
  expect((await decodeImage(heic([having(colour, codePoints(10, 17))]))).notes).toEqual([
    expect.stringContaining('not known'),
  ])
})

describe('writing AVIF', () => {
  test.each([
    [1, 1, 3],
    [41, 23, 3],
    [41, 23, 1],
  ])('%i×%i pixels of %i channels come back, their alpha exactly', async (width, height, channels) => {
    const image = { ...ramps({ width, height, channels }), alpha: noise({ width, height, channels: 1 }).data }
    const { image: back, notes } = await roundTrip('avif', image)
    expect([back.channels, back.alpha, notes]).toEqual([channels, image.alpha, []])
    expect(largestDifference(back.data, image.data)).toBeLessThan(6)
  })

  test('a deep picture keeps more than 8 bits', async () => {
    const image = { ...withDepth(ramps({ channels: 1 }), 16), data: new Uint16Array(40 * 24).fill(257 * 100 + 128) }
    expect(largestDifference((await roundTrip('avif', image)).image.data, image.data)).toBeLessThan(100)
  })
})

const colourful = ramps({ width: 64, height: 64 })
const { primary: codedColours } = readItems(await encoded('avif', colourful))
const without = (item, ...types) => ({
  ...item,
  properties: item.properties.filter(({ type }) => !types.includes(type)),
})
const avif = (...items) => Buffer.concat(writeItems(['avif', 'mif1'], items))

describe('the colour matrix', () => {
  test.each([
    [3, true, 'reserved'],
    [8, false, 'YCgCo of limited range'],
    [10, true, 'BT.2020 constant luminance'],
    [11, true, 'SMPTE ST 2085'],
    [13, true, 'chromaticity-derived'],
    [14, true, 'ICtCp'],
    [16, true, 'YCgCo-Re'],
  ])('%i, which the decoders cannot undo, is refused by name', async (matrix, isFullRange, name) => {
    const codes = codePoints(1, 13, matrix, isFullRange)
    const files = [
      avif(having(without(codedColours, 'colr'), codes)),
      heic([having(hevcItem(1, [shade, shade, shade]), codes)]),
    ]
    for (const file of files) await expect(decodeImage(file)).rejects.toThrow(`matrix ${matrix} (${name}`)
  })

  const source = saved(scratch, png({ ...colourful, colourType: 2, rows: rowsOf(colourful) }), '.png')
  const madeByAvifenc = (...args) => {
    run('avifenc', '-s', 10, '--min', 0, '--max', 0, ...args, `${source}.avif`)
    return readFileSync(`${source}.avif`)
  }

  test.skipIf(lacks('avifdec')).each([0, 1, 4, 5, 6, 7, 8, 9, 12])(
    '%i gives the colours that were coded',
    async (matrix) => {
      const { image } = await decodeImage(madeByAvifenc('--cicp', `1/13/${matrix}`, source))
      expect(largestDifference(image.data, colourful.data)).toBeLessThanOrEqual(2)
    },
  )

  test.skipIf(lacks('avifdec')).each([
    ['a still picture', [source]],
    ['an animation of 12 bits', ['-d', 12, source, source]],
  ])('is read from the stream of %s where the container is silent', (_, args) => {
    const { primary } = readItems(madeByAvifenc('--cicp', '9/16/9', '-r', 'limited', ...args))
    const coding = colourCodingOf(readItems(avif(without(primary, 'colr'))))
    expect(coding).toEqual({ primaries: 9, transfer: 16, matrix: 9, isFullRange: false })
  })
})

test('an AVIF without pixi, and without the size of its alpha, is read', async () => {
  const whole = await encoded('avif', { ...colourful, alpha: noise({ ...colourful, channels: 1 }).data })
  const [colour, alpha] = readItems(whole).all
  const early = avif(without(colour, 'pixi'), without(alpha, 'pixi', 'ispe'))
  expect((await decodeImage(early)).image).toEqual((await decodeImage(whole)).image)
})

test('an AVIF that is too long for its decoder is refused with the limit', async () => {
  const long = avif(having(without(codedColours, 'ispe'), extent(40_000, 64)))
  await expect(headerOf(long)).rejects.toThrow('40000×64 pixels, and the limit for AVIF is 32768 pixels a side')
})

describe.each([
  ['PQ', 9, 16],
  ['HLG', 9, 18],
  ['an unknown space', 11, 17],
])('%s', (_, primaries, transfer) => {
  const read = () => decodeImage(avif(having(without(codedColours, 'colr'), codePoints(primaries, transfer))))

  test('is kept as cICP in PNG, and from there in AVIF', async () => {
    const { image, metadata } = await read()
    const file = await encoded('png', image, metadata)
    expect(file.includes(bytesOf('cICP', [primaries, transfer, 0, 1]))).toBe(true)
    const back = await roundTrip('avif', image, (await decodeImage(file)).metadata)
    expect(back.metadata).toEqual(metadata)
  })

  test.skipIf(lacks('avifdec'))('is kept in AVIF, with no profile to overrule it', async () => {
    const { image, metadata } = await read()
    const info = String(run('avifdec', '--info', saved(scratch, await encoded('avif', image, metadata), '.avif')))
    expect(info).toMatch(
      new RegExp(`Primaries: ${primaries}\\n.*Transfer Char. : ${transfer}\\n.*ICC Profile +: Absent`, 's'),
    )
  })
})
