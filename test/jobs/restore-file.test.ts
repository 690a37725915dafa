import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { decode as decodeIndependently } from 'tiff'
import { describe, expect, test } from 'vitest'
import { Cancelled } from '../../src/contract/errors'
import { cropRaster } from '../../src/contract/raster'
import { parseSettings } from '../../src/contract/settings'
import { readImageFile } from '../../src/files/read-image'
import { encodeImage } from '../../src/files/write-image'
import { scoresOf } from '../../src/imaging/metrics'
import { saveImage } from '../../src/jobs/image-files'
import { restoreFile } from '../../src/jobs/restore-file'
import { restoreImage } from '../../src/jobs/restore/restore'
import { restoreStack } from '../../src/jobs/stack/restore-stack'
import { fits } from '../files/support/formats'
import { numbers, page, tiff } from '../files/support/handmade'
import { blurred, flat } from '../support/blurred'
import { scratchFolder, testPool } from '../support/bundle'
import { imageJ, saved, stackOf } from '../support/stacks'

const scratch = scratchFolder()
const pool = testPool()
const { image: scene } = await readImageFile('resources/samples/cameraman-256.png')
const piece = (x, side = 32) => cropRaster(scene, { x, y: 20, width: side, height: side })
const kernel = { type: 'disk', radius: 2 }

async function restored(bytes, settings, { ending = '.tif' } = {}) {
  const input = saved(scratch, bytes)
  const output = `${input}.out${ending}`
  const report = await restoreFile(pool, { input, output, settings: parseSettings(settings) })
  return { report, output, written: readFileSync(output) }
}

describe('a stack', () => {
  test('has each plane restored as it would be alone', async () => {
    const planes = [blurred(piece(90), kernel), flat(32, 32, 0), blurred(piece(110), kernel)]
    const { report, written } = await restored(stackOf([...planes, flat(2, 2)]), { kernel })
    const settings = parseSettings({ kernel, quality: 'standard' })
    const alone = await Promise.all(planes.map((image) => restoreImage(pool, { image, name: 'plane', settings })))
    expect(decodeIndependently(written).map(({ data }) => data)).toEqual([
      ...alone.map(({ images }) => images[0].data),
      flat(2, 2).data,
    ])
    expect(report.notes).toContainEqual(expect.stringContaining('not 3-D'))
    expect(report.notes).toContainEqual(expect.stringMatching(/^In page 4 of 4: .*smaller than the kernel/))
  })

  test('has one blur found for each channel, past its empty planes', async () => {
    const sharp = piece(50, 160)
    const shots = [0, 90].map((angle) => blurred(sharp, { type: 'motion', length: 9, angle }, 0.005))
    const file = stackOf([flat(160, 160), flat(160, 160), ...shots], {
      270: imageJ({ images: 4, channels: 2, slices: 2 }),
    })
    const { report, output } = await restored(file, {})
    expect(report.stack.channels.map(({ estimate }) => estimate.plane)).toEqual([2, 3])
    for (const [channel, shot] of shots.entries()) {
      const { image } = await readImageFile(output, 2 + channel)
      expect(scoresOf(image, sharp).psnr).toBeGreaterThan(scoresOf(shot, sharp).psnr + 2)
    }
  })

  test('takes a kernel for each channel from a file with as many', async () => {
    const channels = { 270: imageJ({ images: 2, channels: 2 }) }
    const lines = [(i) => i > 20 && i < 28, (i) => i % 7 === 3].map((isOn) => ({
      ...flat(7, 7),
      data: Uint8Array.from({ length: 49 }, (_, i) => (isOn(i) ? 200 : 0)),
    }))
    const settings = { kernel: { type: 'file', path: saved(scratch, stackOf(lines, channels)) }, iterations: 0 }
    const { report } = await restored(stackOf([piece(0), piece(9)], channels), settings)
    const litRows = report.stack.channels.map(({ kernel }) => kernel.rows.filter((row) => row.some(Boolean)).length)
    expect(litRows).toEqual([1, 7])
  })

  test('is written while it is read, a few planes behind', async () => {
    const folder = scratchFolder()
    let [open, most] = [0, 0]
    const input = saved(folder, stackOf(Array(30).fill(flat(8, 8))))

    const counting = {
      threads: 2,
      run(name, ...rest) {
        if (name === 'load-image') most = Math.max(most, ++open)
        return pool.run(name, ...rest)
      },
    }
    const { stack, image } = await readImageFile(input)
    const request = { source: input, name: input, stack, first: image, settings: parseSettings({ iterations: 0 }) }
    // Each page has one strip, which starts as zlib streams do.
    for await (const part of (await restoreStack(counting, request, {})).bytes)
      if (part[0] === 0x78 && part.length > 8) open--
    expect([open, most]).toEqual([0, 3])
  })

  test('leaves no file when it is cancelled', async () => {
    const folder = scratchFolder()
    const input = saved(folder, stackOf(Array(20).fill(piece(90))))
    const stopper = new AbortController()
    const controls = { signal: stopper.signal, onEvent: ({ fraction }) => fraction > 0.1 && stopper.abort() }
    const request = { input, output: `${input}.out.tif`, settings: parseSettings({ kernel }) }
    await expect(restoreFile(pool, request, controls)).rejects.toThrow(Cancelled)
    expect([existsSync(input), readdirSync(folder).length]).toEqual([true, 1])
  })

  test('gives its first plane to another format, and says how to keep all', async () => {
    const { report } = await restored(stackOf([piece(0), piece(9)]), { iterations: 0 }, { ending: '.png' })
    expect(report.notes).toEqual([expect.stringContaining('only the first'), expect.stringContaining('TIFF keeps')])
  })
})

