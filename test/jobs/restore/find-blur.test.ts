import { describe, expect, test } from 'vitest'
import { Cancelled, InputError } from '../../../src/contract/errors'
import { withDepth } from '../../../src/contract/raster'
import { likeness, momentsOf } from '../../../src/imaging/blind/kernel-shape'
import { buildKernel } from '../../../src/imaging/operators/kernels'
import { estimateBlur } from '../../../src/jobs/restore/find-blur'
import { Random } from '../../../src/solver/random'
import { blurred, flat, hook } from '../../support/blurred'
import { testPool } from '../../support/bundle'
import { printedPage, scene } from '../../support/pictures'

const pool = testPool()
const single = testPool(1)
const sharp = scene(144, 128)
const shaken = blurred(sharp, hook)
const NONE = { type: 'box', size: 1 }
const likeHook = ({ kernel }) => likeness(buildKernel(kernel), buildKernel(hook))

function paste(target, source, left, top) {
  for (let y = 0; y < source.height; y++) {
    target.data.set(source.data.subarray(y * source.width, (y + 1) * source.width), (top + y) * target.width + left)
  }
  return target
}

describe('camera shake', () => {
  test('is found, centred, and the same on any number of threads', async () => {
    const fractions = []
    const estimate = await estimateBlur(pool, shaken, {}, { onProgress: (fraction) => fractions.push(fraction) })
    expect(estimate).toMatchObject({ verdict: 'blurred', kernel: { type: 'matrix' } })
    expect(likeHook(estimate)).toBeGreaterThan(0.8)
    const kernel = buildKernel(estimate.kernel)
    expect(Math.abs(momentsOf(kernel).x - (kernel.width >> 1))).toBeLessThanOrEqual(0.5)
    expect(Math.abs(momentsOf(kernel).y - (kernel.height >> 1))).toBeLessThanOrEqual(0.5)
    expect(fractions).toEqual([...fractions].sort((a, b) => a - b))
    expect(fractions.at(-1)).toBe(1)
    expect(await estimateBlur(single, shaken)).toEqual(estimate)
  })

  test('is found on a printed page, whose edges stay steep', async () => {
    const estimate = await estimateBlur(pool, blurred(printedPage(400), hook))
    expect(estimate.verdict).toBe('blurred')
    expect(likeHook(estimate)).toBeGreaterThan(0.8)
  })

  test('is found in a dim 16-bit colour picture', async () => {
    const dim = withDepth(blurred(scene(128, 128, 3), hook), 16)
    dim.data = dim.data.map((value) => value / 16)
    expect(likeHook(await estimateBlur(pool, dim))).toBeGreaterThan(0.8)
  })

  test('is found beside clipped highlights', async () => {
    const bright = { ...shaken, data: shaken.data.map((value) => Math.min(255, 1.45 * value)) }
    expect(likeHook(await estimateBlur(pool, bright))).toBeGreaterThan(0.75)
  })

  test('owes nothing to the colour of transparent pixels', async () => {
    const alpha = shaken.data.map((_, i) => (i % shaken.width < 24 ? 0 : 255))
    const hiding = (value) => ({ ...shaken, alpha, data: shaken.data.map((own, i) => (alpha[i] ? own : value(i))) })
    const estimate = await estimateBlur(
      pool,
      hiding(() => 255),
      { model: 'shake' },
    )
    expect(likeHook(estimate)).toBeGreaterThan(0.8)
    expect(
      await estimateBlur(
        pool,
        hiding((i) => (i * 37) % 200),
        { model: 'shake' },
      ),
    ).toEqual(estimate)
  })

  test('stays within the size given', async () => {
    const { kernel } = await estimateBlur(pool, shaken, { model: 'shake', size: 5 })
    expect(kernel.rows.filter((row) => row.some(Boolean)).length).toBeLessThanOrEqual(5)
    expect(kernel.rows[0].filter((_, x) => kernel.rows.some((row) => row[x])).length).toBeLessThanOrEqual(5)
  })
})

describe('the model is chosen and fitted', () => {
  test.each([
    [{ type: 'disk', radius: 3.3 }, 'radius', 0.1],
    [{ type: 'motion', length: 13, angle: 125 }, 'length', 0.1],
    [{ type: 'gaussian', sigma: 2 }, 'sigma', 0.2],
  ])('%o', async (spec, size, tolerance) => {
    const { kernel } = await estimateBlur(pool, blurred(sharp, spec))
    expect(kernel.type).toBe(spec.type)
    expect(Math.abs(kernel[size] / spec[size] - 1)).toBeLessThan(tolerance)
    if (spec.angle) expect(Math.abs(kernel.angle - spec.angle)).toBeLessThan(3)
  })

  test('a wide disk, on a smaller copy', async () => {
    const { kernel } = await estimateBlur(pool, blurred(scene(340, 340), { type: 'disk', radius: 15 }, 0.003))
    expect(Math.abs(kernel.radius - 15)).toBeLessThan(1)
  })

  test('a model that does not fit is doubtful', async () => {
    const moved = blurred(sharp, { type: 'motion', length: 13, angle: 0 })
    expect(await estimateBlur(pool, moved, { model: 'disk' })).toMatchObject({
      verdict: 'doubtful',
      kernel: { type: 'disk' },
    })
  })
})

