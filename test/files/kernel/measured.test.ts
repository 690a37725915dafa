import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { readMeasuredKernel } from '../../../src/files/kernel/file'
import { measuredKernel } from '../../../src/files/kernel/measured'
import { mapped, sumOf, tableOf, valueAt } from '../../../src/files/kernel/table'
import { buildKernel } from '../../../src/imaging/operators/kernels'
import { Random } from '../../../src/solver/random'
import { scratchFolder } from '../../support/bundle'
import { page, tiff } from '../support/handmade'
import { encoded } from '../support/pictures'

const folder = scratchFolder()
const gaussian = (sigma, size) => buildKernel({ type: 'gaussian', sigma, size })
const peakOf = ({ values }) => values.reduce((a, b) => Math.max(a, b))
const fromCentre = (table, x, y) => valueAt(table, x + (table.width >> 1), y + (table.height >> 1))

/** With a peak of 1, its centre at (x, y) from that of the frame. */
function framed(kernel, width, height = width, x = 0, y = 0) {
  const peak = peakOf(kernel)
  return tableOf({ width, height }, (i, j) => fromCentre(kernel, i - (width >> 1) - x, j - (height >> 1) - y) / peak)
}

function photographed(table, { offset, peak, noise, seed = 1 }) {
  const random = new Random(seed)
  return mapped(table, (value) => Math.round(offset + peak * value + noise * random.normal()))
}

/** As `numpy.fft.ifftshift` does. */
function wrapped(table) {
  const { width, height } = table
  return tableOf(table, (x, y) => valueAt(table, (x + (width >> 1)) % width, (y + (height >> 1)) % height))
}

/** The share of the light that lies elsewhere. */
function misplaced(found, truth) {
  const difference = tableOf({ width: 301, height: 301 }, (x, y) =>
    Math.abs(fromCentre(found, x - 150, y - 150) - fromCentre(truth, x - 150, y - 150)),
  )
  return sumOf(difference.values) / 2
}

const hook = buildKernel({
  type: 'matrix',
  rows: [
    [0, 0, 0, 0, 3, 0, 0],
    [0, 0, 0, 2, 0, 2, 0],
    [0, 0, 0, 4, 0, 0, 1],
    [1, 2, 3, 2, 0, 0, 0],
    [1, 0, 0, 0, 0, 0, 0],
    [2, 0, 0, 0, 0, 0, 0],
  ],
})
const SHAPES = Object.entries({
  gaussian: gaussian(2),
  disk: buildKernel({ type: 'disk', radius: 4 }),
  line: buildKernel({ type: 'motion', length: 11, angle: 0 }),
  diagonal: buildKernel({ type: 'motion', length: 11, angle: 135 }),
  hook,
})

describe.each(SHAPES)('a %s', (_name, truth) => {
  function expectRead(table, note, tolerance) {
    const { kernel, notes } = measuredKernel([table])
    expect(misplaced(kernel, truth)).toBeLessThan(tolerance)
    expect(notes.join(' ')).toMatch(note)
    expect(notes.join(' ')).not.toMatch(/shift/)
  }

  test.each([
    [21, 100, 3],
    [33, 100, 3],
    [64, 2000, 20],
    [300, 100, 10],
  ])('in a frame of %i, on an offset of %i with noise %i', (side, offset, noise) => {
    expectRead(photographed(framed(truth, side), { offset, peak: 3000, noise }), /background/, 0.04)
  })

  test('in noise that was clipped at zero, or mostly rounded away', () => {
    const frame = photographed(framed(truth, 96), { offset: 0, peak: 3000, noise: 8 })
    expectRead(
      mapped(frame, (value) => Math.max(0, value)),
      /noise/,
      0.04,
    )
    expectRead(photographed(framed(truth, 96), { offset: 12, peak: 200, noise: 0.5 }), /background/, 0.04)
  })

  test('in noise around zero, beside a hot pixel and a faint second bead', () => {
    const frame = photographed(framed(truth, 96), { offset: 0, peak: 3000, noise: 8 })
    frame.values[500] = 9000
    framed(gaussian(1), 96, 96, 30, -20).values.forEach((value, i) => (frame.values[i] += 60 * value))
    expectRead(frame, /noise/, 0.04)
  })

  test.each([
    [33, 33],
    [32, 48],
    [512, 512],
  ])('centred at the corner of %i×%i', (width, height) => {
    expectRead(wrapped(framed(truth, width, height)), /corner/, 2e-4)
  })

  test('at the corner and on an offset', () => {
    const frame = photographed(wrapped(framed(truth, 40)), { offset: 100, peak: 3000, noise: 3 })
    expectRead(frame, /corner.*background/, 0.02)
  })

  test.each([128, 512])('padded to %i', (side) => expectRead(framed(truth, side), /hold its light/, 2e-4))

  test('far from the middle of a large frame', () => {
    const { kernel, notes } = measuredKernel([framed(truth, 700, 340, -300, 150)])
    expect(Math.min(...[0, 1].map((y) => misplaced(framed(kernel, 31, 31, 0, -y), framed(truth, 31))))).toBeLessThan(
      0.01,
    )
    expect(notes.join(' ')).toMatch(/300 pixels to the left and 1(49|50) pixels down from the middle/)
  })

  test('black on white', () => {
    expectRead(photographed(framed(truth, 25), { offset: 255, peak: -255, noise: 0 }), /inverted/, 0.01)
  })
})

