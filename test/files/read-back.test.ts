import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { allocateSamples, convertSamples, depthOf, fullScale } from '../../src/contract/raster'
import { readItems } from '../../src/files/formats/heif/items'
import { stripsOf } from '../../src/files/formats/jpeg/strips'
import { encodeStack } from '../../src/files/formats/tiff/encode'
import { decodeImage } from '../../src/files/read-image'
import { scratchFolder } from '../support/bundle'
import { astropy, imagej, lacks, run } from '../support/readers'
import { saved } from '../support/stacks'
import { page, tiff } from './support/handmade'
import { encoded, largestDifference, noise } from './support/pictures'

// Every writer at a size where it works in strips, parts or tiles, read back by this program and by another.

const scratch = scratchFolder()

/** Smooth enough for a lossy format, and with no two strips or tiles alike. */
function slopes({ width, height, channels, depth }) {
  const data = allocateSamples(depth, width * height * channels)
  const full = fullScale(data)
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      for (let c = 0; c < channels; c++) data[i++] = full * (0.1 + (0.3 * x) / width + (0.4 * y) / height + 0.08 * c)
    }
  }
  return { width, height, channels, data }
}

/** The colour or the alpha of a file as ImageMagick reads it. */
function magick(path, layout, depth) {
  const [kind, Type] = [
    layout === 'alpha' ? ['-alpha', 'extract'] : ['-alpha', 'off'],
    depth === 8 ? Uint8Array : Uint16Array,
  ]
  const bytes = run(
    'convert-im6',
    path,
    ...kind,
    '-depth',
    depth,
    '-endian',
    'LSB',
    layout === 'rgb' ? 'rgb:-' : 'gray:-',
  )
  return new Type(new Uint8Array(bytes).buffer)
}

test.skipIf(lacks('imagemagick')).each([
  ['png', { depth: 16, alpha: true }],
  ['png', { depth: 8, channels: 1 }],
  ['tiff', { depth: 8, alpha: true }],
  ['tiff', { depth: 16 }],
  ['tiff', { depth: 16, channels: 1 }],
  ['webp', { depth: 8 }],
])('%s of %o comes back exactly from several strips', async (format, kind) => {
  const image = noise({ width: 1031, height: 523, ...kind })
  const file = await encoded(format, image)
  const path = saved(scratch, file, `.${format}`)
  expect(largestDifference((await decodeImage(file)).image.data, image.data)).toBe(0)
  expect(largestDifference(magick(path, image.channels === 3 ? 'rgb' : 'grey', kind.depth), image.data)).toBe(0)
  if (image.alpha) expect(largestDifference(magick(path, 'alpha', kind.depth), image.alpha)).toBe(0)
})

test.skipIf(lacks('imagemagick'))('JPEG comes back from several strips', async () => {
  const image = slopes({ width: 1531, height: 1403, channels: 3, depth: 8 })
  const file = await encoded('jpeg', image)
  expect(stripsOf(image).length).toBeGreaterThan(1)
  expect(largestDifference((await decodeImage(file)).image.data, image.data)).toBeLessThan(4)
  expect(largestDifference(magick(saved(scratch, file, '.jpg'), 'rgb', 8), image.data)).toBeLessThan(4)
})

test.skipIf(lacks('astropy'))('FITS comes back from several parts', async () => {
  const image = noise({ width: 1031, height: 1021, depth: 16 })
  const file = await encoded('fits', image)
  const path = saved(scratch, file, '.fits')
  const script =
    "data = fits.getdata(sys.argv[1]); data.transpose(1, 2, 0).astype('<u2').tofile(sys.argv[2]); print(list(data.shape))"
  expect(astropy(script, path, `${path}.raw`)).toEqual([3, 1021, 1031])
  expect(readFileSync(`${path}.raw`).equals(Buffer.from(image.data.buffer))).toBe(true)
  expect(largestDifference((await decodeImage(file)).image.data, image.data)).toBe(0)
})

