import { expect, test } from 'vitest'
import { objectiveName, traceSeries } from '../../../src/renderer/chart/series'

test('a head start is counted from 0, and the marks stay on their iterations', () => {
  const trace = { headStart: [[9], [5]], objectives: [[4], [4], [3]], rejectedAt: [1], passStarts: [2] }
  const { points, marks, breaks } = traceSeries('weak', trace, 0)
  expect(points.map(({ x, y }) => `${x}:${y}`)).toEqual(['0:9', '1:5', '2:4', '3:4', '4:3'])
  expect([points[marks[0]].x, points[breaks[0]].x]).toEqual([3, 4])
})

test('objectives are named past the ninth', () => {
  expect([0, 9].map(objectiveName)).toEqual(['F₁', 'F₁₀'])
})
