import { computed, ref, shallowRef } from 'vue'
import { MOST_DRAFTS } from '../../contract/api/app'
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

/** Which view of the result is open. It outlasts a run. */
export const customTab = ref<'one' | 'all' | 'sweep'>('one')

export const sameStatement = (a: CustomProblem, b: CustomProblem): boolean =>
  JSON.stringify(statementOf(a)) === JSON.stringify(statementOf(b))

export const exampleOf = (given: CustomProblem): ExampleName | undefined =>
  EXAMPLE_NAMES.find((name) => sameStatement(exampleProblem(name), given))

/** The user's other problems, the latest first: each was left for an example, a file or another of these. */
export const drafts = shallowRef<CustomProblem[]>([])

/** Every problem of the user's own, the one in the form first. */
export const ownProblems = computed(() => {
  const others = drafts.value.filter((draft) => !sameStatement(draft, problem.value))
  return (exampleOf(problem.value) ? others : [plainCopy(problem.value), ...others]).slice(0, MOST_DRAFTS)
})

/** The problem that was in the form joins the drafts, if it is the user's own. */
export function replaceProblem(next: CustomProblem): void {
  drafts.value = ownProblems.value.filter((draft) => !sameStatement(draft, next))
  problem.value = plainCopy(next)
}

/** An example, or an index of `ownProblems`. */
export const choice = computed<ExampleName | number>({
  get: () => exampleOf(problem.value) ?? 0,
  set: (name) => replaceProblem(typeof name === 'number' ? ownProblems.value[name] : exampleProblem(name)),
})

export async function openProblem(file: string | File): Promise<void> {
  const path = typeof file === 'string' ? file : pathOf(file)
  const source =
    path || typeof file === 'string' ? { path } : { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }
  const opened = await api.labReadProblem(source)
  if (path) stored.value = { path, problem: plainCopy(opened) }
  replaceProblem(opened)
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