test.skipIf(lacks('avifdec') || lacks('imagemagick'))(
  'an AVIF grid whose alpha is opaque in most tiles comes back whole',
  async () => {
    const [width, height] = [4099, 4097]
    const alpha = new Uint8Array(width * height).fill(255).fill(77, width * 4000)
    const image = { ...slopes({ width, height, channels: 1, depth: 8 }), alpha }
    const file = await encoded('avif', image)
    const back = (await decodeImage(file)).image
    expect([readItems(file).primary.type, back.width, back.height]).toEqual(['grid', width, height])
    expect(largestDifference(back.data, image.data)).toBeLessThan(4)
    expect(largestDifference(back.alpha, alpha)).toBe(0)

    const path = saved(scratch, file, '.avif')
    // The planes as they are coded: with no conversion to do, this takes a tenth of the time.
    expect(String(run('avifdec', path, `${path}.y4m`))).toMatch(/Alpha +: Not premultiplied/)
    expect(largestDifference(readFileSync(`${path}.y4m`).subarray(-width * height), image.data)).toBeLessThan(4)
  },
)

test.skipIf(lacks('avifdec') || lacks('imagemagick')).each([8, 16])(
  'the alpha of an AVIF of depth %i is exact for avifdec',
  async (depth) => {
    const alpha = convertSamples(noise({ width: 70, height: 40, channels: 1 }).data, depth)
    const path = saved(
      scratch,
      await encoded('avif', { ...slopes({ width: 70, height: 40, channels: 3, depth }), alpha }),
      '.avif',
    )
    run('avifdec', path, `${path}.png`)
    // Half a step of ten bits.
    expect(largestDifference(magick(`${path}.png`, 'alpha', depthOf(alpha)), alpha)).toBeLessThanOrEqual(
      depth === 8 ? 0 : 33,
    )
  },
)

describe.skipIf(lacks('imagej'))('ImageJ', () => {
  const planesOf = ({ data, channels }) =>
    Array.from({ length: channels }, (_, c) => data.filter((_, i) => i % channels === c))

  async function stacked(pages, metadata) {
    const parts = []
    const each = pages.map((planes) => ({ planes, metadata }))
    for await (const part of encodeStack(each, { threads: 1, sampleBytes: 0 })) parts.push(part)
    return Buffer.concat(parts)
  }

  test('shows the values of grey and colour TIFFs, planar or not, alone or in a stack', async () => {
    const tags = { 262: 2, 277: 3, 284: 2, 270: '{"shape": [3, 1, 1]}' }
    const planar = (await decodeImage(tiff([page(1, 1, [[1], [2], [3]], tags)]))).metadata
    // Odd sides, so that a strip ends on an odd byte; the first is several strips.
    const picture = (kind) => noise({ width: 41, height: 31, ...kind })
    const cases = [
      ['16-bit colour in strips', [picture({ depth: 16, width: 301, height: 301 })]],
      ['8-bit colour', [picture({ depth: 8 })]],
      ...[8, 16, 32].map((depth) => [`${depth}-bit grey`, [picture({ depth, channels: 1 })]]),
      ...[8, 16].flatMap((depth) => [
        [`${depth}-bit planar colour`, [picture({ depth })], planar],
        [`a stack of ${depth}-bit colour`, [picture({ depth }), picture({ depth, seed: 2 })]],
        [`a stack of ${depth}-bit grey`, [1, 2].map((seed) => picture({ depth, channels: 1, seed }))],
      ]),
    ]
    const files = cases.map(([, images, metadata = {}]) =>
      images.length > 1
        ? stacked(
            images.map((image) => [image]),
            metadata,
          )
        : encoded('tiff', images[0], metadata),
    )
    const shown = imagej((await Promise.all(files)).map((file) => saved(scratch, file)))
    const wrong = cases.filter(([, images], i) =>
      images.flatMap(planesOf).some((plane, p) => !(largestDifference(plane, shown[i]?.[p] ?? []) < 1e-6)),
    )
    expect(wrong.map(([name]) => name)).toEqual([])
  })
})
