import { deflateSync } from 'node:zlib'
import { Jimp } from 'jimp'
import { decode as decodeTiff } from 'tiff'
import { describe, expect, test } from 'vitest'
import { OUTPUT_FORMATS } from '../../../src/contract/formats'
import { curveOf, makeProfile, powerCurve, profileSpace, SRGB_PRIMARIES } from '../../../src/files/colour/profile'
import { decodeImage } from '../../../src/files/read-image'
import { Directory } from '../../../src/files/formats/tiff/directory'
import { TAG } from '../../../src/files/formats/tiff/tags'
import { encodeImage } from '../../../src/files/write-image'
import {
  bytesOf,
  cameraExif,
  gif,
  jpegSegment,
  numbers,
  page,
  png,
  pngChunk,
  profile,
  riffChunk,
  tiff,
  withSegments,
} from '../support/handmade'
import { encoded, largestDifference, noise, ramps, roundTrip } from '../support/pictures'

const WITH_METADATA = OUTPUT_FORMATS.filter((format) => format !== 'fits')

const photo = async (...segments) => withSegments(await encoded('jpeg', ramps()), ...segments)
const exifSegment = (exif) => jpegSegment(0xe1, 'Exif\0\0', exif)
const xmpSegment = (text) => jpegSegment(0xe1, 'http://ns.adobe.com/xap/1.0/\0', text)

describe('orientation', () => {
  // Stored as 1 2 3 over 4 5 6.
  test.each([
    [1, '123 456'],
    [2, '321 654'],
    [3, '654 321'],
    [4, '456 123'],
    [5, '14 25 36'],
    [6, '41 52 63'],
    [7, '63 52 41'],
    [8, '36 25 14'],
  ])('%i shows %s, alpha alike', async (orientation, rows) => {
    const stored = [1, 2, 3, 4, 5, 6].flatMap((value) => [value, value])
    const { image } = await decodeImage(tiff([page(3, 2, [stored], { 274: orientation, 277: 2, 338: 2 })]))
    expect(image.data.join('').match(new RegExp(`.{${image.width}}`, 'g'))).toEqual(rows.split(' '))
    expect(image.alpha).toEqual(image.data)
  })

  test.each(OUTPUT_FORMATS)('a photo is not rotated twice on its way to %s', async (format) => {
    const first = await decodeImage(await photo(exifSegment(cameraExif(6))))
    const second = await roundTrip(format, first.image, first.metadata)
    expect([first.image.width, second.image.width, second.image.height]).toEqual([24, 24, 40])
    expect(largestDifference(second.image.data, first.image.data)).toBeLessThan(8)
  })

  test('a reader that follows the tag shows input and output alike', async () => {
    const input = await photo(exifSegment(cameraExif(8)))
    const { image, metadata } = await decodeImage(input)
    const [before, after] = [
      await Jimp.fromBuffer(input),
      await Jimp.fromBuffer(await encoded('jpeg', image, metadata)),
    ]
    expect([before.width, after.width]).toEqual([24, 24])
    expect(largestDifference(after.bitmap.data, before.bitmap.data)).toBeLessThan(10)
  })

  test('the resolution turns with the picture', async () => {
    const tags = { 274: 6, 282: { over: [100, 1] }, 283: { over: [200, 1] } }
    const { metadata } = await decodeImage(tiff([page(1, 1, [[0]], tags)]))
    expect(metadata.resolution).toEqual({ x: 200, y: 100, unit: 'inch' })
  })

  test("XMP's copies of the tags are reset too", async () => {
    const xmp = '<a tiff:Orientation="6"><exif:PixelXDimension>40</exif:PixelXDimension><xmp:Rating>5</xmp:Rating></a>'
    const { metadata } = await decodeImage(await photo(exifSegment(cameraExif(6)), xmpSegment(xmp)))
    expect(Buffer.from(metadata.xmp).toString()).toBe(xmp.replace('"6"', '"1"').replace('40', '24'))
  })

  test.each(['<a tiff:Orientation="6"/>', '<tiff:Orientation> 6</tiff:Orientation>'])(
    '%s alone turns it, once',
    async (xmp) => {
      const { image, metadata } = await decodeImage(await photo(xmpSegment(xmp)))
      expect(image).toEqual((await decodeImage(await photo(exifSegment(cameraExif(6))))).image)
      expect((await roundTrip('png', image, metadata)).image).toEqual(image)
      expect((await decodeImage(await photo(exifSegment(cameraExif(1)), xmpSegment(xmp)))).image.width).toBe(40)
    },
  )

  test("the EXIF that ImageMagick wraps in a PNG's text is followed", async () => {
    const exif = cameraExif(6)
    const text = deflateSync(`\nexif\n${exif.length}\n${exif.toString('hex')}\n`)
    const chunks = [pngChunk('zTXt', 'Raw profile type exif\0\0', text), pngChunk('tEXt', 'exif:Orientation\x006')]
    const { image, metadata } = await decodeImage(png({ width: 2, height: 1, rows: [[0, 1, 2]], chunks }))
    expect([image.width, metadata.extras]).toEqual([1, undefined])
  })
})

