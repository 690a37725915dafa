import { describe, expect, it } from 'vitest'
import { METHODS } from '../../src/contract/methods'
import { minimise } from '../../src/library/solver'
import { Random } from '../../src/solver/random'

/** scale · ‖x − centre‖², whose L is 2 · scale. */
const bowl = (centre, scale = 1) => ({
  value: (x) => scale * x.reduce((sum, v, j) => sum + (v - centre[j]) ** 2, 0),
  gradient: (x, out) => x.forEach((v, j) => (out[j] = 2 * scale * (v - centre[j]))),
})
const valley = {
  value: ([a, b]) => a * a + 0.01 * b * b,
  gradient: ([a, b]) => [2 * a, 0.02 * b],
}
const near = (values, digits = 4) => values.map((value) => expect.closeTo(value, digits))
const kinds = ({ warnings }) => warnings.map(({ kind }) => kind)

describe.each(METHODS)('%s', (method) => {
  it('shrinks by the ℓ₁ weight and clips to the box, from a start outside it', () => {
    const problem = { objectives: [bowl([3, -0.2, -4, 9])], l1: 1, lower: -2, upper: [5, 5, 5, 1] }
    const { x, status, objectives } = minimise(problem, [7, 7, -7, 7], { method })
    expect([status, x]).toEqual(['converged', near([2.5, 0, -2, 1])])
    expect(objectives).toEqual(near([0.25 + 0.04 + 4 + 64 + 5.5]))
  })

  // The Pareto set of bowls at the unit vectors is their simplex.
  it.each([2, 5, 30])('ends on the Pareto set of %i objectives, none above its start', (count) => {
    const random = new Random(count)
    const unit = (i) => Array.from({ length: count + 2 }, (_, j) => Number(i === j))
    const objectives = Array.from({ length: count }, (_, i) => bowl(unit(i), random.between(0.2, 2)))
    const start = unit(0).map(() => 3 * random.normal())
    const { x, status, trace, objectives: last } = minimise({ objectives }, start, { method })
    expect(status).toBe('converged')
    expect([x.reduce((sum, v) => sum + v), ...x.slice(count)]).toEqual(near([1, 0, 0], 3))
    expect(Math.min(...x)).toBeGreaterThan(-1e-3)
    expect(last.every((value, i) => value <= trace.objectives[0][i])).toBe(true)
  })

  it('copes with momentum that leaves the domain of a logarithm', () => {
    const barrier = {
      value: ([a, b]) => a - 0.1 * Math.log(a) + b * b,
      gradient: ([a, b]) => [1 - 0.1 / a, 2 * b],
    }
    const { x, status } = minimise({ objectives: [barrier] }, [50, 1], { method, tolerance: 1e-9 })
    expect([status, x]).toEqual(['converged', near([0.1, 0])])
  })
})

it.each([1e-9, 1, 1e9])('backtracks to the same point whatever the scale (%d)', (scale) => {
  expect(minimise({ objectives: [bowl([1, 2], scale)] }, [0, 0]).x).toEqual(near([1, 2]))
})

it.each([1e-2, 1e-4])('sits out the long swings of the momentum in a narrow valley (%d)', (flatness) => {
  const narrow = { value: ([a, b]) => a * a + flatness * b * b, gradient: ([a, b]) => [2 * a, 2 * flatness * b] }
  const found = minimise({ objectives: [narrow] }, [1, 9], { tolerance: 1e-9 })
  expect(found).toMatchObject({ status: 'converged', x: near([0, 0]), warnings: [] })
})

it('takes any array of numbers as the start, and leaves it alone', () => {
  for (const start of [[4, 5], Float32Array.of(4, 5), Int8Array.of(4, 5), Float64Array.of(4, 5)]) {
    expect(minimise({ objectives: [bowl([1, 2])] }, start).x).toEqual(near([1, 2]))
    expect([...start]).toEqual([4, 5])
  }
})

