import { describe, expect, test } from 'vitest'
import { leavesAlone } from '../../src/contract/estimate'
import { displacement } from '../../src/contract/field'
import { decodeMask, encodeMask } from '../../src/contract/mask'
import { withDepth } from '../../src/contract/raster'
import { parseSettings } from '../../src/contract/settings'
import { readImageFile } from '../../src/files/read-image'
import { extentOf, likeness } from '../../src/imaging/blind/kernel-shape'
import { encoderOf, SRGB, toLight } from '../../src/imaging/camera/curve'
import { buildKernel } from '../../src/imaging/operators/kernels'
import { defaultSecondKernel, settingsAfter } from '../../src/jobs/restore/choose-kernels'
import { estimateBlur } from '../../src/jobs/restore/find-blur'
import { Random } from '../../src/solver/random'
import { blurred, convolved, flat, hook } from '../support/blurred'
import { testPool } from '../support/bundle'
import { leaves, scene } from '../support/pictures'

const pool = testPool()
const like = (a, b) => likeness(buildKernel(a), buildKernel(b))
const mapped = (image, value) => ({
  ...image,
  data: image.data.map((own, i) => value(i % image.width, Math.floor(i / image.width), own)),
})
const find = (image, options = {}, varying = 'auto') => estimateBlur(pool, image, options, {}, { varying })

test('a long shake in a large picture is found like a short one in a small picture', async () => {
  const zoom = 7
  const small = scene(200, 170)
  const large = mapped(
    flat(200 * zoom, 170 * zoom),
    (x, y) => small.data[Math.floor(y / zoom) * 200 + Math.floor(x / zoom)],
  )
  const rows = Array.from({ length: 101 }, () => Array(101).fill(0))
  for (let t = 0; t <= 1; t += 0.002) rows[Math.round(100 * t)][Math.round(15 + 150 * (t - 0.35) ** 2)]++
  const truth = { type: 'matrix', rows }
  const estimate = await find(blurred(large, truth, 0.005), {}, 'off')
  expect(estimate.verdict).toBe('blurred')
  expect(extentOf(buildKernel(estimate.kernel))).toBeGreaterThan(90)
  expect(like(estimate.kernel, truth)).toBeGreaterThan(0.6)
})

test('a double image is found, though its edges are steep', async () => {
  const twice = {
    type: 'matrix',
    rows: [
      [0.6, 0, 0, 0, 0, 0, 0],
      [0, 0, 0, 0, 0, 0, 0],
      [0, 0, 0, 0, 0, 0, 0.4],
    ],
  }
  const estimate = await find(blurred(scene(220, 200), twice), {}, 'off')
  expect(estimate.verdict).toBe('blurred')
  expect(like(estimate.kernel, twice)).toBeGreaterThan(0.85)
})

/** A night with lamps of this σ, shaken by the hook. */
function shakenLamps(sigma) {
  const random = new Random(4)
  const night = withDepth(flat(300, 260, 3), 32)
  for (let lamp = 0; lamp < 14; lamp++) {
    night.data[Math.floor(random.between(20, 240)) * 300 + Math.floor(random.between(20, 280))] = random.between(4, 30)
  }
  const lamps = sigma ? convolved(night, { type: 'gaussian', sigma }) : night
  const linear = withDepth(blurred(lamps, hook, 0.002), 32)
  return withDepth({ ...linear, data: linear.data.map(encoderOf(SRGB)) }, 8)
}

test('clipped lamps give the kernel without being pointed at', async () => {
  const estimate = await find(shakenLamps(0), {}, 'off')
  expect(estimate.verdict).toBe('blurred')
  expect(like(estimate.kernel, hook)).toBeGreaterThan(0.9)
})

test("the lamps' own width is not taken for blur", async () => {
  const estimate = await find(shakenLamps(0.8), {}, 'off')
  expect(estimate.verdict).toBe('blurred')
  expect(like(estimate.kernel, hook)).toBeGreaterThan(0.9)
})

test('a real motion is found where all but a small subject is plain wall', async () => {
  const { verdict, kernel } = await find((await readImageFile('resources/samples/clock-motion.png')).image)
  expect([verdict, kernel.type]).toEqual(['blurred', 'motion'])
  expect(Math.abs(kernel.length - 36)).toBeLessThan(3)
})

test('a sharp lattice is left alone, and searched only on request', async () => {
  const wall = mapped(flat(240, 200), (x, y) =>
    (y + x / 9) % 14 < 3 || (x + 13 * Math.floor((y + x / 9) / 14)) % 26 < 3 ? 60 : 180,
  )
  const estimate = await find(blurred(wall, { type: 'box', size: 1 }))
  expect(estimate.verdict).toBe('sharp')
  const searched = await find(blurred(wall, { type: 'box', size: 1 }), { model: 'shake' })
  expect(searched.verdict).toBe('sharp')
  expect(searched.runnersUp.length).toBeGreaterThan(0)
})

