import { writeFileSync } from 'node:fs'
import { decode as decodeIndependently } from 'tiff'
import { describe, expect, test } from 'vitest'
import { planeCount } from '../../../src/contract/stack'
import { Directory } from '../../../src/files/formats/tiff/directory'
import { encodeStack } from '../../../src/files/formats/tiff/encode'
import { TAG } from '../../../src/files/formats/tiff/tags'
import { decodeImage, headerOf, readImageFile } from '../../../src/files/read-image'
import { encodeImage } from '../../../src/files/write-image'
import { scratchFolder } from '../../support/bundle'
import { imageJ, saved } from '../../support/stacks'
import { bytesOf, numbers, page, tiff } from '../support/handmade'
import { encoded } from '../support/pictures'

const scratch = scratchFolder()
const counted = (count, first = {}, order = 'LE') =>
  tiff(
    Array.from({ length: count }, (_, i) => page(2, 1, [[i, 100 + i]], i === 0 ? first : {})),
    order,
  )
const axesOf = async (file) => (await headerOf(file)).stack?.axes.map(({ name, size }) => `${name} ${size}`)
const descriptionOf = (file) => Directory.first(file).text(TAG.description)

async function planesOf(file) {
  const { stack = { axes: [] } } = await headerOf(file)
  return Promise.all(Array.from({ length: planeCount(stack) }, (_, plane) => decodeImage(file, plane)))
}
const valuesOf = async (file) => (await planesOf(file)).map(({ image }) => [...image.data])

async function rewritten(file, sampleBytes = 0) {
  const planes = await planesOf(file)
  async function* pages() {
    while (planes.length > 0) {
      const held = planes.splice(0, planes[0].stack?.planesPerPage ?? 1)
      yield { planes: held.map(({ image }) => image), metadata: held[0].metadata }
    }
  }
  const parts = []
  for await (const part of encodeStack(pages(), { threads: 1, sampleBytes })) parts.push(part)
  return Buffer.concat(parts)
}

const ome = (sizes, inside = '', type = 'uint8') =>
  `<?xml version="1.0"?><OME UUID="urn:a"><Image><Pixels DimensionOrder="XYZCT" Type="${type}" ${sizes} ` +
  `PhysicalSizeX="0.5" PhysicalSizeY="0.5">${inside}</Pixels></Image></OME>`
const place = (ifd, c, z, file = 'a') =>
  `<TiffData IFD="${ifd}" FirstC="${c}" FirstZ="${z}"><UUID FileName="${file}.tif">urn:${file}</UUID></TiffData>`

describe('axes', () => {
  test.each([
    ['no description', undefined, ['page 6']],
    ['ImageJ', imageJ({ images: 6, channels: 2, frames: 3 }), ['time 3', 'channel 2']],
    ['ImageJ, of another file', imageJ({ images: 8, channels: 2, slices: 4 }), ['page 6']],
    ['OME', ome('SizeC="2" SizeZ="3"'), ['channel 2', 'slice 3']],
    ['OME, stored in another order', ome('SizeC="2" SizeZ="3"', place(1, 1, 0)), ['slice 3', 'channel 2']],
    ['tifffile', '{"shape": [2, 3, 2, 2], "axes": "CTYX"}', ['channel 2', 'time 3']],
  ])('%s', async (_, text, expected) => {
    expect(await axesOf(counted(6, text ? { 270: text } : {}))).toEqual(expected)
  })
})

describe('a stack that is written back', () => {
  test.each(['LE', 'BE'])("keeps ImageJ's axes, spacing, pixel size and labels (%s)", async (order) => {
    const text = imageJ({ images: 4, channels: 2, slices: 2, spacing: 0.3, unit: 'um' })
    const scale = { 282: { over: [250, 27] }, 283: { over: [250, 27] }, 296: 1 }
    const file = await rewritten(counted(4, { 270: text, ...scale, 50838: [2], 50839: bytesOf('IJ') }, order))
    const pages = decodeIndependently(file)
    expect(pages.map(({ data }) => data[1])).toEqual([100, 101, 102, 103])
    expect(pages[0]).toMatchObject({ imageDescription: text, xResolution: 250 / 27, resolutionUnit: 1 })
    const first = Directory.first(file)
    expect([first.reader.littleEndian, first.text(TAG.imageJData)]).toEqual([order === 'LE', 'IJ'])
  })

  test("never sends OME's readers to the input's pixels", async () => {
    const text = descriptionOf(await rewritten(counted(2, { 270: ome('SizeZ="2"', place(0, 0, 0) + place(1, 0, 1)) })))
    expect(text).toContain('PhysicalSizeX="0.5"')
    expect(text).not.toMatch(/UUID|a\.tif/)
  })

  test('that is one file of an OME set keeps its pixel size alone', async () => {
    const input = counted(2, { 270: ome('SizeZ="2" SizeC="2"', place(0, 0, 0) + place(0, 1, 0, 'b')) })
    expect((await decodeImage(input, 0)).notes).toEqual([expect.stringContaining('OME set')])
    const [first] = decodeIndependently(await rewritten(input))
    expect(first).toMatchObject({ imageDescription: undefined, xResolution: 20_000, resolutionUnit: 3 })
  })

  test.each([
    ['in each pixel', page(2, 1, [[1, 3, 5, 2, 4, 6]], { 277: 3, 338: [0, 0] }), 1],
    [
      'one after the other',
      page(
        2,
        1,
        [
          [1, 2],
          [3, 4],
          [5, 6],
        ],
        { 277: 3, 338: [0, 0], 284: 2 },
      ),
      2,
    ],
  ])('keeps channels that are stored %s', async (_, tags, configuration) => {
    const file = await rewritten(tiff([tags]))
    expect(await valuesOf(file)).toEqual([
      [1, 2],
      [3, 4],
      [5, 6],
    ])
    const first = Directory.first(file)
    expect([first.number(TAG.planarConfiguration), first.next()]).toEqual([configuration, undefined])
  })

  test('keeps a fourth channel beside colour', async () => {
    const file = await rewritten(tiff([page(1, 1, [[1, 2, 3, 4]], { 262: 2, 277: 4, 338: 0 })]))
    expect(await valuesOf(file)).toEqual([[1, 2, 3], [4]])
  })

  test("keeps ImageJ's false colours apart from the values", async () => {
    const green = [0, 257, 0].flatMap((step) => Array.from({ length: 256 }, (_, i) => step * i))
    const file = await rewritten(counted(1, { 270: imageJ({}), 262: 3, 320: green }))
    expect([await valuesOf(file), Directory.first(file).numbers(TAG.colourMap)]).toEqual([[[0, 100]], green])
  })

  test('is a BigTIFF if its samples may not fit in 4 GB', async () => {
    const file = await rewritten(counted(3, { 315: 'An artist' }), 2 ** 32)
    expect([file[2], Directory.first(file).text(315)]).toEqual([43, 'An artist'])
    expect(await valuesOf(file)).toEqual(await valuesOf(counted(3)))
  })
})