it('lets FISTA diverge below 0.75 L and gives its best point, while Weak-MFISTA holds', () => {
  const run = (method) => minimise({ objectives: [valley], lipschitz: 2 }, [1, 9], { method, ellRatio: 0.6 })
  const [fista, weak] = [run('fista'), run('weak')]
  expect([fista.status, fista.ell]).toEqual(['diverged', 1.2])
  expect(kinds(fista)).toEqual(expect.arrayContaining(['ell-below-l', 'diverged']))
  expect(fista.objectives[0]).toBe(Math.min(...fista.trace.objectives.flat()))
  expect(kinds(weak)).not.toContain('rose')
  expect(weak.trace.rejectedAt.length).toBeGreaterThan(0)
})

it('gives with a penalty of the user’s what it gives with the same one built in', () => {
  const [objectives, l1] = [
    [valley, bowl([2, -3])],
    [0.5, 0.1],
  ]
  const penalty = {
    value: (x) => l1.map((weight) => weight * (Math.abs(x[0]) + Math.abs(x[1]))),
    prox(v, step, out, weights) {
      const threshold = step * (weights[0] * l1[0] + weights[1] * l1[1])
      v.forEach((entry, j) => (out[j] = Math.sign(entry) * Math.max(0, Math.abs(entry) - threshold)))
    },
  }
  const { x } = minimise({ objectives, l1 }, [-4, 6])
  expect(minimise({ objectives, penalty }, [-4, 6]).x).toEqual(near(x, 8))
  expect(minimise({ objectives }, [-4, 6]).x).not.toEqual(near(x, 2))
})

it('shows each iterate, and stops when told to', () => {
  const seen = []
  const onIterate = (x, [value], k) => seen.push([k, value - valley.value(x)]) < 3
  expect(minimise({ objectives: [valley] }, [1, 9], { onIterate })).toMatchObject({
    status: 'cancelled',
    iterations: 2,
  })
  expect(seen).toEqual([0, 1, 2].map((k) => [k, 0]))
})

it('warns of a gradient that is wrong or never written, and of no other', () => {
  const run = (gradient, start = [3, 4]) => kinds(minimise({ objectives: [{ ...valley, gradient }] }, start))
  expect(run(([a, b]) => [-2 * a, 0.02 * b])).toContain('wrong-gradient')
  expect(run(() => undefined)).toContain('wrong-gradient')
  for (const start of [
    [3, 4],
    [0, 0],
    [1e9, -1e-9],
  ])
    expect(run(valley.gradient, start)).not.toContain('wrong-gradient')
})

it('calls a problem with no minimum diverged, and never speaks of a kernel', () => {
  expect(minimise({ objectives: [bowl([0], -1)] }, [1])).toMatchObject({
    status: 'diverged',
    warnings: [{ message: expect.stringContaining('without limit') }],
  })
  expect(minimise({ objectives: [valley] }, [0, 0]).warnings[0].message).toMatch(/already optimal.*start elsewhere/)
})

