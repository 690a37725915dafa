import { computed, shallowRef, watch } from 'vue'
import { compared, found, foundInRegions, selectedRegion, settings } from './settings'

const MOST_STEPS = 200

const present = computed(() => ({
  settings: { ...settings },
  compared: compared.value,
  found: found.value,
  foundInRegions: foundInRegions.value,
}))

/** Everything that the user can change about a picture. */
export type State = typeof present.value

const steps = shallowRef<State[]>([present.value])
const position = shallowRef(0)
/** A drag is one step: `begun` until its first change, then `open`. */
let drag: 'none' | 'begun' | 'open' = 'none'

export const presentState = (): State => present.value
export const canUndo = computed(() => position.value > 0)
export const canRedo = computed(() => position.value < steps.value.length - 1)

/** The user has changed something, beyond what the first detection did. */
export const isAdjusted = computed(() => position.value > (steps.value[0].found === steps.value[1]?.found ? 0 : 1))

const valuesOf = (state: State): unknown[] => [
  state.compared,
  state.found,
  state.foundInRegions,
  ...Object.values(state.settings),
]

function record(): void {
  const last = steps.value[position.value]
  const now = valuesOf(present.value)
  if (valuesOf(last).every((value, index) => value === now[index])) return
  const kept = steps.value.slice(0, drag === 'open' ? position.value : position.value + 1)
  steps.value = [...kept, present.value].slice(-MOST_STEPS)
  position.value = steps.value.length - 1
  if (drag === 'begun') drag = 'open'
}
watch(present, record)

export function applyState(state: State): void {
  Object.assign(settings, state.settings)
  compared.value = state.compared
  found.value = state.found
  foundInRegions.value = state.foundInRegions
  selectedRegion.value = Math.max(0, Math.min(selectedRegion.value, settings.regions.length - 1))
}

/** Goes a step back (−1) or forward (1). False if there is none. */
export function travel(by: -1 | 1): boolean {
  record()
  const state = steps.value[position.value + by]
  if (!state) return false
  position.value += by
  drag = 'none'
  applyState(state)
  return true
}

export function setDragging(isDragging: boolean): void {
  record()
  drag = isDragging ? 'begun' : 'none'
}

export function startHistory(): void {
  steps.value = [present.value]
  position.value = 0
  drag = 'none'
}
