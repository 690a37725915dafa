import { expect, test, vi } from 'vitest'
import { nextTick } from 'vue'
import { preferencesSchema } from '../../../src/contract/api/app'
import { EXAMPLE_NAMES } from '../../../src/contract/lab/custom-examples'
import { choice, ownProblems, problem } from '../../../src/renderer/lab/problem'
import { keepProblems, stepProblem } from '../../../src/renderer/lab/problem-history'
import { remember } from '../../../src/renderer/shell/preferences'

vi.mock('../../../src/renderer/api', () => ({}))
vi.mock('../../../src/renderer/shell/preferences', () => ({ remember: vi.fn() }))

const firstFormulas = (problems) => problems.map(({ objectives }) => objectives[0])

async function act(change) {
  change()
  await nextTick()
}

test('formulas outlast any number of examples and the launch, even unfinished, and each step can be undone', async () => {
  keepProblems()
  await act(() => (problem.value.objectives[0] = 'x1^4'))
  await act(() => (choice.value = EXAMPLE_NAMES[1]))
  await act(() => Object.assign(problem.value, { objectives: ['sin('], l1: [1, 2, 3] }))
  await act(() => (choice.value = EXAMPLE_NAMES[0]))
  const { problems } = preferencesSchema.parse(JSON.parse(JSON.stringify(remember.mock.lastCall[0])))
  expect(firstFormulas(problems)).toEqual(['sin(', 'x1^4'])

  for (let step = 0; step < 3; step++) await act(() => stepProblem(-1))
  expect(problem.value.objectives[0]).toBe('x1^4')
  await act(() => stepProblem(1))
  expect(choice.value).toBe(EXAMPLE_NAMES[1])

  keepProblems(problems)
  await act(() => (choice.value = 1))
  expect(firstFormulas(ownProblems.value)).toEqual(['x1^4', 'sin('])
})
