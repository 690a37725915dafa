import { expect, it } from 'vitest'
import { cropRaster, withDepth } from '../../../src/contract/raster'
import { readImageFile } from '../../../src/files/read-image'
import { roundsFor } from '../../../src/imaging/model/quality'
import { blurred, hook, sharpened } from '../../support/blurred'
import { testPool } from '../../support/bundle'
import { restoreWith } from '../../support/restoring'

const pool = testPool()
const sample = await readImageFile('resources/samples/cameraman-256.png')
const reference = cropRaster(sample.image, { x: 80, y: 30, width: 96, height: 96 })
const image = blurred(reference, hook, 0.015)
const restore = (settings, request) =>
  restoreWith(pool, { image, reference }, { kernel: hook, quality: 'auto', ...settings }, request)

it('uses the network on a photograph by default, and the report repeats that', async () => {
  const [auto, standard, quick] = await Promise.all(
    [{}, { quality: 'standard' }, { rounds: 0 }].map((one) => restore(one)),
  )
  expect(auto.report.settings).toMatchObject({ quality: 'best', rounds: roundsFor('auto', 96 * 96) })
  expect(auto.gain).toBeGreaterThan(Math.max(standard.gain, quick.gain) + 0.3)
  expect((await restore(auto.report.settings)).image).toEqual(auto.image)
  const again = await restore({ ...standard.report.settings, quality: 'best' })
  expect(again.run.passStarts).toHaveLength(1)
})

it.each([
  ['floats', {}, { image: withDepth(image, 32) }],
  ['grey of 16 bits', {}, { image: withDepth(image, 16) }],
  ['a plane of a stack', {}, { capture: { isMeasurement: true } }],
  ['methods side by side', {}, { compare: ['weak'] }],
  ['a simulation', { simulate: true }, {}],
  ['a given λ', { lambda: 0.001 }, {}],
  ['a given cap', { iterations: 5 }, {}],
  ['the paper’s prior', { prior: 'haar' }, {}],
])('does not use it for %s', async (_, settings, request) => {
  const { report, run } = await restore(settings, request)
  expect(report.settings.quality).toBe('standard')
  expect(run.passStarts).toEqual([])
})

it('gives a larger picture fewer rounds, but always one, and best always more', () => {
  const rounds = [0.3e6, 1e6, 2e6, 50e6].map((pixels) => [roundsFor('auto', pixels), roundsFor('best', pixels)])
  rounds.forEach(([auto, best], i) => {
    expect(auto).toBeGreaterThan(rounds[i + 1]?.[0] ?? 0)
    expect(best).toBeGreaterThan(auto)
  })
})

it('undoes a camera’s sharpening, unless the camera model is off', async () => {
  const kernel = { type: 'disk', radius: 2.5 }
  const request = { image: withDepth(sharpened(withDepth(blurred(reference, kernel, 0.004), 32), 1), 8) }
  const given = { kernel, quality: 'standard', light: 'encoded', toneCurve: 0 }
  const [undone, kept, off] = await Promise.all(
    [{ cameraSharpening: 1 }, { cameraSharpening: 0 }, { cameraSharpening: 1, camera: 'off' }].map((settings) =>
      restore({ ...given, ...settings }, request),
    ),
  )
  expect(undone.gain).toBeGreaterThan(kept.gain + 2)
  expect(off.report.settings).toMatchObject({ cameraSharpening: 0, toneCurve: 0 })
})
