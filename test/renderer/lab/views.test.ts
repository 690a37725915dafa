import { expect, it } from 'vitest'
import { chartsOf } from '../../../src/renderer/comparison/comparison-charts'
import { eventsOf } from '../../../src/renderer/comparison/events'
import { gridsOf } from '../../../src/renderer/lab/views/map-cells'
import { distanceCharts, paretoCharts } from '../../../src/renderer/lab/views/paper-charts'

const trace = (method, ...objectives) => ({
  method,
  objectives,
  weights: [0.5, 0.25, 1],
  rejectedAt: [],
  passStarts: [],
})
const runs = [trace('fista', [9, 5], [2, 4], [6, 7]), trace('weak', [9, 5], [4, 3], [3, 1])]
const heights = ({ series }) => series.map(({ points }) => points.map(({ y }) => y).join())

it('measures the close-up from the lowest value of any run', () => {
  expect(chartsOf('gaps', runs).map(heights)).toEqual([
    ['7,0,4', '7,2,1'],
    ['4,3,6', '4,2,0'],
  ])
})

it('measures the paper’s distances from each run’s own end', () => {
  expect(heights(distanceCharts(runs)[0])).toEqual(['3,4,0', '6,1,0'])
})

it('plots F₂ over F₁, and only the weights that a subproblem gave', () => {
  const [path, weight] = chartsOf('path', runs)
  expect(path.series[0].points[1]).toEqual({ x: 2, y: 4 })
  expect(weight.series[0].points).toEqual([
    { x: 1, y: 0.25 },
    { x: 2, y: 1 },
  ])
})

it('words the cells of a map that is still filling up', () => {
  const cell = (ellRatio, outcome, last) => ({ ...trace('fista', [last]), ellRatio, row: 1, outcome, iterations: 40 })
  const axes = { ellRatios: [0.5, 0.7, 0.8, 1, 2], rows: [1] }
  const found = [cell(1, 'steady', 2), cell(0.8, 'rose', 2.1), cell(0.7, 'above-start', 9), cell(0.5, 'diverged', 1e9)]
  const [row] = gridsOf(axes, found).find(({ method }) => method === 'fista').rows
  expect(row.map(({ text }) => text)).toEqual(['✕ at 40', '▲ 4.5×', '△ 5.0%', '✓ 0.0%', ''])
})

it('words counts as counts', () => {
  const rose = (objective, count) => ({ kind: 'rose', objective, count })
  const events = (warnings, rejected) => eventsOf({ objectives: [[1, 1]], warnings, rejected })
  expect(events([rose(1, 59), rose(2, 3)], 36)).toBe('59 rises of F₁, 3 of F₂, 36 steps rejected')
  expect(events([rose(2, 1)], 1)).toBe('1 rise of F₂, 1 step rejected')
})

it('keeps values that are not positive off logarithmic axes', () => {
  const signed = [trace('pgm', [3, 2], [-1, 1])]
  expect(chartsOf('objectives', signed).map(({ logY }) => logY)).toEqual([false, true])
})

it('shows every objective in some plane of the front, however many there are', () => {
  const titles = (...objectives) =>
    paretoCharts([{ method: 'weak', start: 1, objectives }], 1).map(({ title }) => title)
  expect(titles(1)).toEqual(['F₁ against Start'])
  expect(titles(1, 2, 3)).toEqual(['F₂ against F₁', 'F₃ against F₁', 'F₃ against F₂'])
  expect(titles(1, 2, 3, 4)).toEqual(['F₂ against F₁', 'F₃ against F₁', 'F₄ against F₁'])
})
