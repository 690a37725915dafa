import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { cropRaster, withDepth } from '../../../src/contract/raster'
import { parseSettings } from '../../../src/contract/settings'
import { psnr } from '../../../src/imaging/metrics'
import { saveImage } from '../../../src/jobs/image-files'
import { detectBlur } from '../../../src/jobs/service/detection'
import { deblur, scratchFolder, testPool } from '../../support/bundle'
import { framed, moved, shotOf, world } from '../../support/burst'
import { painted } from '../../support/flawed'
import { leaves } from '../../support/pictures'
import { restoreWith } from '../../support/restoring'

const pool = testPool()
const folder = scratchFolder()
const [ACROSS, DOWN, SLANT] = [10, 100, 55].map((angle) => ({ type: 'motion', length: 13, angle }))
const NONE = { type: 'box', size: 1 }
const pictures = { image: shotOf(world, ACROSS), reference: framed(world) }

let count = 0
async function saved(image, name = `${++count}.png`) {
  await saveImage(pool, join(folder, name), image, { overwrite: true })
  return join(folder, name)
}
const shot = async (kernel, options, scene = world) => ({ image: await saved(shotOf(scene, kernel, options)), kernel })
const restore = (settings, request) => restoreWith(pool, pictures, { kernel: ACROSS, ...settings }, request)

describe('with their kernels given', () => {
  it('each further shot is an objective, and adds detail', async () => {
    const others = [
      await shot(DOWN, { map: moved(6.4, -4.2, 1), gain: 0.7, seed: 2 }),
      await shot(SLANT, { map: moved(-5, 3.5, -1), gain: 1.1, seed: 3 }),
    ]
    const [one, two, three] = await Promise.all([0, 1, 2].map((n) => restore({ with: others.slice(0, n) })))
    expect(two.gain).toBeGreaterThan(one.gain + 1)
    expect(three.gain).toBeGreaterThan(two.gain + 0.1)
    expect(three.run.objectives[0]).toHaveLength(3)
    expect(three.run.warnings).toEqual([])
    const learned = await Promise.all([[], others].map((shots) => restore({ with: shots, quality: 'best', rounds: 2 })))
    expect(learned[1].gain).toBeGreaterThan(learned[0].gain + 1)

    const { run } = await restore({ with: others, iterations: 10 }, { compare: ['strong'] })
    run.objectives.at(-1).forEach((value, i) => expect(value).toBeLessThan(run.objectives[0][i]))
  })

  it('a second exposure that is three pixels out of line does as much as one in line', async () => {
    const gains = []
    for (const x of [0, 3]) {
      const { image: secondImage } = await shot(NONE, { map: moved(x, 0), noise: 0.05, seed: 2 })
      gains.push((await restore({ second: 'exposure', secondImage })).gain)
    }
    expect(gains[0]).toBeGreaterThan((await restore({})).gain + 1)
    expect(gains[1]).toBeGreaterThan(gains[0] - 0.3)
  })

  it('what is only in a further shot leaves no ghost', async () => {
    const part = { x: 90, y: 70, width: 30, height: 60 }
    const isWalker = (x, y) => Math.abs(x - 137) < 15 && Math.abs(y - 132) < 30
    const crossed = painted(world, (x, y) => (isWalker(x, y) ? 0.3 : undefined))
    const results = await Promise.all([restore({}), restore({ with: [await shot(DOWN, { seed: 2 }, crossed)] })])
    const [alone, both] = results.map(({ image }) =>
      psnr(cropRaster(image, part), cropRaster(pictures.reference, part)),
    )
    expect(both).toBeGreaterThan(alone - 1)
    expect(results[1].gain).toBeGreaterThan(results[0].gain + 0.7)
  })

  it('another scene and a copy are left out by name, and change nothing', async () => {
    const elsewhere = withDepth(leaves(world.width, world.height, 7), 32)
    const others = [await saved(shotOf(elsewhere, DOWN), 'elsewhere.png'), await saved(pictures.image, 'copy.png')]
    const { report, image } = await restore({ with: others })
    expect(report.notes).toEqual([
      expect.stringMatching(/elsewhere\.png was left out: it shows another scene/),
      expect.stringMatching(/copy\.png was left out: it is the same picture/),
    ])
    expect(image).toEqual((await restore({})).image)
  })
})

it('a far blurrier shot is left out, and the first keeps its own blur', async () => {
  const short = { image: shotOf(world, { ...ACROSS, length: 8 }) }
  const { image } = await shot({ ...DOWN, length: 23 }, { seed: 2 })
  const [alone, both] = await Promise.all(
    [[], [image]].map((shots) => restore({ kernel: { type: 'auto' }, with: shots }, short)),
  )
  expect(both.report.notes).toEqual([expect.stringContaining('over twice as blurred')])
  expect(both.image.data).toEqual(alone.image.data)
})

it('the command needs no setting, repeats itself from its report, and writes over no shot', async () => {
  const first = await saved(pictures.image)
  const { image: other } = await shot(DOWN, { map: moved(4, -6, 2), gain: 0.8, seed: 2 })
  const [a, b, reportPath] = ['a.png', 'b.png', 'report.json'].map((name) => join(folder, name))
  const { status, stderr } = await deblur('restore', first, '--with', other, '-o', a, '--report', reportPath)
  expect(status, stderr).toBe(0)
  const { settings, estimate } = JSON.parse(readFileSync(reportPath, 'utf8'))
  expect(settings.with).toMatchObject([{ image: other, kernel: { type: 'matrix' }, noise: expect.any(Number) }])
  await deblur('restore', first, '--settings', reportPath, '-o', b)
  expect(readFileSync(b).equals(readFileSync(a))).toBe(true)

  const stored = { image: pictures.image, origin: { name: 'a.png', path: first } }
  const found = await detectBlur(pool, stored, { model: 'auto' }, parseSettings({ with: [other] }), {})
  expect([found.kernel, found.shots[0].kernel]).toEqual([estimate.kernel, settings.with[0].kernel])

  const refusal = await deblur('restore', first, '--with', other, '-o', other, '--overwrite')
  expect(refusal).toMatchObject({ status: 1, stderr: expect.stringContaining('input') })
  const eight = Array(8).fill(['--with', other]).flat()
  expect(await deblur('restore', first, ...eight, '-o', b)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('at most 7'),
  })
})
