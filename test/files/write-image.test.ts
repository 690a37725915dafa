import { expect, test } from 'vitest'
import { checkCapacity, outputFormatOf } from '../../src/files/formats/table'
import { decodeImage } from '../../src/files/read-image'
import { encodeImage } from '../../src/files/write-image'
import { noise } from './support/pictures'

test('the extension chooses the format, in any case', () => {
  expect(['a.PNG', 'a.b.JPEG', 'a.jpg', 'a.Tiff', 'a.webp'].map(outputFormatOf)).toEqual([
    'png',
    'jpeg',
    'jpeg',
    'tiff',
    'webp',
  ])
  for (const name of ['a.gif', 'png', 'a.']) expect(() => outputFormatOf(name)).toThrow(/must end in/)
})

test.each([
  ['png', { depth: 16, alpha: true }, []],
  ['tiff', { depth: 32, alpha: true, channels: 1 }, []],
  ['jpeg', { channels: 1 }, []],
  ['png', { depth: 32 }, [/floating-point.*16 bits/]],
  ['jpeg', { depth: 16, alpha: true }, [/16-bit.*8 bits/, /transparency/]],
  ['webp', { depth: 16, channels: 1 }, [/16-bit.*8 bits/, /no grey mode/]],
])('%s says what it cannot hold of %o, and leaves the raster alone', async (format, kind, expected) => {
  const image = noise(kind)
  expect((await encodeImage(format, image)).notes).toEqual(expected.map((note) => expect.stringMatching(note)))
  expect(image).toEqual(noise(kind))
})

test('floats outside 0 to 1 are clipped for PNG, with a note', async () => {
  const { parts, notes } = await encodeImage('png', {
    width: 3,
    height: 1,
    channels: 1,
    data: Float32Array.of(-1, 0.5, 2),
  })
  expect([...(await decodeImage(Buffer.concat(parts))).image.data]).toEqual([0, 32_768, 65_535])
  expect(notes).toContainEqual(expect.stringContaining('clipped'))
})

test('JPEG shows white, not the hidden colour, where a picture is clear', async () => {
  const { parts } = await encodeImage('jpeg', { ...noise(), alpha: new Uint8Array(13 * 7) })
  expect(new Set((await decodeImage(Buffer.concat(parts))).image.data)).toEqual(new Set([255]))
})

test('a picture too large for a format can be refused before any work', async () => {
  const wide = noise({ width: 16_384, height: 1 })
  expect(() => checkCapacity('a.webp', wide)).toThrow(/a\.webp: .*16383 pixels a side.*PNG or TIFF/)
  expect(() => checkCapacity('a.png', wide)).not.toThrow()
  await expect(encodeImage('webp', wide)).rejects.toThrow(/16383/)
})