const airy = (x, y) => {
  const r = 0.9 * Math.hypot(x, y)
  // J₁ by its integral.
  const bessel =
    sumOf(
      new Float64Array(100).map((_, i) =>
        Math.cos(((i + 0.5) * Math.PI) / 100 - r * Math.sin(((i + 0.5) * Math.PI) / 100)),
      ),
    ) / 100
  return r === 0 ? 1 : ((2 * bessel) / r) ** 2
}
const square = (side, valueOf) =>
  tableOf({ width: side, height: side }, (x, y) => valueOf(x - (side >> 1), y - (side >> 1)))

test.each([
  ...[1, 2, 4, 10, 50].flatMap((sigma) =>
    [7, 8, 9, 25].map((size) => [`a Gaussian of ${sigma} cut to ${size}`, gaussian(sigma, size)]),
  ),
  ...[1.01, 2.5].map((beta) => [`a Moffat of β ${beta}`, buildKernel({ type: 'moffat', fwhm: 3, beta, size: 31 })]),
  ...[3, 3.5, 4.4, 12].map((radius) => [`a disk of ${radius}`, buildKernel({ type: 'disk', radius })]),
  ...SHAPES,
  ['a box', buildKernel({ type: 'box', size: 9 })],
  ['a box with soft edges', square(9, (x, y) => (Math.abs(x) === 4 ? 0.5 : 1) * (Math.abs(y) === 4 ? 0.5 : 1))],
  ['a box without corners', square(9, (x, y) => Number(Math.abs(x * y) < 16))],
  ['a ring', square(15, (x, y) => Number(Math.abs(Math.hypot(x, y) - 6.5) < 1))],
  ['an Airy pattern', square(41, airy)],
  ['a double image', square(11, (x, y) => (x === y && Math.abs(x) === 5 ? 10 + x / 5 : 0))],
  ['a peak on a small box', square(3, (x, y) => (x === 0 && y === 0 ? 4 : 1))],
])('%s is a kernel as it stands', (_name, table) => {
  const sum = sumOf(table.values)
  expect(measuredKernel([table])).toEqual({ kernel: mapped(table, (value) => value / sum), notes: [] })
})

test('so is every line, disk, Gaussian and Moffat that can be named', () => {
  const random = new Random(5)
  const specs = Array.from({ length: 150 }, () => [
    { type: 'motion', length: random.between(1, 40), angle: random.between(0, 180) },
    { type: 'disk', radius: random.between(0.5, 15) },
    { type: 'gaussian', sigma: random.between(0.3, 8), size: Math.round(random.between(3, 40)) },
    {
      type: 'moffat',
      fwhm: random.between(1, 8),
      beta: random.between(1.1, 5),
      size: Math.round(random.between(3, 40)),
    },
  ]).flat()
  expect(specs.filter((spec) => measuredKernel([buildKernel(spec)]).notes.length > 0)).toEqual([])
})

test('a bead that is cropped close loses its offset too', () => {
  const frame = photographed(framed(gaussian(2), 15), { offset: 100, peak: 3000, noise: 3 })
  expect(misplaced(measuredKernel([frame]).kernel, gaussian(2))).toBeLessThan(0.02)
})

test('an off-centre kernel stays where it is, with a note of the shift', () => {
  const { kernel, notes } = measuredKernel([framed(gaussian(2), 33, 33, 5, -3)])
  expect(fromCentre(kernel, 5, -3)).toBe(peakOf(kernel))
  expect(notes).toEqual([
    'The kernel is off centre, so the restored picture will shift by 5 pixels to the left and 3 pixels down.',
  ])
})

test('an uneven ground does not become part of the kernel', () => {
  const frame = photographed(framed(gaussian(2), 64), { offset: 200, peak: 3000, noise: 1 })
  const { kernel } = measuredKernel([mapped(frame, (value, i) => value + (i % 64) / 8)])
  expect(kernel.width).toBeLessThan(21)
  expect(misplaced(kernel, gaussian(2))).toBeLessThan(0.01)
})

test('wings that pass the limit are cut there', () => {
  const { kernel } = measuredKernel([square(700, (x, y) => (1 + (x * x + y * y) / 16) ** -1.5)])
  expect([kernel.width, kernel.height]).toEqual([511, 511])
})

