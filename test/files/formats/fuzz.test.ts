import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { crc32, deflateSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { InputError } from '../../../src/contract/errors'
import { FileFault } from '../../../src/files/faults'
import { OUTPUT_FORMATS } from '../../../src/contract/formats'
import { measuredKernel } from '../../../src/files/kernel/measured'
import { parseTables } from '../../../src/files/kernel/parse'
import { decodeImage, headerOf } from '../../../src/files/read-image'
import { readSettingsFile } from '../../../src/files/settings-file'
import { decodeText } from '../../../src/files/text'
import { Random } from '../../../src/solver/random'
import { scratchFolder } from '../../support/bundle'
import { dng, fits, heic } from '../support/formats'
import * as make from '../support/handmade'
import { encoded, noise, roundTrip } from '../support/pictures'

// Whatever the bytes, a parser gives a sound result or a message meant for the user. FUZZ_ROUNDS makes a longer run.
const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 300)
/** A mutated header may honestly ask for a picture that takes seconds. */
const MOST_PIXELS = 100_000

const BINARY_TOKENS = [[0], [1], [2], [5], [16], [0x7f], [0x80], [0xff], [0xff, 0xff, 0xff, 0xff], [0, 0, 0, 0]]
const TEXT_TOKENS = [...',;.\t\n "-#%[]{}:e0', '1e999', 'nan', '\ufeff', 'null', '"__proto__":1,'].map((text) => [
  ...Buffer.from(text),
])

function mutated(original, tokens, random) {
  const below = (count) => Math.floor(random.uniform() * count)
  const bytes = [...original]
  for (let changes = 1 + below(3); changes > 0; changes--) {
    const [at, token] = [below(bytes.length), tokens[below(tokens.length)]]
    const change = below(8)
    if (change < 3) bytes.splice(at, token.length, ...token)
    else if (change < 6) bytes[at] ^= 1 << below(8)
    else if (change < 7) bytes.splice(at, 0, ...token)
    else bytes.splice(at, 1 + below(8))
  }
  return Buffer.from(bytes)
}

/** Counts on both outcomes, so that a run which never gets past the first check fails. */
async function fuzz(original, tokens, check) {
  const outcomes = new Set()
  for (let seed = 0; seed < ROUNDS; seed++) {
    try {
      await check(mutated(original, tokens, new Random(seed)), seed)
      outcomes.add('read')
    } catch (error) {
      if (!(error instanceof FileFault || error instanceof InputError))
        throw new Error(`Seed ${seed}`, { cause: error })
      outcomes.add('refused')
    }
  }
  expect(outcomes).toEqual(new Set(['read', 'refused']))
}

/** Lets a mutation get past the checksums of a PNG. */
function withChecksums(file) {
  for (let at = 8; at + 12 <= file.length && at + 12 + file.readUInt32BE(at) <= file.length;) {
    const end = at + 8 + file.readUInt32BE(at)
    file.writeUInt32BE(crc32(file.subarray(at + 4, end)), end)
    at = end + 4
  }
  return file
}

const small = noise({ width: 5, height: 4, alpha: true })
const metadata = {
  exif: make.cameraExif(6),
  icc: make.profile('RGB ', 48),
  xmp: make.bytesOf('<a tiff:Orientation="6"/>'),
  resolution: { x: 300, y: 300, unit: 'inch' },
}
const iptc = make.jpegSegment(0xed, 'Photoshop 3.0\0', '8BIM\x04\x04\0\0\0\0\0\x02ab')
const paletteChunks = [
  make.pngChunk('PLTE', [1, 2, 3, 4, 5, 6]),
  make.pngChunk('tRNS', [9]),
  make.pngChunk('zTXt', 'Raw profile type exif\0\0', deflateSync('\nexif\n2\n4949')),
]

