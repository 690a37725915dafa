import { describe, expect, it } from 'vitest'
import { parseKernelSpec } from '../../../src/contract/kernel-spec'
import { buildKernel, narrowed } from '../../../src/imaging/operators/kernels'

const build = (text) => buildKernel(parseKernelSpec(text))

/** Weighted sum of f(x, y), with y upwards and the origin at the middle. */
const moment = ({ width, height, values }, f) =>
  values.reduce(
    (sum, value, i) => sum + value * f((i % width) - (width - 1) / 2, (height - 1) / 2 - Math.floor(i / width)),
    0,
  )

const SPECS = [
  'gaussian:sigma=4,size=9',
  'gaussian:sigma=1.5',
  'disk:radius=3.5',
  'motion:length=15,angle=30',
  'motion:length=8.4,angle=100',
  'box:size=8',
  'moffat:fwhm=3,beta=2.5',
]

describe('parametric kernels', () => {
  it.each([...SPECS, 'gaussian:sigma=0.01,size=2', 'disk:radius=0.2', 'motion:length=0.5'])(
    '%s is centred and sums to 1',
    (text) => {
      const kernel = build(text)
      expect(moment(kernel, () => 1)).toBeCloseTo(1, 12)
      expect(moment(kernel, (x) => x)).toBeCloseTo(0, 10)
      expect(moment(kernel, (_, y) => y)).toBeCloseTo(0, 10)
    },
  )

  it('turns motion anticlockwise from horizontal', () => {
    const kernel = build('motion:length=31,angle=30')
    const angle =
      Math.atan2(
        2 * moment(kernel, (x, y) => x * y),
        moment(kernel, (x, y) => x * x - y * y),
      ) / 2
    expect((angle * 180) / Math.PI).toBeCloseTo(30, 0)
  })

  it('makes horizontal motion a row of equal taps', () => {
    expect(build('motion:length=5,angle=0')).toEqual({ width: 5, height: 1, values: new Float64Array(5).fill(0.2) })
  })

  it('gives a disk the height 1 / area', () => {
    expect(Math.max(...build('disk:radius=3.5').values)).toBeCloseTo(1 / (Math.PI * 3.5 ** 2), 4)
  })

  it('halves a Moffat profile at half its FWHM', () => {
    const { values } = build('moffat:fwhm=4,beta=3')
    const centre = values.length >> 1
    expect(values[centre + 2] / values[centre]).toBeCloseTo(0.5, 12)
  })

  it.each(SPECS)('narrows %s by about the factor', (text) => {
    const spread = (kernel) => Math.sqrt(moment(kernel, (x, y) => x * x + y * y))
    const ratio = spread(buildKernel(narrowed(parseKernelSpec(text), 0.85))) / spread(build(text))
    expect(Math.abs(ratio - 0.85)).toBeLessThan(0.04)
  })
})
