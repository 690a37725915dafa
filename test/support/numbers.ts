import { expect } from 'vitest'
import { Engine } from '../../src/imaging/engine/engine'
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

/** Dense planes of values, laid out on a grid. */
export function onGrid(grid, values) {
  const address = grid.allocate()
  const view = grid.engine.view(address, grid.length)
  for (let row = 0; row < grid.height * grid.channels; row++) {
    view.set(values.subarray(row * grid.width, (row + 1) * grid.width), row * grid.pitch)
  }
  return address
}

export function offGrid(grid, address) {
  const view = grid.engine.view(address, grid.length)
  const length = grid.width * grid.height * grid.channels
  return Float64Array.from({ length }, (_, i) => view[Math.floor(i / grid.width) * grid.pitch + (i % grid.width)])
}

export const randomImage = (grid, seed, low, high) =>
  randomValues(grid.width * grid.height * grid.channels, seed, low, high)