describe('in colour', () => {
  async function readColours(tables) {
    const data = new Float32Array(3 * tables[0].values.length).map((_, i) => tables[i % 3].values[Math.floor(i / 3)])
    const path = join(folder, 'colour.tif')
    writeFileSync(path, await encoded('tiff', { width: 33, height: 33, channels: 3, data }, {}))
    return readMeasuredKernel(path)
  }
  const bead = (sigma, peak, seed) => photographed(framed(gaussian(sigma), 33), { offset: 100, peak, noise: 3, seed })

  test('each colour has its own kernel', async () => {
    const sigmas = [2.5, 2, 1.2]
    const { kernel, channels, notes } = await readColours(sigmas.map((sigma, i) => bead(sigma, 1000 * (i + 1), i)))
    sigmas.forEach((sigma, i) => expect(misplaced(channels[i], gaussian(sigma))).toBeLessThan(0.02))
    expect(channels.map(({ width, height }) => [width, height])).toEqual(Array(3).fill([kernel.width, kernel.height]))
    expect(notes.join(' ')).toMatch(/each colour has its own/)
    const forStack = await readMeasuredKernel(join(folder, 'colour.tif'), { channel: 2, channels: 3 })
    expect(forStack).toEqual({ kernel: channels[2], notes })
  })

  test.each([
    ['a tint', [3000, 2000, 1000]],
    ['a green bead', [0, 3000, 0]],
  ])('%s is one kernel', async (_name, peaks) => {
    const { kernel, channels } = await readColours(peaks.map((peak, i) => bead(2, peak, i)))
    expect(channels).toBeUndefined()
    expect(misplaced(kernel, gaussian(2))).toBeLessThan(0.02)
  })
})

describe('a TIFF stack', () => {
  /** A list of widths for each slice, one for each channel. */
  function stackOf(slices) {
    const description = `ImageJ=1.54\nimages=${slices.flat().length}\nchannels=${slices[0].length}\nslices=${slices.length}\n`
    const pages = slices.flat().map((sigma) => {
      const { values } = photographed(framed(gaussian(sigma), 25), { offset: 20, peak: 230 / sigma, noise: 0 })
      return page(25, 25, [Buffer.from([...values])], { 270: description })
    })
    writeFileSync(join(folder, 'stack.tif'), tiff(pages))
    return join(folder, 'stack.tif')
  }

  test('gives each channel its own plane in focus', async () => {
    const path = stackOf([
      [3, 2.5],
      [1, 2],
      [2, 1.5],
      [3, 2],
    ])
    const second = await readMeasuredKernel(path, { channel: 1, channels: 2 })
    expect(misplaced(second.kernel, gaussian(1.5))).toBeLessThan(0.02)
    expect(second.notes[0]).toMatch(/slice 3 of 4, channel 2 of 2/)
    expect(misplaced((await readMeasuredKernel(path)).kernel, gaussian(1))).toBeLessThan(0.02)
  })

  test('of three channels is red, green and blue', async () => {
    const { channels } = await readMeasuredKernel(
      stackOf([
        [2, 2.5, 1],
        [3, 1.5, 2],
      ]),
    )
    for (const [i, sigma] of [2, 1.5, 1].entries()) expect(misplaced(channels[i], gaussian(sigma))).toBeLessThan(0.02)
  })
})

describe('as text', () => {
  const textOf = ({ width, height, values }) =>
    Array.from({ length: height }, (_, y) => `${values.subarray(y * width, (y + 1) * width).join(' ')}\n`).join('')
  function readText(text) {
    writeFileSync(join(folder, 'kernel.txt'), text)
    return readMeasuredKernel(join(folder, 'kernel.txt'))
  }

  test('a table is read as an image is', async () => {
    const frame = photographed(wrapped(framed(gaussian(2), 300)), { offset: 100, peak: 3000, noise: 3 })
    const { kernel, notes } = await readText(textOf(frame))
    expect(misplaced(kernel, gaussian(2))).toBeLessThan(0.02)
    expect(notes).toHaveLength(3)
  })

  test.each([
    ['the same light', (sigma) => 3000 / sigma ** 2],
    ['the same peak', () => 3000],
  ])('of a stack whose planes have %s, the one in focus is taken', async (_name, peakFor) => {
    const planes = [40, 4, 2.5, 1.5, 2, 3].map((sigma, seed) =>
      photographed(framed(gaussian(sigma), 33), { offset: 100, peak: peakFor(sigma), noise: 3, seed }),
    )
    const { kernel, notes } = await readText(planes.map(textOf).join('\n'))
    expect(misplaced(kernel, gaussian(1.5))).toBeLessThan(0.02)
    expect(notes[0]).toBe('The kernel file is a stack, and the plane in focus is used: page 4 of 6.')
  })
})