describe.each(WITH_METADATA)('%s', (format) => {
  test('a wide-gamut photo keeps its profile and its samples, so it does not turn dull', async () => {
    const icc = profile('RGB ', 150_000)
    const { image, metadata } = await roundTrip(format, ramps(), { icc })
    expect(Buffer.from(metadata.icc).equals(icc)).toBe(true)
    expect(largestDifference(image.data, ramps().data)).toBeLessThan(['jpeg', 'avif'].includes(format) ? 8 : 1)
  })

  test('keeps the resolution and XMP', async () => {
    const metadata = { resolution: { x: 300, y: 600, unit: 'inch' }, xmp: Uint8Array.from(bytesOf('<a>é</a>')) }
    expect((await roundTrip(format, ramps(), metadata)).metadata).toMatchObject(metadata)
    const shape = { resolution: { x: 1, y: 4, unit: 'none' } }
    expect((await roundTrip(format, ramps(), shape)).metadata).toMatchObject(shape)
  })

  test.each(['LE', 'BE'])('keeps EXIF (%s), with the upright size and no stale thumbnail', async (order) => {
    const { image, metadata } = await decodeImage(await photo(exifSegment(cameraExif(6, order))))
    const file = await encoded(format, image, { ...metadata, resolution: { x: 72, y: 72, unit: 'inch' } })
    const first = Directory.first((await decodeImage(file)).metadata.exif)
    const [camera, gps] = [TAG.exifDirectory, TAG.gpsDirectory].map((tag) => first.follow(first.number(tag)))
    expect([first.text(TAG.make), camera.number(33434), camera.text(37500), gps.text(1)]).toEqual([
      'Maker',
      1 / 250,
      'maker note',
      'N',
    ])
    expect([camera.number(TAG.pixelWidth), camera.number(TAG.pixelHeight)]).toEqual([24, 40])
    expect(file.includes('old thumbnail')).toBe(false)
  })
})

test('a maker note stays at its offset, in a TIFF too, whose samples then take its byte order', async () => {
  const exif = cameraExif(1, 'BE')
  const image = noise({ depth: 16 })
  const file = await encoded('tiff', image, (await decodeImage(await photo(exifSegment(exif)))).metadata)
  expect(file.indexOf('maker note')).toBe(exif.indexOf('maker note'))
  expect(decodeTiff(file)[0].data).toEqual(image.data)
})

test('metadata that is damaged, or points at what is not kept, costs a note and not the picture', async () => {
  const segments = [
    exifSegment('MM\0*\0\0\xff\0'),
    jpegSegment(0xe2, 'ICC_PROFILE\0\x01\x01half'),
    xmpSegment('xmlns:hdrgm=""'),
  ]
  const { metadata, notes } = await decodeImage(await photo(...segments))
  expect(metadata).toEqual({})
  expect(notes).toEqual(
    ['EXIF data is damaged', 'profile is damaged', 'gain map'].map((text) => expect.stringContaining(text)),
  )
})

test('a grey profile is not attached to RGB', async () => {
  const [image, metadata] = [noise({ channels: 1 }), { icc: profile('GRAY') }]
  expect((await roundTrip('png', image, metadata)).metadata).toEqual(metadata)
  const { parts, notes } = await encodeImage('webp', image, metadata)
  expect(Buffer.concat(parts).includes('ICCP')).toBe(false)
  expect(notes).toContainEqual(expect.stringContaining('grey colour profile'))
})

test.each(['png', 'jpeg', 'tiff', 'avif'])(
  'a grey %s gets the curve of an RGB profile as a grey one',
  async (format) => {
    const icc = makeProfile('RGB', powerCurve(1.8), SRGB_PRIMARIES)
    const { parts, notes } = await encodeImage(format, noise({ channels: 1 }), { icc })
    const { metadata } = await decodeImage(Buffer.concat(parts))
    expect([profileSpace(metadata.icc), curveOf(metadata.icc)]).toEqual(['GRAY', curveOf(icc)])
    expect(notes).toEqual([expect.stringContaining('RGB colour profile')])
  },
)

