import { expect, test } from 'vitest'
import { seriesCsv } from '../../../src/renderer/chart/csv'

test('rejected steps are flagged, text stays text and negative numbers stay numbers', () => {
  const points = [
    { x: 0, y: 2 },
    { x: 1, y: -0.5 },
  ]
  expect(seriesCsv([{ label: '=a,b', points, marks: [1] }], 'Iteration', 'F₁')).toBe(
    `\ufeffseries,Iteration,F₁,rejected\n"'=a,b",0,2,0\n"'=a,b",1,-0.5,1\n`,
  )
})
