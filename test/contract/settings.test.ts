import { expect, it } from 'vitest'
import { formatKernelSpec, parseKernelSpec } from '../../src/contract/kernel-spec'
import { parseSettings } from '../../src/contract/settings'
import { Random } from '../../src/solver/random'

it.each([
  'gaussian:sigma=4,size=9',
  'motion:length=15,angle=-30',
  'auto',
  'auto:size=31',
  'C:\\kernels\\a=b.txt',
  'disk.png',
])('reads and writes the kernel %s', (text) => expect(formatKernelSpec(parseKernelSpec(text))).toBe(text))

it.each([
  ['disk', 'radius must be a number'],
  ['disk:radius=-1', 'radius must be a number from 0.01 to 126, not -1'],
  ['box:size=2.5', 'size must be a whole number'],
  ['disk:radius=2,radius=3', 'radius is given twice'],
  ['disk:radius=2,colour=3', 'colour is not known'],
  ['disk:3', 'expected name=value'],
  ['gauss:sigma=2', 'unknown kind of kernel'],
])('refuses the kernel %s', (text, cause) => expect(() => parseKernelSpec(text)).toThrow(cause))

it('answers any kernel text with a kernel or a usage error', () => {
  const random = new Random(1)
  const pieces = [
    'disk',
    'box',
    'motion',
    ':',
    ',',
    '=',
    'radius',
    'size',
    'type',
    '__proto__',
    '3',
    '-1',
    '1e999',
    'NaN',
    ' ',
  ]
  for (let round = 0; round < 3000; round++) {
    const text = Array.from(
      { length: 1 + (round % 7) },
      () => pieces[Math.floor(random.between(0, pieces.length))],
    ).join('')
    const outcome = (() => {
      try {
        return parseKernelSpec(text).type
      } catch (error) {
        return error.name
      }
    })()
    expect(['file', 'disk', 'box', 'motion', 'UsageError']).toContain(outcome)
  }
})

it.each([
  [{ lambda: -1 }, 'lambda must be'],
  [{ iterations: 1.5 }, 'iterations must be'],
  [{ method: 'newton' }, 'method must be one of pgm, fista, weak, strong, not newton'],
  [{ lamda: 1 }, 'lamda is not known'],
  [{ kernel: { type: 'matrix', rows: [[1], [1, 2]] } }, 'same length'],
])('names the setting that is wrong in %j', (input, message) => expect(() => parseSettings(input)).toThrow(message))
