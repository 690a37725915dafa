import { computed, ref, shallowRef, watch } from 'vue'
import type { MethodsResult } from '../../contract/api/methods'
import type { RestoreEvent } from '../../contract/events'
import type { Method } from '../../contract/methods'
import type { ResolvedSettings } from '../../contract/settings'
import { api, release } from '../api'
import { Job } from '../api/job'
import type { LiveRun } from '../chart/series'
import { opened } from '../restore/document'
import { place } from '../shell/places'
import { part } from './part'
import { isBlurChosen, lacksExposure, methods, runSettings } from './study'

/** How long the settings must rest before the methods run again. */
const REST_MILLISECONDS = 200

export const comparing = new Job()
/** The last run that ended. It stays on show while the next is under way. */
export const result = shallowRef<MethodsResult & { recipe: string; isCancelled: boolean }>()
/** What the automatic settings came to. */
export const chosen = shallowRef<ResolvedSettings>()
const live = shallowRef<Partial<Record<Method, { trace: LiveRun; fraction: number }>>>({})
/** The diverged methods whose best step is on show, in place of the one that blew up. */
export const showingBest = ref(new Set<Method>())
const isResting = ref(false)
let timer: number | undefined

/** Undefined while the user has something left to choose. */
const request = computed(() => {
  if (!opened.value || !part.value || !isBlurChosen.value || lacksExposure.value) return undefined
  return { image: opened.value.id, settings: runSettings.value, methods: methods.value, part: part.value }
})
const recipe = computed(() => JSON.stringify(request.value) ?? '')

export const canRun = computed(() => request.value !== undefined)
export const isRunning = computed(() => comparing.busy || isResting.value)
/** Once all have ended. */
export const runs = computed(() =>
  isRunning.value || result.value?.recipe !== recipe.value ? undefined : result.value.report.runs,
)
export const traces = computed(
  (): LiveRun[] => runs.value ?? methods.value.flatMap((method) => live.value[method]?.trace ?? []),
)
export const progress = computed(
  () => Object.values(live.value).reduce((sum, { fraction }) => sum + fraction, 0) / methods.value.length || undefined,
)

function discard(stale?: MethodsResult): void {
  if (stale) release(stale.observed, ...stale.images, ...stale.blownUp)
}

function follow(event: RestoreEvent): void {
  if (event.type === 'resolved') chosen.value = event.settings
  if (event.type !== 'progress') return
  const { method, fraction, trace } = event
  live.value = { ...live.value, [method]: { trace: { method, ...trace }, fraction } }
}

function stopResting(): void {
  clearTimeout(timer)
  isResting.value = false
}

export async function run(): Promise<void> {
  stopResting()
  const [asked, followed] = [request.value, recipe.value]
  if (!asked) return
  live.value = {}
  const made = await comparing.run(async (signal) => {
    const ended = await api.compareMethods(asked, { signal, onProgress: (event) => signal.aborted || follow(event) })
    return { ...ended, recipe: followed, isCancelled: signal.aborted }
  }, discard)
  if (!made) return
  discard(result.value)
  result.value = made
  showingBest.value = new Set()
}

export function cancel(): void {
  stopResting()
  comparing.cancel()
}

watch([recipe, () => opened.value?.id], ([now, image], [before, lastImage]) => {
  if (now !== before) comparing.reset()
  if (image === lastImage && now) return
  discard(result.value)
  result.value = chosen.value = undefined
  live.value = {}
})

// Nothing is started for a screen that nobody sees.
watch(
  [recipe, place],
  () => {
    stopResting()
    if (place.value !== 'methods' || !canRun.value || comparing.busy || result.value?.recipe === recipe.value) return
    isResting.value = true
    timer = window.setTimeout(run, REST_MILLISECONDS)
  },
  { flush: 'post' },
)