describe('extended XMP', () => {
  const id = '0123456789ABCDEF'.repeat(2)
  const main = xmpSegment(`<rdf:RDF><rdf:Description a:b="1" xmpNote:HasExtendedXMP="${id}"/></rdf:RDF>`)
  const long = 'x'.repeat(70_000)
  const rest = `<x:xmpmeta><rdf:RDF xmlns:c="urn:c"><rdf:Description c:d="${long}"/></rdf:RDF></x:xmpmeta>`
  const pieces = [60_000, 0].map((at) =>
    jpegSegment(
      0xe1,
      'http://ns.adobe.com/xmp/extension/\0',
      id,
      numbers(4, [rest.length, at]),
      rest.slice(at, at + 60_000),
    ),
  )
  const text = (bytes) => Buffer.from(bytes).toString()

  test('stays apart in a JPEG', async () => {
    const { image, metadata } = await decodeImage(await photo(main, ...pieces))
    const back = await roundTrip('jpeg', image, metadata)
    expect([text(back.metadata.extendedXmp), back.notes]).toEqual([rest, []])
  })

  test.each(['png', 'tiff', 'webp', 'avif'])('joins the rest in %s, with no link left', async (format) => {
    const { image, metadata } = await decodeImage(await photo(main, ...pieces))
    expect(text((await roundTrip(format, image, metadata)).metadata.xmp)).toBe(
      `<rdf:RDF><rdf:Description a:b="1"/><rdf:Description xmlns:c="urn:c" c:d="${long}"/></rdf:RDF>`,
    )
  })

  test('that lacks a piece costs a note, and its link', async () => {
    const { metadata, notes } = await decodeImage(await photo(main, pieces[0]))
    expect(text(metadata.xmp)).not.toContain('HasExtendedXMP')
    expect([metadata.extendedXmp, notes]).toEqual([undefined, [expect.stringContaining('extended part')]])
  })
})

test.each(WITH_METADATA)("Exif 3.0's text in UTF-8 reaches %s", async (format) => {
  const exif = tiff([{ 315: bytesOf('Zoë Müller\0'.replace(/[ëü]/g, (c) => Buffer.from(c).toString('latin1'))) }])
  exif.writeUInt16LE(129, exif.readUInt32LE(4) + 4)
  const { image, metadata } = await decodeImage(await photo(exifSegment(exif)))
  const artist = Directory.first((await roundTrip(format, image, metadata)).metadata.exif).fields.get(315)
  expect(Buffer.from(artist.data).toString()).toBe('Zoë Müller\0')
})

const pngWith = (...chunks) => png({ width: 1, height: 1, rows: [[0, 1]], chunks })
const webpWith = async (chunk) => riffChunk('RIFF', (await encoded('webp', ramps())).subarray(8), chunk)

test.each([
  ["an application's JPEG segment", () => photo(jpegSegment(0xec, 'Ducky\0')), /APP12 Ducky/],
  ['a video after a JPEG', async () => bytesOf(await photo(), 'ftypmp42'.repeat(200)), /follows the picture/],
  ['a PNG chunk that depends on the pixels', () => pngWith(pngChunk('caBX', 'signed')), /caBX/],
  ['an unknown WebP chunk', () => webpWith(riffChunk('C2PA', 'signed')), /C2PA/],
  ["a GIF's comment", () => bytesOf(gif().subarray(0, -1), '\x21\xfe\x02hi\0\x3b'), /comment/],
])('%s is left out with a note', async (_, file, note) => {
  expect((await decodeImage(await file())).notes).toEqual([expect.stringMatching(note)])
})

test.each([
  ['png', 'a chunk that is safe to copy', () => pngWith(pngChunk('oFFs', 'kept here')), /oFFs/],
  ['png', 'a tag held only as text', () => pngWith(pngChunk('tEXt', 'exif:Make\0kept here')), /text/],
  [
    'jpeg',
    'a path',
    () => photo(jpegSegment(0xed, 'Photoshop 3.0\0', '8BIM\x07\xd0\0\0\0\0\0\x09kept here\0')),
    /path/,
  ],
])('%s keeps %s, and another format says that it cannot', async (format, _, file, note) => {
  const { image, metadata } = await decodeImage(await file())
  expect((await encoded(format, image, metadata)).includes('kept here')).toBe(true)
  expect((await encodeImage('tiff', image, metadata)).notes).toEqual([expect.stringMatching(note)])
})

test.each([
  [[], undefined],
  [[pngChunk('gAMA', numbers(4, [45_455]))], undefined],
  [[pngChunk('gAMA', numbers(4, [100_000]))], { gamma: 1, linear: true }],
  [[pngChunk('gAMA', numbers(4, [50_000]))], { gamma: 2, linear: false }],
  [[pngChunk('gAMA', numbers(4, [100_000])), pngChunk('sRGB', [0])], { linear: false }],
  [[pngChunk('sRGB', [0]), pngChunk('cICP', [1, 8, 0, 1])], { linear: true, icc: expect.any(Uint8Array) }],
])("a PNG's chunks say what its light is (%#)", async (chunks, capture) => {
  expect((await decodeImage(pngWith(...chunks))).capture).toEqual(capture)
})
