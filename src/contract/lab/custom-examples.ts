/** All but the first are standard test problems, which the zfista package also has. */
export const CUSTOM_EXAMPLES = {
  valleys: {
    label: 'Two valleys',
    problem: {
      n: 2,
      objectives: ['(x1 - 2)^2/25 + (x2 - x1/4)^2', '(x1 - 5)^2/25 + (x2 - 1)^2'],
      startsFrom: [-6, -3],
      startsTo: [6, 4],
      firstStart: [-5.5, 3.5],
    },
  },
  jos1: {
    label: 'JOS1',
    problem: { n: 5, objectives: ['sum(x[i]^2)/n', 'sum((x[i] - 2)^2)/n'], startsFrom: -2, startsTo: 4 },
  },
  sd: {
    label: 'SD',
    problem: {
      n: 4,
      objectives: ['2*x1 + sqrt(2)*x2 + sqrt(2)*x3 + x4', '2/x1 + 2*sqrt(2)/x2 + 2*sqrt(2)/x3 + 2/x4'],
      lower: [1, Math.SQRT2, Math.SQRT2, 1],
      upper: 3,
    },
  },
  fds: {
    label: 'FDS',
    problem: {
      n: 10,
      objectives: [
        'sum(i*(x[i] - i)^4)/n^2',
        'exp(sum(x[i])/n) + sum(x[i]^2)',
        'sum(i*(n - i + 1)*exp(-x[i]))/(n*(n + 1))',
      ],
      // It is the paper's Problem 1, and so has the paper's stop.
      tolerance: 1e-5,
    },
  },
  toi4: {
    label: 'TOI4',
    problem: {
      n: 4,
      objectives: ['x1^2 + x2^2 + 1', '((x1 - x2)^2 + (x3 - x4)^2)/2 + 1'],
      startsFrom: -2,
      startsTo: 5,
    },
  },
  tridia: {
    label: 'TRIDIA',
    problem: {
      n: 3,
      objectives: ['(2*x1 - 1)^2', '2*(2*x1 - x2)^2', '3*(2*x2 - x3)^2'],
      startsFrom: -1,
      startsTo: 1,
    },
  },
}

export type ExampleName = keyof typeof CUSTOM_EXAMPLES
export const EXAMPLE_NAMES = Object.keys(CUSTOM_EXAMPLES) as ExampleName[]
