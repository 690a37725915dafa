import { expect, test } from 'vitest'
import { engineFor } from '../../../../src/imaging/engine/engine'
import { Canvas } from '../../../../src/imaging/blind/candidates/canvas'
import { minimise, misfitAround } from '../../../../src/imaging/blind/candidates/kernel-fit'
import { IDENTITY, reframed } from '../../../../src/imaging/blind/kernel-shape'
import { buildKernel } from '../../../../src/imaging/operators/kernels'
import { Random } from '../../../../src/solver/random'
import { hook } from '../../../support/blurred'

const engine = engineFor('f32')
const random = new Random(1)
const noise = (length) => new Float32Array(length).map(() => random.normal())

test('the wrapped gradient is the forward difference, and its adjoint is true', () => {
  engine.scoped(() => {
    const [width, height, area] = [16, 8, 128]
    const values = noise(area)
    const [u, field] = [engine.allocateFrom(values), engine.allocateFrom(noise(2 * area))]
    const [gradient, back] = [engine.allocate(2 * area), engine.allocate(area)]
    engine.simd.wrappedGradient(gradient, u, width, height)
    engine.simd.wrappedGradientAdjoint(back, field, width, height)
    const found = engine.view(gradient, 2 * area)
    values.forEach((value, i) => {
      expect(found[i]).toBeCloseTo(values[i - (i % width) + ((i + 1) % width)] - value, 5)
      expect(found[area + i]).toBeCloseTo(values[(i + width) % area] - value, 5)
    })
    expect(engine.simd.dot(gradient, field, 2 * area)).toBeCloseTo(engine.simd.dot(u, back, area), 3)
  })
})

test('given the true edges, the fit gives the true kernel', () => {
  const truth = buildKernel(hook)
  const [width, height] = [71, 57]
  engine.scoped(() => {
    const plane = (level) => ({ width, height, values: new Float32Array(width * height).fill(level) })
    const scene = { brightness: plane(0), states: new Uint8Array(plane(0).values.length), noise: 0 }
    const frame = new Canvas(engine, scene, truth)
    const sharp = noise(frame.area)
    const wrapped = (x, y) =>
      sharp[((y + frame.height) % frame.height) * frame.width + ((x + frame.width) % frame.width)]
    scene.brightness.values = scene.brightness.values.map((_, i) =>
      truth.values.reduce(
        (sum, tap, j) => sum + tap * wrapped((i % width) + 4 - (j % 9), Math.floor(i / width) + 3 - Math.floor(j / 9)),
        0,
      ),
    )
    const canvas = new Canvas(engine, scene, truth)
    const edges = canvas.field()
    canvas.gradientOf(edges, engine.allocateFrom(sharp))
    let kernel = reframed(IDENTITY, { x: 0, y: 0 }, truth)
    for (let round = 0; round < 10; round++) kernel = minimise(engine, misfitAround(canvas, edges, kernel), kernel, 50)
    truth.values.forEach((tap, i) => expect(kernel.values[i]).toBeCloseTo(tap, 3))
  })
})
