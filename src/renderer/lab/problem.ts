import { computed, ref, shallowRef } from 'vue'
import type { FileFilter } from '../../contract/api/files'
import { exampleProblem, type CustomProblem } from '../../contract/lab/custom'
import { EXAMPLE_NAMES, type ExampleName } from '../../contract/lab/custom-examples'
import { api, pathOf } from '../api'
import { baseName, choosePath, choosePathOrLocal } from '../choosing/choose'
import { showToast } from '../shell/toasts'
import { plainCopy, setups, statementOf } from './setup'

const FILTERS: FileFilter[] = [{ name: 'Problems', extensions: ['json'] }]

/** The problem being edited. */
export const problem = computed({
  get: () => setups.custom.problem,
  set: (value) => (setups.custom.problem = value),
})

/** The file that was last opened or saved, and what it holds. */
export const stored = shallowRef<{ path: string; problem: CustomProblem }>()

/** The user's own problem, kept while an example is looked at. */
export const setAside = shallowRef<CustomProblem>()

/** Which view of the result is open. It outlasts a run. */
export const customTab = ref<'one' | 'all' | 'sweep'>('one')

export const sameStatement = (a: CustomProblem, b: CustomProblem): boolean =>
  JSON.stringify(statementOf(a)) === JSON.stringify(statementOf(b))

export const exampleOf = (given: CustomProblem): ExampleName | undefined =>
  EXAMPLE_NAMES.find((name) => sameStatement(exampleProblem(name), given))

export const choice = computed<ExampleName | 'own'>({
  get: () => exampleOf(problem.value) ?? 'own',
  set(name) {
    if (choice.value === 'own') setAside.value = plainCopy(problem.value)
    problem.value = name === 'own' ? plainCopy(setAside.value!) : exampleProblem(name)
  },
})

export async function openProblem(file: string | File): Promise<void> {
  const path = typeof file === 'string' ? file : pathOf(file)
  const source =
    path || typeof file === 'string' ? { path } : { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }
  const opened = await api.labReadProblem(source)
  if (path) stored.value = { path, problem: plainCopy(opened) }
  problem.value = opened
}

export async function chooseProblem(): Promise<void> {
  const chosen = await choosePathOrLocal({ kind: 'file', title: 'Open problem', filters: FILTERS })
  const file = typeof chosen === 'string' ? chosen : chosen?.file
  if (file) await openProblem(file)
}

/** Gives the path, or null if the user backed out. */
export async function saveProblem(given: CustomProblem): Promise<string | null> {
  const start = stored.value?.path ?? 'problem.json'
  const path = await choosePath({ kind: 'save', title: 'Save problem', start, filters: FILTERS })
  if (!path) return null
  const saved = { path, problem: plainCopy(given) }
  await api.labWriteProblem(saved)
  stored.value = saved
  showToast(`Saved ${baseName(path)}.`)
  return path
}
