import { describe, expect, it } from 'vitest'
import { UNMEASURED } from '../../../src/contract/capture'
import { parseKernelSpec } from '../../../src/contract/kernel-spec'
import { METHODS } from '../../../src/contract/methods'
import { withDepth } from '../../../src/contract/raster'
import { gammaCurve } from '../../../src/imaging/camera/curve'
import { likeliestLight } from '../../../src/imaging/camera/light'
import { survey } from '../../../src/imaging/camera/survey'
import { psnr } from '../../../src/imaging/metrics'
import { buildKernel, matrixSpec } from '../../../src/imaging/operators/kernels'
import { degrade } from '../../../src/imaging/tiles/degrade'
import { Random } from '../../../src/solver/random'
import { testPool } from '../../support/bundle'
import { onDate, painted, scattered } from '../../support/flawed'
import { scene } from '../../support/pictures'
import { restoreWith } from '../../support/restoring'

const pool = testPool()
const DISK = parseKernelSpec('disk:radius=3')
const MOTION = parseKernelSpec('motion:length=11,angle=30')
const shoot = (world, { kernel = DISK, noise = 0.004, linear = false } = {}) =>
  degrade(world, { kernel: buildKernel(kernel), extension: 'reflect', linear, noise, seed: 1 })
const restore = (image, reference, settings, request) =>
  restoreWith(pool, { image, reference }, { kernel: DISK, ...settings }, request)

const world = withDepth(scene(150, 130), 32)
const shot = shoot(world)

describe('pixels that were never blurred or never measured', () => {
  const flawed = (image, value, isOn) => painted(image, (x, y) => (isOn(x, y) ? value : undefined))

  it.each([
    ['a frame', (x, y) => x < 9 || x > 140 || y < 9 || y > 120],
    ['a stamp', (x, y) => onDate(x - 30, y - 100)],
  ])('%s does not ring, and comes back as it was', async (name, isOn) => {
    const [image, reference] = [shot, world].map((one) => flawed(withDepth(one, 8), 250, isOn))
    const [aware, naive] = await Promise.all(['auto', 'off'].map((camera) => restore(image, reference, { camera })))
    expect(aware.gain).toBeGreaterThan(Math.max(3, naive.gain + 5))
    expect(flawed(aware.image, 250, isOn)).toEqual(aware.image)
    expect(aware.report.notes).toEqual([expect.stringContaining(name)])
  })

  it.each([
    ['hot pixels', 1, scattered(world, 20)],
    ['a dead column', 0, (x) => x === 70],
    ['values that were NaN', UNMEASURED, (x, y) => x === 20 || (Math.abs(x - 80) < 2 && Math.abs(y - 60) < 2)],
  ])('%s cost next to nothing, and are filled in', async (_, value, isOn) => {
    const [clean, { run }] = await Promise.all([shot, flawed(shot, value, isOn)].map((image) => restore(image, world)))
    expect(run.psnr).toBeGreaterThan(clean.run.psnr - 0.6)
  })

  it('a plane with no value at all comes back finite', async () => {
    const { image } = await restore(flawed(shot, UNMEASURED, () => true))
    expect(image.data.every((value) => Math.abs(value) < 1e-30)).toBe(true)
  })
})

describe('the curve', () => {
  const bold = { ...world, data: world.data.map((value) => Math.min(0.97, Math.max(0.04, 2 * value - 0.5))) }

  it.each([
    ['encoded', false, undefined],
    ['linear', true, undefined],
    ['linear', gammaCurve(1.8), { gamma: 1.8 }],
  ])('is found to be %s (%j), and the other does worse', async (light, linear, capture) => {
    const image = withDepth(shoot(bold, { kernel: MOTION, linear, noise: 0.002 }), 8)
    const other = light === 'linear' ? 'encoded' : 'linear'
    const [found, wrong] = await Promise.all(
      // False was the default, and is in every stored file.
      [{ linear: false }, { light: other }].map((given) =>
        restore(image, bold, { kernel: MOTION, ...given }, { capture }),
      ),
    )
    expect(found.report.settings.light).toBe(light)
    expect(found.gain).toBeGreaterThan(wrong.gain + 2)
  })
})

describe('the odds of linear light', () => {
  it.each([
    ['the file alone, a JPEG', 1, [0, 0], 0, true],
    ['the file alone, a PNG', 0, [0, 0], 0, false],
    ['the edges, against the file', 1, [0, 0], 3, false],
    ['the edges, against the file', 0, [0, 0], -3, true],
    ['the dips, against the edges', 0, [-1, 0], 1, true],
    ['nothing, where they disagree', 0.5, [-0.25, 0], 0, true],
  ])('follow %s: %d', (_, light, fillings, linearity, isJpeg) =>
    expect(likeliestLight(fillings, linearity, isJpeg)).toBe(light),
  )
})

