import { expect, it } from 'vitest'
import { parseCustomProblem } from '../../../src/contract/lab/custom'
import { FUNCTIONS } from '../../../src/solver/formulas/arithmetic'
import { compileFormula } from '../../../src/solver/formulas/compile'
import { compiledOrMistake } from '../../../src/solver/formulas/problem'
import { gradientAt } from '../../../src/solver/probes'
import { Random } from '../../../src/solver/random'

it.each([
  ['-x1^2 + 2^x2^2', -4 + 512],
  ['2x1 + 3 x_2 - x₃/10', 4 + 9 - 0.5],
  ['x1**2 − 2·x2² × 1e-1', 4 - 1.8],
  ['ln(e) + cos(π) + n + .5', 3.5],
  ['sum(i*x[i])', 2 + 6 + 15],
  ['sum((x[k + 1] - x[k])^2, k, 1, n - 1)', 1 + 4],
  ['sum(x[i]*sum(x[j], j, i + 1, n))', 2 * 8 + 3 * 5],
  ['sum(x[in], in)\n/ x[n]', 2],
  ['1/2 (x1 + x2)^2', 12.5],
  ['1/2 x1 + 1/2 x2', 2.5],
  ['7', 7],
])('reads %j', (formula, expected) => {
  expect(compileFormula(formula, 3).value(Float64Array.of(2, 3, 5))).toBeCloseTo(expected, 12)
})

it('gives the slope of random formulas', () => {
  const random = new Random(3)
  const pick = (list) => list[Math.floor(random.between(0, list.length))]
  const formulaOf = (depth, counters) => {
    if (depth === 0) return pick(['x1', 'x2', 'x[3]', '0.7', ...counters.flatMap((i) => [`x[${i}]`, `${i}/n`])])
    const part = () => `(${formulaOf(depth - 1, counters)})`
    return pick([
      () => `${part()} ${pick([...'+-*/^'])} ${part()}`,
      () => `-${part()}^${pick([0, 1, 2, 3, 4, -1.5])}`,
      () => `${pick(Object.keys(FUNCTIONS))}${part()}`,
      () => `sum(${formulaOf(depth - 1, [...counters, `k${depth}`])}, k${depth})/4`,
    ])()
  }
  let checked = 0
  for (let trial = 0; trial < 400; trial++) {
    const formula = formulaOf(3, [])
    const f = compileFormula(formula, 3)
    const x = Float64Array.from({ length: 3 }, () => random.between(0.3, 0.9))
    const moved = (j, by) => f.value(x.map((entry, k) => entry + (k === j ? by : 0)))
    const slopes = [0, 1, 2].map((j) => (moved(j, 1e-6) - moved(j, -1e-6)) / 2e-6)
    const gradient = gradientAt(f, x)
    if (![f.value(x), ...slopes].every((value) => Math.abs(value) < 100) || gradient.some(Number.isNaN)) continue
    expect([...gradient], formula).toEqual(slopes.map((slope) => expect.closeTo(slope, 4)))
    checked++
  }
  expect(checked).toBeGreaterThan(280)
})

it.each([
  ['x1 + «y»', 'the variables are x1 to x3'],
  ['x1 + «x4»^2', 'there is no x[4]'],
  ['sum(x[i] * «x»[i + 1])', 'there is no x[4]'],
  ['«x»[x1]', 'neither x nor a sum'],
  ['«x»[1, 2]', 'one index'],
  ['x1 + «*» x2', 'not expected'],
  ['x1 + 2 «3»', 'not expected'],
  ['x1 «^»', 'something must follow'],
  ['exp«(»x1 + (x2)', 'never closed'],
  ['(x1)«)»', 'no partner'],
  ['«[»x1 + x2]^2', 'square brackets'],
  ['0«,»5*x1', 'with a point'],
  ['«abs»(x1)', 'ℓ₁ weights'],
  ['«|»x1|', 'ℓ₁ weights'],
  ['«n»(n + 1)', 'write n*(…)'],
  ['«x»[1](2)', '* for a product'],
  ['«log»(x1, 2)', 'one argument'],
  ['«exp» x1', 'needs brackets'],
  ['x[«i»]', 'only inside sum'],
  ['«sum»(x1, x2, x3)', 'sum(term, i, first, last)'],
  ['sum(«sum»(x[i]))', 'another counter'],
  ['«sum»(x1, i, 1, 1e9)', 'too long'],
  ['«sum»(x1, i, 1, n/2)', 'must be whole'],
  ['1/«n» sum(x[i])', 'two ways'],
  ['x1^2/2«x2»', 'two ways'],
  ['1/2«pi»*x1', 'two ways'],
  ['1/2 «n» x1', 'two ways'],
  ['-1/2«x1»', 'two ways'],
  ['x1 + 3/2«sqrt»(x2)', 'two ways'],
  ['«1e999»', 'too large'],
  ['«» ', 'empty'],
  // What would be code elsewhere is only a mistake.
  ['f(x) «=» 1', 'no meaning'],
  ['x1«.»constructor', 'no meaning'],
  ['«constructor»(1)', 'not known'],
  ['«evaluate»(1)', 'not known'],
  ['x1 + «toString»', 'not known'],
])('points at the mistake in %j', (marked, message) => {
  expect(compiledOrMistake(marked.replace(/[«»]/g, ''), 3)).toEqual({
    message: expect.stringContaining(message),
    from: marked.indexOf('«'),
    to: marked.indexOf('»') - 1,
  })
})

it('answers any jumble with a function or a place', () => {
  const random = new Random(5)
  const words = ['x1', 'x', 'x[', 'i', 'sum(', 'exp(', '2', ...'()[],+-*/^² ', 'x[1]', ')']
  for (let trial = 0; trial < 4000; trial++) {
    const text = Array.from({ length: 1 + (trial % 8) }, () => words[Math.floor(random.between(0, words.length))]).join(
      '',
    )
    const found = compiledOrMistake(text, 2)
    if ('value' in found) expect(gradientAt(found, Float64Array.of(1, 2)), text).toHaveLength(2)
    else expect(found.to, text).toBeLessThanOrEqual(text.length)
  }
  expect(compiledOrMistake(`${'('.repeat(1900)}x1${')'.repeat(1900)}`, 1).message).toMatch(/nested too deeply/)
})

it('does not echo a long formula or name whole', () => {
  const tooLong = () => parseCustomProblem({ n: 1, objectives: ['x1 + '.repeat(1000)] })
  expect(tooLong).toThrow(/^.{0,130} \(5000 characters\)$/)
  expect(compiledOrMistake('y'.repeat(3000), 1).message.length).toBeLessThan(150)
})
