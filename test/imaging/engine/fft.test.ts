import { describe, expect, it } from 'vitest'
import { Fft, fftLength } from '../../../src/imaging/engine/fft'
import { engines, expectClose, randomValues } from '../../support/numbers'

describe.each(engines)('FFT in %s', (_, engine) => {
  it.each([
    [8, 8],
    [16, 24],
    [40, 32],
    [72, 8],
    [8, 200],
  ])('is the DFT at %i×%i, and inverts', (width, height) => {
    const values = randomValues(width * height, width + height)
    const fft = new Fft(engine, width, height)
    const [plane, spectrum] = [engine.allocateFrom(values), engine.allocate(fft.length)]
    fft.forward(spectrum, plane)

    const view = engine.view(spectrum, fft.length)
    const [actual, expected] = [[], []]
    for (let fy = 0; fy <= height / 2; fy++) {
      for (let fx = 0; fx < width; fx++) {
        const phase = (i) => -2 * Math.PI * (((fx * (i % width)) / width + (fy * Math.floor(i / width)) / height) % 1)
        expected.push(...[Math.cos, Math.sin].map((part) => values.reduce((sum, u, i) => sum + u * part(phase(i)), 0)))
        actual.push(view[fft.indexOf(fx, fy)], view[fft.indexOf(fx, fy) + fft.lanes])
      }
    }
    expectClose(actual, expected, 2e4 * engine.epsilon)

    engine.clear(plane, values.length)
    fft.inverse(plane, spectrum)
    expectClose(engine.view(plane, values.length), values, 20 * engine.epsilon)
  })
})

it('rounds lengths up to ones it can transform', () => {
  expect([1, 49, 257, 600].map(fftLength)).toEqual([8, 64, 288, 600])
})
