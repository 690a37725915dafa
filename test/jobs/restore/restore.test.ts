import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { parseKernelSpec } from '../../../src/contract/kernel-spec'
import { METHODS } from '../../../src/contract/methods'
import { cropRaster, withDepth } from '../../../src/contract/raster'
import { degrade } from '../../../src/imaging/tiles/degrade'
import { buildKernel } from '../../../src/imaging/operators/kernels'
import { psnr } from '../../../src/imaging/metrics'
import { saveImage } from '../../../src/jobs/image-files'
import { blurred } from '../../support/blurred'
import { scratchFolder, testPool } from '../../support/bundle'
import { scene } from '../../support/pictures'
import { restoreWith } from '../../support/restoring'

const pool = testPool()
const single = testPool(1)
const folder = scratchFolder()
const MOTION = parseKernelSpec('motion:length=9,angle=30')
const MARGIN = 8

const inner = (image) =>
  cropRaster(image, { x: MARGIN, y: MARGIN, width: image.width - 2 * MARGIN, height: image.height - 2 * MARGIN })

/** A photograph of a scene that goes on past its edges. */
function photograph(world, { kernel = MOTION, noise = 0.01, depth = 8, linear = false } = {}) {
  const blurred = degrade(world, { kernel: buildKernel(kernel), extension: 'reflect', linear, noise, seed: 1 })
  return { image: withDepth(inner(blurred), depth), reference: withDepth(inner(world), depth) }
}

const restore = (pictures, settings = {}, request = {}, controls = {}, on = pool) =>
  restoreWith(on, pictures, { kernel: MOTION, ...settings }, request, controls)

const grey = photograph(scene(113, 90))
const colour = photograph(scene(90, 81, 3))

describe('with nothing to tune but the blur', () => {
  it.each([
    ['grey', grey],
    ['colour', colour],
  ])('restores a %s picture and raises no alarm', async (_, pictures) => {
    const { run, gain, report } = await restore(pictures)
    expect([run.status, run.warnings]).toEqual(['converged', []])
    expect(gain).toBeGreaterThan(6)
    expect(report.settings.noise / 0.01).toBeCloseTo(1, 0)
    expect(Object.values(report.settings)).not.toContain('auto')
  })

  it('gains more from nearly noiseless 16-bit data', async () => {
    const { gain, image } = await restore(photograph(scene(113, 90), { noise: 2e-4, depth: 16 }))
    expect(image.data).toBeInstanceOf(Uint16Array)
    expect(gain).toBeGreaterThan(14)
  })

  it('does better with the unknown boundary than with a wrong one', async () => {
    const [unknown, periodic] = await Promise.all(
      ['unknown', 'periodic'].map((boundary) => restore(grey, { boundary })),
    )
    expect(unknown.gain).toBeGreaterThan(periodic.gain + 3)
  })

  it.each([{ precision: 'f64' }, { acceleration: 'off' }, { backtracking: true, ellRatio: 0.1 }])(
    'restores with %j too',
    async (settings) => {
      const { gain, run } = await restore(colour, settings)
      expect(gain).toBeGreaterThan(3)
      expect(run.warnings).toEqual([])
    },
  )

  it('restores with the Haar prior too, if less well', async () => {
    const { gain, run } = await restore(grey, { prior: 'haar' })
    expect(gain).toBeGreaterThan(1)
    expect(run.warnings).toEqual([])
  })

  it('repeats itself from the settings of its report', async () => {
    const first = await restore(grey, { quality: 'best', sharpness: 1 })
    expect((await restore(grey, first.report.settings)).image).toEqual(first.image)
  })

  it.each([{}, { precision: 'f64', boundary: 'reflect' }])(
    'marks the passes of the best quality, and counts none as a rise (%j)',
    async (settings) => {
      const { run, gain } = await restore({ image: colour.reference }, { quality: 'best', simulate: true, ...settings })
      expect(run.passStarts).toHaveLength(1)
      expect(run.objectives).toHaveLength(run.iterations + 1)
      expect(run.warnings).toEqual([])
      expect(gain).toBeGreaterThan(3)
    },
  )
})

