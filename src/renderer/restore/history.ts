import { computed, shallowRef, watch } from 'vue'
import { UndoStack } from '../shell/undo-stack'
import { found, foundInRegions, selectedRegion, settings } from './settings'

const present = computed(() => ({
  settings: { ...settings },
  found: found.value,
  foundInRegions: foundInRegions.value,
}))

/** Everything that the user can change about a picture. */
export type State = typeof present.value
export type History = UndoStack<State>

const history = shallowRef<History>(new UndoStack([present.value]))
/** A drag is one step: `begun` until its first change, then `open`. */
let drag: 'none' | 'begun' | 'open' = 'none'

export const presentState = (): State => present.value
export const canUndo = computed(() => history.value.canMove(-1))
export const canRedo = computed(() => history.value.canMove(1))

/** The user has changed something, beyond what the first detection did. */
export const isAdjusted = computed(() => {
  const { steps, position } = history.value
  return position > (steps[0].found === steps[1]?.found ? 0 : 1)
})

const valuesOf = (state: State): unknown[] => [state.found, state.foundInRegions, ...Object.values(state.settings)]

function record(): void {
  const now = valuesOf(present.value)
  if (valuesOf(history.value.current).every((value, index) => value === now[index])) return
  history.value.push(present.value, drag === 'open')
  if (drag === 'begun') drag = 'open'
}
watch(present, record)

export function applyState(state: State): void {
  Object.assign(settings, state.settings)
  found.value = state.found
  foundInRegions.value = state.foundInRegions
  selectedRegion.value = Math.max(0, Math.min(selectedRegion.value, settings.regions.length - 1))
}

/** Goes a step back (−1) or forward (1). False if there is none. */
export function travel(by: -1 | 1): boolean {
  record()
  if (!history.value.move(by)) return false
  resumeHistory(history.value)
  return true
}

export function setDragging(isDragging: boolean): void {
  record()
  drag = isDragging ? 'begun' : 'none'
}

export function startHistory(): void {
  resumeHistory(new UndoStack([present.value]))
}

/** The history as it stands, to come back to. */
export function historySoFar(): History {
  record()
  return history.value.copy()
}

export function resumeHistory(earlier: History): void {
  history.value = earlier
  drag = 'none'
  applyState(earlier.current)
}
