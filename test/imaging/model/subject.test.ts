import { expect, test, vi } from 'vitest'
import { Engine } from '../../../src/imaging/engine/engine'
import { Grid } from '../../../src/imaging/engine/grid'
import { Subject } from '../../../src/imaging/model/subject'
import { buildKernel } from '../../../src/imaging/operators/kernels'

const SIDE = 64

function trustsWith(engine) {
  const grid = new Grid(engine, SIDE, SIDE, 1)
  const values = engine.allocateFrom(Array.from({ length: grid.length }, (_, i) => 0.5 + 0.3 * Math.sin(i * i)))
  const trust = engine.allocateFrom(Array(grid.length).fill(1))
  const mask = { width: SIDE, height: SIDE, data: new Uint8Array(SIDE * SIDE).fill(1, 0, 2000) }
  const frame = { grid, picture: { x: 0, y: 0, width: SIDE, height: SIDE } }
  new Subject(frame, { values, trust }, mask, buildKernel({ type: 'motion', length: 7, angle: 30 }), 0.01)
  return [...engine.view(trust, grid.length)]
}

test('a subject is weighed the same if the memory grows on the way, which empties every view', () => {
  const growing = new Engine('f32')
  vi.spyOn(growing, 'reserve').mockImplementation(() => {
    growing.memory.grow(0)
    growing.bytes = new Uint8Array(growing.memory.buffer)
  })
  const expected = trustsWith(new Engine('f32'))
  expect(Math.min(...expected)).toBeLessThan(0.9)
  expect(trustsWith(growing)).toEqual(expected)
})
