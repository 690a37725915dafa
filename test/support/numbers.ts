import { expect } from 'vitest'
import { Engine } from '../../src/imaging/engine'
import { Random } from '../../src/solver/random'

export const engines = [new Engine('f32'), new Engine('f64')].map((engine) => [engine.precision, engine])

export function randomValues(length, seed, low = -1, high = 1) {
  const random = new Random(seed)
  return Float64Array.from({ length }, () => random.between(low, high))
}

export function randomKernel(width, height, seed) {
  const values = randomValues(width * height, seed, 0, 1)
  const sum = values.reduce((a, b) => a + b)
  return { width, height, values: values.map((value) => value / sum) }
}

export const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0)

export function expectClose(actual, expected, tolerance) {
  expect(actual.length).toBe(expected.length)
  let worst = 0
  for (let i = 0; i < expected.length; i++) worst = Math.max(worst, Math.abs(actual[i] - expected[i]))
  expect(worst).toBeLessThanOrEqual(tolerance)
}