describe('reading', () => {
  test('planes that lie behind one directory', async () => {
    const head = tiff([page(2, 1, [], { 270: imageJ({ images: 3, slices: 3 }), 273: 400, 279: 2 })])
    const file = bytesOf(Buffer.concat([head], 400), [1, 2, 3, 4, 5, 6])
    expect(decodeIndependently(await rewritten(file)).map(({ data }) => [...data])).toEqual([
      [1, 2],
      [3, 4],
      [5, 6],
    ])
    await expect(headerOf(file.subarray(0, -1))).rejects.toThrow('cut short')
  })

  test('a page that cannot be read is mentioned, and costs no other', async () => {
    const file = tiff([page(1, 1, [[1]]), page(1, 1, [[2]], { 259: 50000 }), page(1, 1, [[3]])])
    expect(await valuesOf(file)).toEqual([[1], [3]])
    expect((await decodeImage(file, 0)).notes).toEqual([expect.stringContaining('1 in all')])
  })

  test('a file on disk is read anew once it has changed', async () => {
    const path = saved(scratch, counted(2))
    await expect(readImageFile(path, 2)).rejects.toThrow('there is no plane 3')
    writeFileSync(path, counted(3))
    expect([...(await readImageFile(path, 2)).image.data]).toEqual([2, 102])
  })
})

describe('a single measurement', () => {
  test.each([imageJ({ images: 1, unit: 'um' }), ome('SizeZ="1"').replace(' UUID="urn:a"', '')])(
    'keeps its scale in a TIFF, and says so when it cannot',
    async (text) => {
      const { image, metadata } = await decodeImage(counted(1, { 270: text }))
      expect(descriptionOf(await encoded('tiff', image, metadata))).toBe(text)
      expect((await encodeImage('png', image, metadata)).notes).toEqual([expect.stringContaining('pixel size')])
    },
  )

  test("states OME's type as it is written", async () => {
    const doubles = new Uint8Array(Float64Array.of(7).buffer)
    const { image, metadata } = await decodeImage(
      tiff([page(1, 1, [doubles], { 258: 64, 339: 3, 270: ome('', '', 'double') })]),
    )
    expect(descriptionOf(await encoded('tiff', image, metadata))).toContain('Type="float"')
  })

  test.each([
    [32, 1, [0, 3_000_000], [0, 3_000_001]],
    [32, 2, [-70_000, 5], [-70_001, 6]],
    [16, 2, [-32_768, 300], [-32_768, 301]],
  ])('of %i-bit counts in format %i keeps its values and type', async (bits, format, counts, rounded) => {
    const stored = numbers(
      bits / 8,
      counts.map((count) => (count + 2 ** bits) % 2 ** bits),
      'LE',
    )
    const { image, metadata } = await decodeImage(tiff([page(2, 1, [stored], { 258: bits, 339: format })]))
    expect(image.data).toEqual(Float32Array.from(counts))
    const file = await encoded('tiff', { ...image, data: Float32Array.of(counts[0] - 0.7, counts[1] + 0.7) }, metadata)
    const first = Directory.first(file)
    expect([first.number(TAG.bitsPerSample), first.number(TAG.sampleFormat)]).toEqual([bits, format])
    expect(await valuesOf(file)).toEqual([rounded])
  })
})

test('a pyramid gets a note, under its pages or among them, and a thumbnail none', async () => {
  const description = ome('SizeZ="1"')
  const small = (tags) => page(1, 1, [[1]], { 254: 1, ...tags })
  const under = tiff([page(2, 1, [[1, 2]], { 270: description, 330: { directory: small() } })])
  const among = tiff([page(2, 1, [[1, 2]]), small({ 322: 16, 323: 16 })])
  for (const file of [under, among])
    expect((await decodeImage(file)).notes).toEqual([expect.stringContaining('pyramid')])
  expect(descriptionOf(await rewritten(under))).toContain('PhysicalSizeX')
  expect((await decodeImage(tiff([page(2, 1, [[1, 2]]), small()]))).notes).toEqual([])
})