const IMAGES = {
  'PNG with metadata': await encoded('png', small, metadata),
  'interlaced PNG with a palette': make.png({
    width: 3,
    height: 3,
    bits: 1,
    colourType: 3,
    interlace: 1,
    rows: [Buffer.alloc(12, 1)],
    chunks: paletteChunks,
  }),
  JPEG: make.withSegments(make.flatJpeg([200, 50, 60]), make.jpegSegment(0xe1, 'Exif\0\0', metadata.exif), iptc),
  'TIFF with metadata': await encoded('tiff', small, metadata),
  'TIFF in LZW tiles': make.tiff(
    [
      make.page(3, 2, Array(4).fill(make.lzw(Buffer.alloc(8, 1))), {
        258: 16,
        259: 5,
        277: 2,
        284: 2,
        317: 2,
        322: 2,
        323: 2,
        338: 1,
      }),
    ],
    'BE',
  ),
  'TIFF with a palette': make.tiff([
    make.page(8, 2, [[255, 7]], { 258: 1, 259: 32773, 262: 3, 278: 2, 320: [1, 2, 3, 4, 5, 6] }),
    { 254: 1 },
  ]),
  'TIFF of floats': make.tiff([
    make.page(2, 1, [deflateSync(Buffer.alloc(32, 1))], { 258: 32, 259: 8, 317: 3, 339: 3 }),
  ]),
  'TIFF of JPEG': make.tiff([make.page(8, 8, [make.flatJpeg([200])], { 259: 7 })]),
  'TIFF of fax': make.tiff([make.page(6, 1, [[0x2f, 0x40]], { 258: 1, 259: 4, 292: 0 })]),
  'WebP with metadata': await encoded('webp', small, metadata),
  'animated WebP': make.animatedWebp(await encoded('webp', small), small),
  BMP: make.bmp({ width: 2, height: 1, bits: 16, pixels: [1, 2, 3, 4], masks: [0xf00, 0xf0, 0xf, 0xf000] }),
  GIF: make.gif(2),
  HEIC: heic(),
  'AVIF with metadata': await encoded('avif', small, metadata),
  DNG: dng({ width: 24, height: 24 }),
  FITS: fits({ axes: [3, 2], values: [1, 2, 3, 4, 5, 6], cards: { BZERO: 1, BLANK: 2 } }),
}

test.each(Object.keys(IMAGES))('%s', async (name) => {
  await fuzz(IMAGES[name], BINARY_TOKENS, async (mutant, seed) => {
    const bytes = name.includes('PNG') ? withChecksums(mutant) : mutant
    const header = await headerOf(bytes)
    if (header.width * header.height > MOST_PIXELS) return
    const before = Buffer.from(bytes)
    const { image, metadata } = await decodeImage(bytes)
    const pixels = header.width * header.height
    expect([image.width * image.height, image.data.length / image.channels, image.alpha?.length ?? pixels]).toEqual([
      pixels,
      pixels,
      pixels,
    ])
    expect(image.data.every(Number.isFinite) && bytes.equals(before)).toBe(true)
    // What was read can be written, and is not turned again.
    const format = OUTPUT_FORMATS[seed % OUTPUT_FORMATS.length]
    if (Math.max(image.width, image.height) < 1000) {
      await expect(roundTrip(format, image, metadata)).resolves.toMatchObject({ image: { width: image.width } })
    }
  })
})

test.each([
  '# title\n0.1 0.2\n0.3 0.4\n',
  '"";"a";"b"\n"1";0,1;2\n"2";3;0,4',
  'k = np.array([[1, 2],\n [3, 4]])',
  '0,1,2\n.1,.2,.3',
])('kernel text %j', async (text) => {
  await fuzz(Buffer.from(text), TEXT_TOKENS, (bytes) => {
    const { width, height, values } = measuredKernel(parseTables(decodeText(bytes)).slice(0, 1)).kernel
    expect(values.length).toBe(width * height)
    expect(values.reduce((sum, value) => sum + value)).toBeCloseTo(1, 8)
  })
})

const settingsPath = join(scratchFolder(), 'settings.json')

test('settings', async () => {
  const settings = {
    kernel: 'motion:length=15,angle=30',
    secondKernel: { type: 'matrix', rows: [[1, 2]] },
    lambda: 0.5,
  }
  await fuzz(Buffer.from(JSON.stringify({ formatVersion: 1, settings }, null, 2)), TEXT_TOKENS, async (bytes) => {
    writeFileSync(settingsPath, bytes)
    expect((await readSettingsFile(settingsPath)).kernel.type).toBeTypeOf('string')
  })
})