describe('a picture that is left alone', async () => {
  const image = flat(96, 96)
  const photo = Buffer.concat((await encodeImage('jpeg', image, {}, { threads: 1, jpegQuality: 40 })).parts)

  test('is copied in its own format, and converted to another', async () => {
    const { written, report } = await restored(photo, {}, { ending: '.jpeg' })
    expect([written, report.notes.at(-1)]).toEqual([photo, expect.stringContaining('copied unchanged')])
    expect((await readImageFile((await restored(photo, {}, { ending: '.png' })).output)).format).toBe('png')
  })

  test('is copied if it is a stack', async () => {
    const file = stackOf([image, image])
    expect((await restored(file, {})).written).toEqual(file)
  })

  test('is copied by a save that knows its file', async () => {
    const path = saved(scratch, '', '.jpg')
    await saveImage(pool, path, image, {
      overwrite: true,
      original: { source: { name: 'a', bytes: photo }, format: 'jpeg' },
    })
    expect(readFileSync(path)).toEqual(photo)
  })
})

describe('a star that outgrows its integers', () => {
  const seeing = { type: 'gaussian', sigma: 1.5 }
  const counts = Array.from({ length: 32 * 32 }, (_, i) => {
    const distance = Math.hypot((i % 32) - 16, Math.floor(i / 32) - 16)
    return Math.round(1000 + ((i * 7919) % 23) + 25_000 * Math.exp(-(distance ** 2) / 4.5))
  })
  const signed = page(32, 32, [numbers(2, counts, 'LE')], { 258: 16, 339: 2 })
  const unsigned = fits({ axes: [32, 32], values: counts.map((count) => count - 32_768), cards: { BZERO: 32_768 } })

  test.each([
    ['unsigned FITS', unsigned, '.fits', 65_535],
    ['signed TIFF', tiff([signed]), '.tif', 32_767],
    ['a stack of signed TIFF', tiff([signed, signed]), '.tif', 32_767],
  ])('gets a note in %s that says how to keep it', async (_, bytes, ending, top) => {
    const { report } = await restored(bytes, { kernel: seeing }, { ending })
    expect(report.notes).toContainEqual(expect.stringMatching(new RegExp(`past ${top},.*32-bit floating point`)))
  })

  test('is kept in a copy of floats, as the note says', async () => {
    const floats = fits({ bits: -32, axes: [32, 32], values: counts })
    const { report, output } = await restored(floats, { kernel: seeing }, { ending: '.fits' })
    expect(Math.max(...(await readImageFile(output)).image.data)).toBeGreaterThan(65_535)
    expect(report.notes.join()).not.toContain('clipped')
  })
})

test('a FITS file under gzip that is left alone is copied unpacked', async () => {
  const plain = fits({ values: Array(32 * 24).fill(100) })
  expect((await restored(gzipSync(plain), {}, { ending: '.fits' })).written).toEqual(plain)
})
