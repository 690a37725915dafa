import { describe, expect, it } from 'vitest'
import { Grid } from '../../../src/imaging/engine/grid'
import { buildKernel } from '../../../src/imaging/operators/kernels'
import { blurNormSquared, createBlur } from '../../../src/imaging/operators/blur'
import { cheapestMethod } from '../../../src/imaging/operators/convolution'
import { dot, engines, expectClose, offGrid, onGrid, randomImage, randomKernel } from '../../support/numbers'

const EXTEND = {
  periodic: (i, n) => (i + 4 * n) % n,
  reflect: (i, n) => (i < 0 ? EXTEND.reflect(-1 - i, n) : i >= n ? EXTEND.reflect(2 * n - 1 - i, n) : i),
}

function plainBlur(values, { width, height }, kernel, extend) {
  return values.map((_, i) => {
    const [x, y, plane] = [i % width, Math.floor(i / width) % height, i - (i % (width * height))]
    return kernel.values.reduce((sum, tap, j) => {
      const [dx, dy] = [(j % kernel.width) - (kernel.width >> 1), Math.floor(j / kernel.width) - (kernel.height >> 1)]
      return sum + tap * values[plane + extend(y - dy, height) * width + extend(x - dx, width)]
    }, 0)
  })
}

const [row, column] = [randomKernel(4, 1, 1), randomKernel(1, 5, 2)]
const product = {
  width: 4,
  height: 5,
  values: new Float64Array(20).map((_, i) => row.values[i % 4] * column.values[i >> 2]),
}
const CASES = [
  ['separable', buildKernel({ type: 'gaussian', sigma: 2, size: 7 }), 14, 5],
  ['separable', buildKernel({ type: 'box', size: 9 }), 3, 4],
  ['separable', buildKernel({ type: 'gaussian', sigma: 1 }), 53, 11],
  ['direct', buildKernel({ type: 'motion', length: 5, angle: 30 }), 12, 9],
  ['direct', randomKernel(4, 3, 3), 13, 10],
  ['direct', randomKernel(9, 6, 4), 5, 3],
  ['separable', product, 17, 9],
  ['fft', randomKernel(6, 7, 5), 19, 14],
  ['fft', randomKernel(5, 4, 6), 24, 16],
]

describe.each(engines)('blur in %s', (_, engine) => {
  describe.each(['reflect', 'periodic'])('%s', (extension) => {
    it.each(CASES)('%s (case %#) follows the formula and has the true adjoint', (method, kernel, width, height) => {
      const grid = new Grid(engine, width, height, 3)
      const blur = createBlur(grid, kernel, extension, method)
      const [u, v] = [randomImage(grid, 1), randomImage(grid, 2)]
      const [blurred, back] = [grid.allocate(), grid.allocate()]
      // Twice, because the buffers are reused.
      for (let round = 0; round < 2; round++) {
        blur.forward(blurred, onGrid(grid, u))
        blur.adjoint(back, onGrid(grid, v))
      }
      expectClose(offGrid(grid, blurred), plainBlur(u, grid, kernel, EXTEND[extension]), 20 * engine.epsilon)
      expectClose([dot(offGrid(grid, blurred), v)], [dot(u, offGrid(grid, back))], 100 * engine.epsilon)
    })
  })

  it('bounds the norm closely when a mirror piles up a lopsided kernel', () => {
    const grid = new Grid(engine, 21, 18, 1)
    const kernel = { width: 5, height: 3, values: new Float64Array(15).fill(0.25, 0, 4) }
    const blur = createBlur(grid, kernel, 'reflect')
    let [vector, norm] = [randomImage(grid, 1, 0, 1), 0]
    for (let step = 0; step < 100; step++) {
      const [address, blurred] = [onGrid(grid, vector), grid.allocate()]
      blur.forward(blurred, address)
      blur.adjoint(address, blurred)
      norm = Math.hypot(...offGrid(grid, address))
      vector = offGrid(grid, address).map((value) => value / norm)
    }
    expect(norm).toBeGreaterThan(1.5)
    expect(blurNormSquared(grid, kernel, 'reflect') / norm).toSatisfy((ratio) => ratio > 0.99999 && ratio < 1.05)
  })
})

it('chooses the convolution by cost', () => {
  const specs = [
    { type: 'gaussian', sigma: 2 },
    { type: 'motion', length: 15, angle: 30 },
    { type: 'disk', radius: 8 },
  ]
  expect(specs.map((spec) => cheapestMethod(buildKernel(spec)))).toEqual(['separable', 'direct', 'fft'])
})