describe('a turning camera', () => {
  const sharp = leaves(600, 420, 2)
  const poses = Array.from({ length: 24 }, (_, i) => (i - 11.5) / 23).map((t) => [9 * t, 4 * t, 1.5 * t, 1])
  const lights = Float32Array.from(sharp.data, (value) => toLight(SRGB, value / 255))
  const pixel = (x, y) => lights[Math.max(0, Math.min(419, y)) * 600 + Math.max(0, Math.min(599, x))]
  const turned = mapped(sharp, (x, y) => {
    let sum = 0
    for (const pose of poses) {
      const [across, down] = displacement(pose, x - 299.5, y - 209.5)
      const [left, top] = [Math.floor(x - across), Math.floor(y - down)]
      const row = (at) => pixel(left, at) + (x - across - left) * (pixel(left + 1, at) - pixel(left, at))
      sum += row(top) + (y - down - top) * (row(top + 1) - row(top))
    }
    return Math.round(255 * encoderOf(SRGB)(sum / poses.length))
  })
  const shot = blurred(turned, { type: 'box', size: 1 }, 0.005)
  const covariance = (list, a, b) =>
    list.reduce((sum, pose) => sum + pose[3] * pose[a] * pose[b], 0) / list.reduce((sum, pose) => sum + pose[3], 0)

  test('gets a field with its roll, turning the right way', async () => {
    const estimate = await find(shot)
    expect(leavesAlone(estimate)).toBe(false)
    expect(covariance(estimate.field.poses, 2, 2) / covariance(poses, 2, 2)).toBeCloseTo(1, 0)
    expect(covariance(estimate.field.poses, 0, 2) / covariance(poses, 0, 2)).toBeCloseTo(1, 0)
    expect(settingsAfter(estimate, parseSettings({})).field).toEqual(estimate.field)
  })

  test('gets none when that is switched off, nor does a camera that only shifted', async () => {
    expect((await find(shot, {}, 'off')).field).toBeUndefined()
    expect((await find(blurred(leaves(300, 240), hook))).field).toBeUndefined()
  })
})

describe('a subject', () => {
  const [ground, figure] = [leaves(400, 320, 5), leaves(400, 320, 6)]
  const isInside = (x, y) => Math.hypot((x - 220) / 120, (y - 160) / 100) < 1
  const over = (spec) => {
    const [still, moved] = [blurred(ground, { type: 'box', size: 1 }, 0.005), blurred(figure, spec, 0.005)]
    return mapped(still, (x, y, own) => (isInside(x, y) ? moved.data[y * 400 + x] : own))
  }
  const motion = { type: 'motion', length: 15, angle: 30 }

  test('gives its blur inside a mask of any size', async () => {
    const mask = encodeMask(mapped(flat(100, 80), (x, y) => (isInside(4 * x + 2, 4 * y + 2) ? 1 : 0)))
    expect(like((await find(over(motion), { mask })).kernel, motion)).toBeGreaterThan(0.85)
  })

  test('is found unaided', async () => {
    const { regions } = await find(over(motion))
    expect(like(regions[0].kernel, motion)).toBeGreaterThan(0.85)
    const { data } = decodeMask(regions[0].mask, ground)
    const count = (test) => data.filter((marked, i) => test(marked > 0, isInside(i % 400, Math.floor(i / 400)))).length
    expect(count((marked, inside) => marked && inside) / count((marked, inside) => marked || inside)).toBeGreaterThan(
      0.6,
    )
  })

  test('is not a part that is out of focus', async () => {
    expect(await find(over({ type: 'disk', radius: 5 }))).toMatchObject({ verdict: 'sharp' })
  })
})

describe('the guard', () => {
  test('of a disk is a smaller disk, and of a path the same path', () => {
    expect(defaultSecondKernel('kernel', { type: 'disk', radius: 4 })).toEqual({ type: 'disk', radius: 3.4 })
    const guard = defaultSecondKernel('kernel', hook)
    expect(extentOf(buildKernel(guard))).toBe(extentOf(buildKernel(hook)))
    expect(like(guard, hook)).toBeGreaterThan(0.9)
  })

  test('joins a doubtful disk, but not a doubtful path', () => {
    const after = (kernel) => settingsAfter({ verdict: 'doubtful', kernel }, parseSettings({})).second
    expect([after({ type: 'disk', radius: 4 }), after(hook)]).toEqual(['kernel', 'none'])
  })
})