const objectives = [valley]
it.each([
  [undefined, [1, 1], {}, 'problem must be an object, not undefined'],
  [{ objectives: [] }, [1, 1], {}, 'objectives must be an array of one or more'],
  [{ objectives: [valley, { value: valley.value }] }, [1, 1], {}, 'objectives[1].gradient must be a function'],
  [{ objectives, bounds: 1 }, [1, 1], {}, 'problem.bounds is not known'],
  [{ objectives }, [], {}, 'start must be an array of one or more numbers'],
  [{ objectives }, [1, '2'], {}, 'start[1] must be a finite number, not "2"'],
  [{ objectives }, [1], {}, 'objectives[0].value at the start must be a finite number, not NaN'],
  [{ objectives }, [1, 1, 1], {}, 'what objectives[0].gradient returns must be an array of 3, not an array of 2'],
  [{ objectives: [{ ...valley, value() {} }] }, [1, 1], {}, 'value returns must be a number, not undefined'],
  [{ objectives, l1: [1, 2] }, [1, 1], {}, 'l1 must be a number or an array of 1, not an array of 2'],
  [{ objectives, l1: -1 }, [1, 1], {}, 'l1 must be a finite number from 0 up, not -1'],
  [{ objectives, lower: [0, 3], upper: 2 }, [1, 1], {}, 'lower (3) is above upper (2) for x[1]'],
  [{ objectives, lower: NaN }, [1, 1], {}, 'lower must be a number, not NaN'],
  [{ objectives, lipschitz: 0 }, [1, 1], {}, 'lipschitz must be a finite number above 0'],
  [{ objectives, l1: 1, penalty: {} }, [1, 1], {}, 'penalty cannot be combined'],
  [{ objectives, penalty: { value: () => 0, prox() {} } }, [1, 1], {}, 'penalty.prox must write'],
  [{ objectives, penalty: { value: () => Infinity, prox: (v) => v } }, [1, 1], {}, 'penalty.value must be finite'],
  [{ objectives }, [1, 1], { method: 'newton' }, 'method must be one of pgm, fista, weak, strong, not "newton"'],
  [{ objectives }, [1, 1], { iterations: 1.5 }, 'iterations must be a whole number'],
  [{ objectives }, [1, 1], { maxIter: 5 }, 'options.maxIter is not known'],
  [{ objectives }, [1, 1], { backtracking: false }, 'only with lipschitz'],
])('refuses bad input by name (%#)', (problem, start, options, message) => {
  expect(() => minimise(problem, start, options)).toThrow(message)
})

describe('the stop', () => {
  /** (x₁ − 2.54)² + (stiffness · x₂ − 3.85)², whose minimum is 0. */
  const inOtherUnits = (stiffness) => ({
    value: ([a, b]) => (a - 2.54) ** 2 + (stiffness * b - 3.85) ** 2,
    gradient: ([a, b]) => [2 * (a - 2.54), 2 * stiffness * (stiffness * b - 3.85)],
  })
  const coupled = (scale, least) => ({
    value: ([a, b]) => scale * ((a + 3 * b - 0.7) ** 2 + (a - 0.3) ** 2 + least),
    gradient: ([a, b]) => [2 * scale * (2 * a + 3 * b - 1), 6 * scale * (a + 3 * b - 0.7)],
  })

  it.each([1e4, 1e6, 1e10])(
    'is not fooled by a variable that is %d times as stiff, and names the cause',
    (stiffness) => {
      const { status, warnings } = minimise({ objectives: [inOtherUnits(stiffness)] }, [0, 1], { iterations: 500 })
      expect([status, warnings.at(-1)]).toMatchObject([
        'max-iterations',
        { kind: 'not-converged', message: expect.stringContaining('poor scaling') },
      ])
    },
  )

  it('goes on to the optimum where the iterations allow', () => {
    const { status, x } = minimise({ objectives: [inOtherUnits(30)] }, [0, 1])
    expect([status, x]).toEqual(['converged', near([2.54, 3.85 / 30])])
  })

  it.each([1e-12, 1, 1e12])('is met at the optimum when the whole objective is scaled by %d', (scale) => {
    for (const least of [0, 5]) {
      const { status, x } = minimise({ objectives: [coupled(scale, least)] }, [2, 1])
      expect([status, x]).toEqual(['converged', near([0.3, 0.4 / 3])])
    }
  })

  it('is met at once from a start that is optimal', () => {
    const alone = minimise({ objectives: [coupled(1, 5)] }, [0.3, 0.4 / 3])
    const between = minimise({ objectives: [bowl([-0.7, 0.1]), bowl([2.1, -0.3])] }, [0, 0])
    for (const run of [alone, between]) expect([run.status, kinds(run)]).toEqual(['converged', ['start-optimal']])
  })

  it('is the paper’s when a tolerance is given', () => {
    const run = minimise({ objectives: [inOtherUnits(1e4)] }, [0, 1], { tolerance: 1e-6 })
    expect([run.status, run.iterations < 30, run.objectives]).toEqual(['converged', true, near([6.45], 2)])
  })
})
