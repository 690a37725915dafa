import { join } from 'node:path'
import { expect, it } from 'vitest'
import { exampleProblem, startBoxOf } from '../../src/contract/lab/custom'
import { EXAMPLE_NAMES } from '../../src/contract/lab/custom-examples'
import { parseProblemFile, readProblemFile, writeProblemFile } from '../../src/files/problem-file'
import { scratchFolder } from '../support/bundle'

const folder = scratchFolder()
const parse = (text, encoding) => parseProblemFile('mine.json', Buffer.from(text, encoding))
const withFields = (fields) => parse(JSON.stringify({ n: 2, objectives: ['x1^2', 'x2^2'], ...fields }))

it.each(EXAMPLE_NAMES)('reads back %s', async (name) => {
  await writeProblemFile(join(folder, name), exampleProblem(name), { overwrite: false })
  expect(await readProblemFile(join(folder, name))).toEqual(exampleProblem(name))
})

it.each(['utf8', 'utf16le'])('reads a file as people type it, in %s', (encoding) => {
  const text = `\ufeff{\r\n // mine\r\n "formatVersion": "1", "n": "2", "objectives": "x₁² + x2^2",
    "lower": ["-inf", " 0.5"], "ell": "AUTO", }`
  expect(parse(text, encoding)).toMatchObject({ n: 2, objectives: ['x₁² + x2^2'], lower: [null, 0.5], ell: 'auto' })
})

it('draws starts from the range, the bounds, or beside the one bound there is', () => {
  const problem = withFields({
    n: 4,
    lower: [null, 5, null, 0],
    upper: [null, null, -9, 7],
    startsFrom: [null, null, null, 1],
  })
  expect(startBoxOf(problem)).toEqual({ lower: [-2, 5, -13, 1], upper: [2, 9, -9, 7] })
})

it.each([
  [{ formatVersion: 2 }, 'it is from a newer MFISTA Deblur'],
  [{ objectives: undefined }, 'a problem file needs n and objectives'],
  [{ objectives: [] }, 'objectives must be a list of 1 to'],
  [{ objectives: ['x1', 4] }, 'entry 2 of objectives must be a formula in quotes'],
  [{ n: undefined }, 'n must be a whole number'],
  [{ bounds: 1 }, 'bounds is not known'],
  [{ l1: -1 }, 'l1 must be a number from 0'],
  [{ l1: '0,5' }, 'l1 must be a number, or a list'],
  [{ l1: [1, 2, 3] }, 'l1 must be one number, or 2: one for each objective'],
  [{ lower: [0, 2], upper: 1 }, 'lower must not be above the upper bound, as it is for x2'],
  [{ lower: 'inf' }, 'lower must be a number'],
  [{ lower: 0, startsTo: -1 }, 'startsFrom must leave a range of starts'],
  [{ lower: 0, firstStart: [1, -1] }, 'firstStart must be a point within the bounds'],
  [{ n: 1000, starts: 501 }, 'starts must be at most 500 for n = 1000'],
])('refuses %j', (fields, message) => {
  expect(() => withFields(fields)).toThrow(`mine.json: ${message}`)
})

it('takes the tolerance that version 1.0.0 saved unasked for auto, and keeps one that was chosen', async () => {
  const chosen = { ...exampleProblem(), tolerance: 1e-5 }
  expect(parse(JSON.stringify({ formatVersion: 1, ...chosen }, null, 2)).tolerance).toBe('auto')
  expect(parse(JSON.stringify({ n: 1, objectives: ['x1^2'], tolerance: 1e-5 }, null, 2)).tolerance).toBe(1e-5)
  await writeProblemFile(join(folder, 'chosen'), chosen, { overwrite: false })
  expect(await readProblemFile(join(folder, 'chosen'))).toEqual(chosen)
})
