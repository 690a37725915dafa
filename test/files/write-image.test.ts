import { expect, test } from 'vitest'
import { defaultOutputFormat } from '../../src/contract/formats'
import { checkCapacity, outputFormatOf } from '../../src/files/formats/table'
import { decodeImage } from '../../src/files/read-image'
import { encodeImage } from '../../src/files/write-image'
import { profile } from './support/handmade'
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

const ramp = (Type, from, to) => ({
  width: 2001,
  height: 1,
  channels: 1,
  data: Type.from({ length: 2001 }, (_, i) => from + ((to - from) * i) / 2000),
})

async function written(format, image, metadata) {
  const { parts, notes } = await encodeImage(format, image, metadata)
  return {
    data: (await decodeImage(Buffer.concat(parts))).image.data,
    scaled: notes.some((note) => /scaled/.test(note)),
  }
}

test.each([
  ['png', Float32Array, 0, 255, 65_535],
  ['png', Float32Array, -50, 7e6, 65_535],
  ['jpeg', Float32Array, 0, 1e-5, 255],
  ['jpeg', Uint16Array, 0, 4095, 255],
])('%s gets %o counts from %d to %d scaled to fit, with a note', async (format, Type, from, to, full) => {
  const { data, scaled } = await written(format, ramp(Type, from, to))
  expect([data[0], data[1000] / full, data[2000], scaled]).toEqual([0, expect.closeTo(0.5, 2), full, true])
})

test('one bright star does not leave a JPEG black, and is not clipped in a PNG', async () => {
  const sky = ramp(Float32Array, 0, 100)
  sky.data[0] = 50_000
  expect((await written('jpeg', sky)).data[1000]).toBeGreaterThan(120)
  expect((await written('png', sky)).data[1000]).toBe(Math.round(65_535 / 1000))
})

test('what is no counts, or fits as it is, is not scaled', async () => {
  const lamp = ramp(Float32Array, 0, 1)
  lamp.data[2000] = 80
  const dark = ramp(Uint16Array, 0, 4095)
  const results = [
    await written('png', lamp),
    await written('png', dark),
    await written('jpeg', dark, { icc: profile('GRAY') }),
  ]
  expect(results.map(({ scaled }) => scaled)).toEqual([false, false, false])
})

test('a lower JPEG quality gives a smaller file, and the default is 95', async () => {
  const file = async (jpegQuality) =>
    Buffer.concat((await encodeImage('jpeg', noise(), {}, { threads: 1, jpegQuality })).parts)
  expect((await file(50)).length).toBeLessThan((await file(95)).length)
  expect(await file(undefined)).toEqual(await file(95))
})

test.each([
  [{ format: 'heic', depth: 8 }, 'jpeg'],
  [{ format: 'avif', depth: 16 }, 'png'],
  [{ format: 'heic', depth: 8, hasAlpha: true }, 'png'],
  [{ format: 'raw' }, 'tiff'],
  [{ format: 'fits' }, 'fits'],
  [{ format: 'gif' }, 'png'],
])('%o is written as %s unless another format is asked for', (input, format) => {
  expect(defaultOutputFormat(input)).toBe(format)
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
