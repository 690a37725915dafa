import { expect, test } from 'vitest'
import { displacement } from '../../../../src/contract/field'
import { momentsOf } from '../../../../src/imaging/blind/kernel-shape'
import {
  atRest,
  bent,
  kernelAt,
  LocalKernel,
  pathAlong,
  posesOf,
  rollOf,
} from '../../../../src/imaging/blind/turning/path'
import { Random } from '../../../../src/solver/random'

const straight = pathAlong({ x: 9, y: -4, turn: 7 }, 300)
const random = new Random(1)
const path = atRest(
  bent(
    straight,
    new Float64Array(3 * straight.modes.length).map(() => random.normal()),
  ),
)
const offset = { x: -180, y: 120 }

test('a sweep has the roll that it was given', () => {
  expect(rollOf(straight)).toBeCloseTo(7, 1)
})

test('the poses of a report move a point as the path does', () => {
  const kernel = kernelAt(path, offset)
  const taps = posesOf(path).map((pose) => [...displacement(pose, offset.x, offset.y), pose[3]])
  const mean = (of) => taps.reduce((sum, tap) => sum + tap[2] * of(tap), 0)
  const [x, y] = [mean((tap) => tap[0]), mean((tap) => tap[1])]
  const moments = momentsOf(kernel)
  expect(moments.x - (kernel.width >> 1)).toBeCloseTo(x, 1)
  expect(moments.y - (kernel.height >> 1)).toBeCloseTo(y, 1)
  expect(moments.xy).toBeCloseTo(
    mean((tap) => (tap[0] - x) * (tap[1] - y)),
    0,
  )
})

test("a kernel's slope is how its light moves when the path is bent", () => {
  const local = new LocalKernel(path, offset, 1)
  const mode = path.modes[2]
  const { width, values } = local.slope(mode, 'x')
  const expected = path.stops.reduce((sum, { weight }, i) => sum + weight * mode[i], 0)
  expect(values.reduce((sum, value, i) => sum + value * (i % width), 0)).toBeCloseTo(expected, 9)
})