describe('lights', () => {
  const isLamp = (x, y) => x % 50 >= 24 && x % 50 < 27 && y % 45 >= 20 && y % 45 < 23
  const night = painted({ ...world, data: world.data.map((value) => value / 2) }, (x, y) =>
    isLamp(x, y) ? 4 : undefined,
  )
  const streaked = withDepth(shoot(night, { kernel: MOTION, linear: true }), 8)
  const settings = { kernel: MOTION, light: 'linear' }

  it.each([...METHODS.map((method) => ({ method })), { second: 'prior' }, { quality: 'best' }])(
    'far brighter than white come back as points (%j)',
    async (more) => {
      const { image, gain, run } = await restore(streaked, withDepth(night, 8), { ...settings, ...more })
      expect(gain).toBeGreaterThan(5)
      expect(image.data.filter((value) => value > 200).length).toBeLessThan(2 * 81)
      expect(run.warnings.filter(({ kind }) => kind !== 'rose')).toEqual([])
    },
  )

  it.each([{}, { acceleration: 'off' }, { quality: 'best' }])(
    'leave no dark ring in a plain sky (%j)',
    async (more) => {
      const isStar = scattered(world, 25)
      const sky = painted(world, (x, y) => (isStar(x, y) ? 5 : 0.02))
      const kernel = parseKernelSpec('gaussian:sigma=1.5')
      const { image, gain } = await restore(shoot(sky, { kernel, noise: 5e-4 }), sky, { kernel, ...more })
      expect(Math.min(...image.data)).toBeGreaterThan(0.018)
      expect(gain).toBeGreaterThan(2)
    },
  )
})

describe('noise', () => {
  it('that grows with brightness is measured, and shows that the values are light', async () => {
    const wide = withDepth(scene(220, 200), 32)
    const counts = { ...wide, data: wide.data.map((value) => value ** 4) }
    const random = new Random(3)
    const data = shoot(counts, { noise: 0 }).data.map((value) => value + 0.02 * Math.sqrt(value) * random.normal())
    const { noise, level, growth } = survey({ fine: { ...counts, data }, bin: 1 })
    expect([noise / (0.02 * Math.sqrt(level)), growth * level].map((ratio) => Math.abs(ratio - 1) < 0.2)).toEqual([
      true,
      true,
    ])
    const [aware, naive] = await Promise.all(
      ['auto', 'off'].map((camera) => restore({ ...counts, data }, counts, { camera })),
    )
    expect(aware.report.settings.light).toBe('encoded')
    expect(aware.gain).toBeGreaterThan(naive.gain)
  })

  it('that enlarging has correlated is not sharpened', async () => {
    const kernel = parseKernelSpec('disk:radius=4')
    const random = new Random(4)
    const grains = Array.from({ length: 75 * 65 }, () => 0.01 * random.normal())
    const clean = shoot(world, { kernel, noise: 0 })
    const image = painted(clean, (x, y) => clean.data[y * 150 + x] + grains[(y >> 1) * 75 + (x >> 1)])
    expect((await restore(image, world, { kernel })).gain).toBeGreaterThan(3)
  })

  it('over full scale is refused for integers', async () => {
    await expect(restore(withDepth(shot, 8), undefined, { noise: 5 })).rejects.toThrow(
      /--noise .* from 0 to 1, for test.png/,
    )
  })
})

it.each([1e-20, 1e-5, 65_535])(
  '%d times the input gives as many times the output, and again from its report',
  async (factor) => {
    const times = (image, by) => ({ ...image, data: image.data.map((value) => value * by) })
    for (const settings of [{}, { linear: true }]) {
      const [plain, scaled] = await Promise.all(
        [shot, times(shot, factor)].map((image) => restore(image, undefined, settings)),
      )
      expect(psnr(times(scaled.image, 1 / factor), plain.image)).toBeGreaterThan(70)
      expect((await restore(times(shot, factor), undefined, scaled.report.settings)).image).toEqual(scaled.image)
    }
  },
)

it('gives each colour its own kernel', async () => {
  const colourful = withDepth(scene(90, 80, 3), 32)
  const specs = [1, 1.6, 2.2].map((sigma) => ({ type: 'gaussian', sigma, size: 13 }))
  const shots = specs.map((kernel) => shoot(colourful, { kernel }))
  const image = { ...colourful, data: colourful.data.map((_, i) => shots[i % 3].data[i]) }
  const kernel = matrixSpec(buildKernel(specs[1]), specs.map(buildKernel))
  const [own, shared] = await Promise.all([kernel, specs[1]].map((spec) => restore(image, colourful, { kernel: spec })))
  expect(own.gain).toBeGreaterThan(shared.gain + 2)
  expect((await restore(image, colourful, own.report.settings)).image).toEqual(own.image)
})

it('records the descent from the observed image through the head start', async () => {
  const { run } = await restore(shot, world, { second: 'prior' })
  const plain = (await restore(shot, world, { second: 'prior', acceleration: 'off', iterations: 1 })).run
  expect(plain.headStart).toBeUndefined()
  expect(run.headStart.length).toBeGreaterThan(10)
  // The head start's misfit counts large residuals for less.
  run.headStart[0].forEach((value, i) =>
    expect(value / plain.objectives[0][i]).toSatisfy((ratio) => ratio > 0.4 && ratio <= 1),
  )
  expect(run.headStart.at(-1)[0] / run.objectives[0][0]).toBeCloseTo(1, 1)
  expect(run.objectives[0][0]).toBeLessThan(run.headStart[0][0] / 2)
})
