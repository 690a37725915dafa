import { expect, it, onTestFinished, vi } from 'vitest'
import { parseSettings } from '../../../src/contract/settings'
import { SRGB } from '../../../src/imaging/camera/curve'
import { engineFor } from '../../../src/imaging/engine/engine'
import { planFor } from '../../../src/imaging/model/automatic'
import { layoutOf } from '../../../src/imaging/tiles/layout'
import { BUDGET, bytesPerPixel } from '../../../src/imaging/tiles/memory'
import { restoreTile } from '../../../src/imaging/tiles/restore-tile'
import { blurred, hook } from '../../support/blurred'
import { scene } from '../../support/pictures'

const SIDE = 256

function planOf(given, shape, shots = 0, kernel = hook) {
  const settings = parseSettings({ quality: 'standard', kernelError: 0.05, iterations: 2, ...given })
  const facts = {
    kernel,
    secondKernel: given.second === 'kernel' ? kernel : null,
    survey: { noise: 0.01, contrast: 0.02, span: 0.8, level: 0.5, growth: 0, isJpeg: false },
    shape,
    range: { white: 1, clips: [1, 1, 1] },
    curve: SRGB,
    light: 1,
    compared: false,
  }
  return planFor(settings, facts, Array(shots).fill(planFor(settings, facts)))
}

it.each([
  [1, 0, {}],
  [3, 0, {}],
  [3, 0, { second: 'kernel' }],
  [3, 2, {}],
  [1, 0, { precision: 'f64' }],
  [1, 0, { quality: 'best', rounds: 1 }],
  [3, 0, { quality: 'best', rounds: 1 }],
  [3, 3, { quality: 'best', rounds: 1 }],
])('the rule foresees the memory of %i channels and %i more shots with %j', (channels, count, settings) => {
  const shape = { width: SIDE - hook.rows[0].length, height: SIDE - hook.rows.length, channels }
  const observed = blurred(scene(shape.width, shape.height, channels), hook)
  const plan = planOf(settings, shape, count)
  const engine = engineFor(plan.settings.precision)
  const allocate = vi.spyOn(engine, 'allocate')
  onTestFinished(() => allocate.mockRestore())
  const aside = { ...shape, data: new Uint8Array(shape.width * shape.height) }
  restoreTile({ plan, method: 'weak', observed, shots: Array(count).fill({ image: observed, aside }), depth: 8 })
  const { calls, results } = allocate.mock
  const peak = Math.max(...calls.map(([length], i) => engine.at(results[i].value, length))) - results[0].value
  const share = peak / SIDE ** 2 / bytesPerPixel(plan, channels)
  expect(share).toBeLessThan(1.05)
  expect(share).toBeGreaterThan(0.7)
})

it.each([
  [0, 15],
  [0, 120],
  [7, 15],
])('the tiles of 24 megapixels stay within the budget, with %i more shots and a blur of %i', (shots, length) => {
  const shape = { width: 6000, height: 4000, channels: 3 }
  const plan = planOf({ quality: 'best', rounds: 4 }, shape, shots, { type: 'motion', length, angle: 45 })
  const { tiles, atOnce } = layoutOf(plan, shape, { x: 0, y: 0, ...shape })
  const largest = Math.max(...tiles.map(({ solved }) => solved.width * solved.height)) * bytesPerPixel(plan, 3)
  expect(largest).toBeLessThan(BUDGET.tile)
  expect(atOnce * largest).toBeLessThan(BUDGET.tiles)
  expect(atOnce).toBeGreaterThan(1)
})