describe('second objectives', () => {
  it('a narrower kernel guards against an overestimate', async () => {
    const pictures = photograph(scene(113, 90), { kernel: { type: 'disk', radius: 4 } })
    const kernel = { type: 'disk', radius: 4.8 }
    const [alone, guarded] = await Promise.all(
      ['none', 'kernel'].map((second) => restore(pictures, { kernel, second })),
    )
    expect(guarded.report.settings.secondKernel).toEqual({ type: 'disk', radius: 4.08 })
    expect(guarded.gain).toBeGreaterThan(alone.gain + 2)
    expect(guarded.run.warnings).toEqual([])
  })

  it('a sharp, noisy exposure adds detail, and a grey one is left out of a colour picture', async () => {
    const secondImage = join(folder, 'short.png')
    const short = photograph(scene(113, 90), { kernel: { type: 'box', size: 1 }, noise: 0.05 })
    await saveImage(pool, secondImage, short.image, { overwrite: false })
    const both = await restore(grey, { second: 'exposure', secondImage })
    expect(both.gain).toBeGreaterThan((await restore(grey)).gain + 0.3)
    expect(both.run.warnings).toEqual([])
    const { report } = await restore(colour, { second: 'exposure', secondImage })
    expect(report.notes).toEqual([expect.stringMatching(/short.png was left out: it is grey/)])
  })

  it.each(['prior', 'kernel'])('the paper’s method lowers both objectives with %s', async (second) => {
    const { run, gain } = await restore(grey, { second, iterations: 40 }, { compare: ['weak'] })
    run.objectives.at(-1).forEach((value, i) => expect(value).toBeLessThan(0.8 * run.objectives[0][i]))
    expect(gain).toBeGreaterThan(1)
  })
})

describe('what real pictures have', () => {
  it('clipped highlights ring less than if they were taken at their word', async () => {
    const world = withDepth(scene(96, 96), 32)
    for (let y = 44; y < 52; y++) world.data.fill(4, y * 96 + 44, y * 96 + 52)
    const pictures = photograph(world, { kernel: { type: 'disk', radius: 4 } })
    const settings = { kernel: { type: 'disk', radius: 4 } }
    // With one brighter sample in a corner, the flat top is no longer the highest value.
    const unclipped = withDepth(pictures.image, 32)
    unclipped.data[0] = 1.1
    const naive = await restore({ ...pictures, image: unclipped }, { ...settings, camera: 'off' })
    expect((await restore(pictures, settings)).run.psnr).toBeGreaterThan(
      psnr(withDepth(naive.image, 8), pictures.reference) + 1,
    )
  })

  it.each([0, 1])('a float image that is %i all over stays so', async (level) => {
    const image = { width: 40, height: 30, channels: 3, data: new Float32Array(3600).fill(level) }
    for (const settings of [{ quality: 'best' }, { second: 'kernel', linear: true }, { lambda: 0, noise: 0 }]) {
      const { image: restored, run } = await restore({ image }, settings)
      expect(restored.data.every((value) => Math.abs(value - level) < 1e-3)).toBe(true)
      expect(run.objectives.flat().every(Number.isFinite)).toBe(true)
    }
  })

  it('hidden colour changes no visible pixel, and is kept', async () => {
    const { width, height } = colour.image
    const alpha = new Uint8Array(width * height).map((_, i) =>
      i < 3 * width || Math.abs((i % width) - 30) < 9 ? 0 : 255,
    )
    const hidden = (i) => alpha[Math.floor(i / 3)] === 0
    const [black, white] = await Promise.all(
      [0, 255].map((level) =>
        restore({ image: { ...colour.image, alpha, data: colour.image.data.map((v, i) => (hidden(i) ? level : v)) } }),
      ),
    )
    expect(white.image.data).toEqual(black.image.data.map((value, i) => (hidden(i) ? 255 : value)))
    expect(white.image.alpha).toEqual(alpha)
  })

  it('light that was blurred linearly is restored better in linear light', async () => {
    const pictures = photograph(scene(113, 90), { linear: true, noise: 0.003 })
    const [encoded, linear] = await Promise.all(
      [{ light: 'encoded' }, { linear: true }].map((given) => restore(pictures, given)),
    )
    expect(linear.gain).toBeGreaterThan(encoded.gain + 2)
  })

  it('an image smaller than its kernel is refused, unless nothing is to be done', async () => {
    const image = scene(5, 4)
    await expect(restore({ image })).rejects.toThrow('test.png is 5×4, smaller than its 9×7 kernel')
    expect((await restore({ image }, { iterations: 0 })).image).toEqual(image)
  })
})

