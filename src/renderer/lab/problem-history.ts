import { computed, shallowRef, watch } from 'vue'
import type { CustomProblem } from '../../contract/lab/custom'
import { remember } from '../shell/preferences'
import { UndoStack } from '../shell/undo-stack'
import { drafts, ownProblems, problem } from './problem'

/** Keys that follow one another within this time, in one formula, are one step. */
const TYPING_MILLISECONDS = 800

/** As JSON, which later edits cannot reach. */
const present = computed(() => JSON.stringify(problem.value))
const stateNow = (): { text: string; drafts: CustomProblem[] } => ({ text: present.value, drafts: drafts.value })

export const history = shallowRef(new UndoStack([stateNow()]))
let typed = { formula: -1, at: 0 }

/** The one formula that differs, if nothing else does; otherwise −1. */
function formulaTyped(before: CustomProblem, after: CustomProblem): number {
  const index = after.objectives.findIndex((formula, at) => formula !== before.objectives[at])
  const objectives = before.objectives.map((formula, at) => (at === index ? after.objectives[at] : formula))
  return JSON.stringify({ ...before, objectives }) === JSON.stringify(after) ? index : -1
}

function record(): void {
  const last = history.value.current
  if (last.text === present.value) return
  const now = { formula: formulaTyped(JSON.parse(last.text), problem.value), at: performance.now() }
  const goesOn = now.formula >= 0 && now.formula === typed.formula && now.at - typed.at < TYPING_MILLISECONDS
  history.value.push(stateNow(), goesOn && last.drafts === drafts.value)
  typed = now
}
watch(present, record)

/** Undo (−1) or redo (1). */
export function stepProblem(by: -1 | 1): void {
  record()
  if (!history.value.move(by)) return
  typed = { formula: -1, at: 0 }
  problem.value = JSON.parse(history.value.current.text)
  drafts.value = history.value.current.drafts
}

/** Takes up the problems of the last launch, and remembers every change to them from here on. */
export function keepProblems([latest, ...others]: CustomProblem[] = []): void {
  if (latest) problem.value = latest
  drafts.value = others
  history.value = new UndoStack([stateNow()])
  watch(
    () => JSON.stringify(ownProblems.value),
    () => remember({ problems: ownProblems.value }),
  )
}
