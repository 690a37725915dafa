import { expect, test } from 'vitest'
import { HEADS } from '../../../../src/imaging/blind/map/cells'
import { MapNetwork } from '../../../../src/imaging/blind/map/network'
import { OUTPUTS } from '../../../../src/imaging/blind/map/weights'
import { engineFor } from '../../../../src/imaging/engine/engine'
import reference from './reference.json'

// The picture of training/blur_map/export.py, which wrote the reference. Neither side fills the loops' grain.
const [WIDTH, HEIGHT, EVERY] = [160, 96, 11]

test('the blur map says what PyTorch says', () => {
  const values = new Float32Array(WIDTH * HEIGHT).map((_, i) => {
    const [x, y] = [i % WIDTH, Math.floor(i / WIDTH)]
    return 0.6 + 0.4 * Math.sin(0.003 * (x * x + x * y + 2 * y * y))
  })
  const engine = engineFor('f32')
  const { outputs } = engine.scoped(() => new MapNetwork(engine).run({ width: WIDTH, height: HEIGHT, values }))
  const used = [...outputs].filter((_, i) => i % OUTPUTS < HEADS.light[1]).filter((_, i) => i % EVERY === 0)
  expect(used).toHaveLength(reference.length)
  expect(Math.max(...reference.map(Math.abs))).toBeGreaterThan(1)
  expect(Math.max(...used.map((value, i) => Math.abs(value - reference[i])))).toBeLessThan(0.02)
})