describe('a kernel that is a little off', () => {
  const pictures = photograph(scene(860, 200), { kernel: parseKernelSpec('motion:length=15,angle=0'), noise: 0.002 })
  const kernel = parseKernelSpec('motion:length=16,angle=2')

  it('is noticed, and rings less than if it were trusted', async () => {
    const [allowed, trusted] = await Promise.all(
      ['auto', 0].map((kernelError) => restore(pictures, { kernel, kernelError })),
    )
    expect(allowed.report.settings.kernelError).toBeGreaterThan(0)
    expect(allowed.gain).toBeGreaterThan(trusted.gain + 1)
    expect([allowed.run.status, allowed.run.warnings]).toEqual(['converged', []])
  })

  it('gives one picture from its report, and across the cut between tiles', async () => {
    const whole = await restore(pictures, { kernel })
    expect(whole.report.tiles).toBe(2)
    expect((await restore(pictures, whole.report.settings)).image).toEqual(whole.image)
    const region = { x: 380, y: 50, width: 84, height: 80 }
    const preview = await restore(pictures, { kernel }, { region })
    expect(psnr(preview.image, cropRaster(whole.image, region))).toBeGreaterThan(45)
  })

  it('earns no remark, unlike one that is plainly wrong and must not be taken for noise', async () => {
    const wrong = parseKernelSpec('motion:length=25,angle=90')
    const [near, far] = await Promise.all([kernel, wrong].map((spec) => restore(pictures, { kernel: spec })))
    expect([near.report.notes, far.report.notes]).toEqual([[], [expect.stringContaining('no trace of this kernel')]])
    expect(far.report.settings.noise).toBeLessThan(0.005)
  })

  it('is taken as given when methods are compared', async () => {
    const { report } = await restore(pictures, { kernel, kernelError: 0.1, iterations: 1 }, { compare: ['pgm'] })
    expect(report.settings.kernelError).toBe(0)
  })
})

describe('a large image', () => {
  const large = photograph(scene(900, 120))

  it('is the same on any number of threads, and shows no seam', async () => {
    const [one, two] = [await restore(large, {}, {}, {}, single), await restore(large)]
    expect(two.report.tiles).toBe(2)
    expect([one.image, one.run.objectives]).toEqual([two.image, two.run.objectives])
    // A preview across the cut is one tile.
    const region = { x: 400, y: 10, width: 84, height: 80 }
    const preview = await restore(large, {}, { region })
    expect(preview.report.settings).toEqual(two.report.settings)
    expect(psnr(preview.image, cropRaster(two.image, region))).toBeGreaterThan(52)
  })

  it('shows no ripples along a cut under a long blur', async () => {
    const kernel = parseKernelSpec('motion:length=61,angle=0')
    const world = scene(700, 70)
    // Ripples start at a cut through detail, and show in a smooth sky.
    for (let i = 0; i < world.data.length; i++) if (Math.abs((i % 700) - 350) < 40) world.data[i] = 100 + (i % 700) / 10
    const region = { x: 320, y: 10, width: 60, height: 50 }
    const { image } = await restore({ image: blurred(world, kernel, 0.003) }, { kernel }, { region })
    expect(psnr(image, cropRaster(world, region))).toBeGreaterThan(38)
  })

  it('can be cancelled, and has streamed its trace', async () => {
    const controller = new AbortController()
    const onEvent = (event) => event.type === 'progress' && event.trace.objectives.length > 1 && controller.abort()
    const endless = { iterations: 100_000, tolerance: 0 }
    const { report } = await restore(grey, endless, { compare: METHODS }, { signal: controller.signal, onEvent })
    expect(report.runs.map(({ status }) => status)).toEqual(Array(4).fill('cancelled'))
    expect(report.runs[0].iterations).toBeGreaterThan(0)
  })
})
