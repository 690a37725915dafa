import { Jimp } from 'jimp'
import { describe, expect, test } from 'vitest'
import { decodeImage } from '../../../src/files/read-image'
import { encodeImage } from '../../../src/files/write-image'
import { greyInkProfile } from '../support/formats'
import { bytesOf, flatJpeg, jpegSegment, profile, withSegments } from '../support/handmade'
import { encoded, largestDifference, noise, ramps, roundTrip } from '../support/pictures'

describe('reading', () => {
  test('a file from another encoder gives its picture', async () => {
    const image = ramps()
    const rgba = Buffer.alloc(40 * 24 * 4, 255).map((_, i) => (i % 4 < 3 ? image.data[i - (i >> 2)] : 255))
    const file = await Jimp.fromBitmap({ width: 40, height: 24, data: rgba }).getBuffer('image/jpeg')
    expect(largestDifference((await decodeImage(file)).image.data, image.data)).toBeLessThan(5)
  })

  test('grey stays grey', async () => {
    expect((await decodeImage(flatJpeg([200]))).image).toEqual({
      width: 8,
      height: 8,
      channels: 1,
      data: new Uint8Array(64).fill(200),
    })
  })

  test('CMYK without a usable profile becomes RGB by the plain formula, and says so', async () => {
    const icc = jpegSegment(0xe2, 'ICC_PROFILE\0\x01\x01', profile('CMYK'))
    // Adobe stores inks inverted: 255 is none.
    const { image, metadata, notes } = await decodeImage(
      withSegments(flatJpeg([255, 51, 204, 204], { adobe: true }), icc),
    )
    expect(largestDifference(image.data.subarray(0, 3), [204, 41, 163])).toBeLessThanOrEqual(1)
    expect(metadata.icc).toBeUndefined()
    expect(notes).toEqual([expect.stringContaining('CMYK colour profile'), expect.stringContaining('converted to RGB')])
  })

  test('CMYK is converted through its profile', async () => {
    const icc = jpegSegment(0xe2, 'ICC_PROFILE\0\x01\x01', greyInkProfile())
    const { image, metadata, notes } = await decodeImage(
      withSegments(flatJpeg([1, 255, 255, 255], { adobe: true }), icc),
    )
    expect(largestDifference(image.data.subarray(0, 3), [119, 119, 119])).toBeLessThanOrEqual(1)
    expect([metadata.icc, notes]).toEqual([undefined, [expect.stringContaining('through its profile')]])
  })

  describe.each([
    ['padding before the end marker', bytesOf(Buffer.alloc(16), [0xff, 0xd9])],
    ['a trailer in its place', bytesOf('\0\0\x01\x0aImage_UTC_Data1500000000000SEFH', Buffer.alloc(20), 'SEFT')],
    ['a trailer that looks like markers', bytesOf('a preview follows here \xff\xd8\xff\xc0\0\x02')],
  ])('%s', (name, ending) => {
    test('gives the very pixels of the regular file', async () => {
      const file = await encoded('jpeg', noise({ width: 64, height: 70 }))
      expect((await decodeImage(bytesOf(file.subarray(0, -2), ending))).image).toEqual((await decodeImage(file)).image)
    })

    test('does not hide that a file is cut short', async () => {
      const file = await encoded('jpeg', noise({ width: 64, height: 64 }))
      await expect(decodeImage(bytesOf(file.subarray(0, -3000), ending))).rejects.toThrow(/cut short|damaged/)
    })
  })

  test('an unfinished download that is filled up with zeros is refused', async () => {
    const file = await encoded('jpeg', noise({ width: 64, height: 64 }))
    await expect(decodeImage(bytesOf(file.subarray(0, -500), Buffer.alloc(5000)))).rejects.toThrow(/cut short/)
  })

  test('a progressive file is not whole after its first scan, whatever follows', async () => {
    const file = flatJpeg([200], { spectrum: [0, 0, 0] })
    file[file.indexOf(bytesOf([0xff, 0xc0])) + 1] = 0xc2
    expect((await decodeImage(file)).image.data[0]).toBe(200)
    await expect(decodeImage(bytesOf(file.subarray(0, -2), 'a trailer of some length'))).rejects.toThrow(/cut short/)
  })

  test('a 30 MP JPEG is not refused for memory', async () => {
    const [width, height] = [6720, 4480]
    const data = new Uint8Array(width * height * 3).fill(200, (width * height * 3) / 2)
    const { image } = await roundTrip('jpeg', { width, height, channels: 3, data })
    expect([image.width, image.height, image.data[0], image.data.at(-1)]).toEqual([width, height, 0, 200])
  })

  test('a scan that breaks off is refused, even if an end marker follows', async () => {
    const file = await encoded('jpeg', noise({ width: 64, height: 64 }))
    await expect(decodeImage(bytesOf(file.subarray(0, 3000), [0xff, 0xd9]))).rejects.toThrow(/damaged/)
  })

  test("cameras' slips are passed over: a wrong scan header, a trailer, stray bytes after the scan", async () => {
    const phone = await decodeImage(bytesOf(flatJpeg([200], { spectrum: [0, 0, 0] }), 'a video'))
    expect([phone.image.data[0], phone.notes]).toEqual([200, []])
    const webcam = await decodeImage(bytesOf(flatJpeg([200]).subarray(0, -2), Buffer.alloc(40, 1), [0xff, 0xd9]))
    expect([webcam.image.data[0], webcam.notes]).toEqual([200, [expect.stringContaining('irregular')]])
  })

  test('further pictures in the file are mentioned', async () => {
    const { notes } = await decodeImage(withSegments(flatJpeg([200]), jpegSegment(0xe2, 'MPF\0')))
    expect(notes).toEqual([expect.stringContaining('only the first is used')])
  })
})

