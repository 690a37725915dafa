import { truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { decodeImage, readImageFile, readImageHeader } from '../../src/files/read-image'
import { scratchFolder } from '../support/bundle'
import { dng, extent, fits, heic, hevcItem } from './support/formats'
import { bmp, bytesOf, gif, jpegSegment, numbers, page, png, riffChunk, tiff } from './support/handmade'
import { encoded, noise, ramps } from './support/pictures'

const folder = scratchFolder()
const saved = (name, bytes) => (writeFileSync(join(folder, name), bytes), join(folder, name))

const FILES = {
  png: await encoded('png', ramps()),
  jpeg: await encoded('jpeg', ramps()),
  tiff: await encoded('tiff', ramps()),
  webp: await encoded('webp', ramps()),
  bmp: bmp({ width: 4, height: 2, bits: 24, pixels: Buffer.alloc(24) }),
  gif: gif(),
  heic: heic(),
  avif: await encoded('avif', ramps()),
  fits: await encoded('fits', ramps({ width: 40, height: 24 })),
}

test.each(Object.keys(FILES))('%s is known by its content, whatever its name', async (format) => {
  const path = saved(`${format}.JPG`, FILES[format])
  const { image, ...file } = await readImageFile(path)
  expect(file.format).toBe(format)
  expect(await readImageHeader(path)).toMatchObject({
    format,
    width: image.width,
    height: image.height,
    channels: 3,
    depth: 8,
  })
})

test.each(Object.keys(FILES))('%s cut short at any byte is refused, by name', async (format) => {
  const file = FILES[format]
  // A TIFF ends with the offset of a next page, which the first can do without.
  for (let length = 0; length < file.length - (format === 'tiff' ? 4 : 0); length++) {
    await expect(decodeImage(file.subarray(0, length)), `${length} bytes`).rejects.toThrow(/cut short|empty|is not a/)
  }
  const path = saved(`cut.${format}`, file.subarray(0, file.length - 10))
  await expect(readImageFile(path)).rejects.toThrow(`${path}: the file is cut short`)
})

const preview = page(1, 1, [[0]], { 254: 1, 271: 'NIKON CORPORATION' })

test.each([
  ['JPEG XL', bytesOf([0xff, 0x0a]), /JPEG XL.*convert it to PNG, TIFF or JPEG/],
  ['CR2', bytesOf('II*\0\x10\0\0\0CR\x02\0'), /camera raw.*Canon CR2.*16-bit TIFF/],
  ['CR3', bytesOf('\0\0\0\x18ftypcrx '), /camera raw.*Canon CR3/],
  ['RAF', bytesOf('FUJIFILMCCD-RAW 0201'), /camera raw.*Fujifilm RAF/],
  ['DNG', tiff([{ ...preview, 50706: bytesOf([1, 4, 0, 0]) }]), /camera raw.*DNG/],
  ['NEF', tiff([{ ...preview, 330: { directory: { 262: 32803 } } }]), /camera raw.*Nikon NEF/],
  ['text', bytesOf('BMW and other cars'), /not a PNG, JPEG, .*HEIC, .* image/],
])('%s is named for what it is', async (name, bytes, message) => {
  await expect(readImageFile(saved(name, bytes))).rejects.toThrow(message)
})

const claiming = (width, height) => {
  const item = hevcItem(1, [() => 0])
  return heic([{ ...item, properties: [item.properties[0], extent(width, height)] }])
}

const headers = (width, height) => ({
  png: png({ width, height }),
  jpeg: bytesOf([0xff, 0xd8], jpegSegment(0xc0, [8], numbers(2, [height, width]), [1, 1, 0x11, 0]), [0xff, 0xd9]),
  tiff: tiff([page(width, height, [[0]])]),
  webp: riffChunk('RIFF', 'WEBP', riffChunk('VP8X', [0, 0, 0, 0], numbers(3, [width - 1, height - 1], 'LE'))),
  bmp: bmp({ width, height, bits: 24, pixels: [] }),
  gif: bytesOf('GIF89a', numbers(2, [width, height], 'LE')),
  heic: claiming(width, height),
  avif: Buffer.from(claiming(width, height).toString('latin1').replaceAll('heic', 'avif'), 'latin1'),
  fits: fits({ axes: [width, height] }),
  raw: dng({ tags: { 256: width, 257: height } }),
})

test.each([...Object.keys(FILES), 'raw'])(
  '%s past the limit is refused from its header, and 150 MP is not',
  async (format) => {
    await expect(decodeImage(headers(20_000, 20_000)[format])).rejects.toThrow(
      /20000×20000 pixels.*limit is 200 megapixels/,
    )
    expect(await readImageHeader(saved('large', headers(15_000, 10_000)[format]))).toMatchObject({ width: 15_000 })
  },
)

test('a long file is refused by its start, before its length counts', async () => {
  const path = saved('long.png', png({ width: 70_000, height: 1 }))
  truncateSync(path, 2 ** 20)
  await expect(readImageFile(path)).rejects.toThrow(/70000×1 pixels/)
})

test('a header at the end of a long file is found', async () => {
  const path = saved('long.tif', await encoded('tiff', noise({ width: 400, height: 300, depth: 16 })))
  expect(await readImageHeader(path)).toMatchObject({ width: 400, depth: 16 })
})

test('a long raw file is known by its tags, wherever they are', async () => {
  const path = saved('long.dng', dng({ width: 480, height: 320 }))
  expect([await readImageHeader(path), await readImageFile(path)]).toMatchObject([{ format: 'raw' }, { format: 'raw' }])
})

test('a missing file and a folder get plain messages', async () => {
  await expect(readImageFile(join(folder, 'none.png'))).rejects.toThrow(
    /none\.png cannot be read: there is no such file/,
  )
  await expect(readImageFile(folder)).rejects.toThrow(/it is a folder/)
})