describe('nothing to undo', () => {
  test.each([
    ['a sharp picture', sharp],
    ['a sharp, noisy picture', blurred(sharp, NONE, 0.03)],
    [
      'a sharp subject on a soft background',
      paste(blurred(scene(288, 256), { type: 'disk', radius: 4 }), scene(112, 112), 80, 80),
    ],
  ])('%s is sharp', async (_, image) => {
    expect(await estimateBlur(pool, image)).toMatchObject({ verdict: 'sharp', kernel: NONE })
  })

  test.each([
    ['black', flat(80, 80, 0)],
    ['white', flat(80, 80, 255)],
    ['noise', blurred(flat(200, 150), NONE, 0.05)],
    ['a ramp', { ...flat(200, 100), data: new Uint8Array(20_000).map((_, i) => 30 + 0.7 * (i % 200)) }],
    ['a transparent picture', { ...shaken, alpha: new Uint8Array(shaken.data.length) }],
    ['one pixel', flat(1, 1)],
    ['a strip', scene(300, 9)],
  ])('%s is featureless', async (_, image) => {
    expect(await estimateBlur(pool, image)).toMatchObject({ verdict: 'featureless', kernel: NONE })
  })
})

test('small pictures of any shape get a kernel that fits in them', async () => {
  const random = new Random(3)
  for (const model of ['auto', 'shake', 'disk', 'gaussian', 'motion']) {
    for (const size of [undefined, 3, 255]) {
      const [width, height] = [0, 1].map(() => Math.floor(random.between(32, 60)))
      const estimate = await estimateBlur(pool, blurred(scene(width, height), hook), { model, size })
      const kernel = buildKernel(estimate.kernel)
      expect(kernel.values.every((value) => value >= 0)).toBe(true)
      expect(kernel.width <= width && kernel.height <= height).toBe(true)
      expect(estimate.confidence >= 0 && estimate.confidence <= 1).toBe(true)
    }
  }
})

test('a region decides which blur is found', async () => {
  const both = paste(flat(288, 128), blurred(sharp, { type: 'disk', radius: 3 }), 0, 0)
  paste(both, blurred(sharp, { type: 'disk', radius: 5 }), 144, 0)
  const estimate = await estimateBlur(pool, both, { model: 'disk', region: { x: 144, y: 0, width: 999, height: 999 } })
  expect(estimate.region).toEqual({ x: 144, y: 0, width: 144, height: 128 })
  expect(estimate.kernel.radius).toBeCloseTo(5, 0)
  await expect(estimateBlur(pool, both, { region: { x: 280, y: 0, width: 64, height: 64 } })).rejects.toThrow(
    InputError,
  )
})

describe('a point of light', () => {
  const star = (brightness) => {
    const sky = withDepth(flat(120, 90, 25), 32)
    sky.data[40 * 120 + 70] = brightness
    sky.data[28 * 120 + 55] = brightness / 2
    return blurred(sky, hook, 0.005)
  }

  test('gives its shape, without the sky or its neighbour', async () => {
    const estimate = await estimateBlur(pool, star(9), { point: { x: 72, y: 38 } })
    expect(estimate.verdict).toBe('blurred')
    expect(likeHook(estimate)).toBeGreaterThan(0.99)
  })

  test('is parted from a neighbour whose skirt touches it', async () => {
    const sky = withDepth(flat(60, 60, 25), 32)
    sky.data[30 * 60 + 30] = 10
    sky.data[30 * 60 + 40] = 6
    const seeing = { type: 'gaussian', sigma: 1.6 }
    const { kernel } = await estimateBlur(pool, blurred(sky, seeing, 0.001), { point: { x: 28, y: 30 } })
    expect(likeness(buildKernel(kernel), buildKernel(seeing))).toBeGreaterThan(0.98)
  })

  test('is doubtful when overexposed', async () => {
    const { verdict, message } = await estimateBlur(pool, star(40), { point: { x: 70, y: 40 } })
    expect([verdict, message]).toEqual(['doubtful', expect.stringContaining('overexposed')])
  })

  test('must be there', async () => {
    await expect(estimateBlur(pool, star(9), { point: { x: 10, y: 80 } })).rejects.toThrow('No point of light')
    await expect(estimateBlur(pool, star(9), { point: { x: 120, y: 5 } })).rejects.toThrow('outside the 120×90 image')
  })
})

test('cancelling stops the search short', async () => {
  const controller = new AbortController()
  let furthest = 0
  const onProgress = (fraction) => {
    furthest = fraction
    controller.abort()
  }
  await expect(estimateBlur(single, shaken, {}, { signal: controller.signal, onProgress })).rejects.toThrow(Cancelled)
  expect(furthest).toBeLessThan(0.8)
})