describe('writing', () => {
  test.each([
    [1, 1],
    [3, 70],
    [70, 3],
    [17, 64],
    [41, 700],
  ])('%i×%i pixels come back, from another decoder too', async (width, height) => {
    for (const channels of [1, 3]) {
      const image = ramps({ width, height, channels })
      const file = await encoded('jpeg', image)
      const { image: back, notes } = await decodeImage(file)
      expect([back.width, back.height, back.channels, notes]).toEqual([width, height, channels, []])
      expect(largestDifference(back.data, image.data)).toBeLessThan(8)
      const theirs = (await Jimp.fromBuffer(file)).bitmap.data.filter((_, i) => i % 4 < channels)
      expect(largestDifference(theirs, back.data)).toBeLessThan(5)
    }
  })

  test('detail of one pixel survives, in colour too, though the file is larger than the samples', async () => {
    for (const channels of [1, 3]) {
      const image = noise({ width: 200, height: 100, channels })
      image.data = image.data.map((value) => (value < 128 ? 0 : 255))
      expect(largestDifference((await roundTrip('jpeg', image)).image.data, image.data)).toBeLessThan(30)
    }
  })

  test("comments and IPTC data stay, but not Photoshop's thumbnail", async () => {
    const [thumbnail, iptc] = ['8BIM\x04\x0c\0\0\0\0\0\x03old\0', '8BIM\x04\x04\0\0\0\0\0\x06credit']
    const segments = [jpegSegment(0xed, 'Photoshop 3.0\0', thumbnail, iptc), jpegSegment(0xfe, 'A comment')]
    const { image, metadata } = await decodeImage(withSegments(flatJpeg([200]), ...segments))
    expect(
      (await encoded('jpeg', image, metadata)).includes(
        bytesOf(jpegSegment(0xed, 'Photoshop 3.0\0', iptc), segments[1]),
      ),
    ).toBe(true)
  })

  test('metadata too large for a segment is left out, with a note', async () => {
    const { notes } = await encodeImage('jpeg', ramps(), { xmp: new Uint8Array(70_000) })
    expect(notes).toEqual(['The XMP data is too large for JPEG and was left out.'])
  })
})
