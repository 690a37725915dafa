import { computed, ref, shallowRef } from 'vue'
import type { RestoreResult } from '../../contract/api/restore'
import type { RestoreEvent } from '../../contract/events'
import { METHODS, type Method } from '../../contract/methods'
import type { Rect } from '../../contract/raster'
import type { Trace } from '../../contract/report'
import type { ResolvedSettings } from '../../contract/settings'
import { api, release } from '../api'
import { Job } from '../api/job'
import { opened } from './document'
import { compared, settings } from './settings'

type LiveRun = Trace & { method: Method }

export const restoring = new Job()

/** The last restoration of the whole picture, and the `recipe` it followed; none if it was cancelled half way. */
export const result = shallowRef<RestoreResult & { recipe?: string }>()
/** Part of the picture under newer settings. */
export const preview = shallowRef<RestoreResult & { region: Rect }>()
/** The traces of the work in hand, or of the last work until it has any. */
export const liveRuns = shallowRef<LiveRun[]>([])
const fractions = shallowRef<Partial<Record<Method, number>>>({})
export const isPreviewing = ref(false)
/** What the automatic settings came to. */
export const chosen = shallowRef<ResolvedSettings>()
/** The method whose picture is shown alone and saved, when several ran. */
export const shownMethod = ref<Method>('weak')

/** Changes whenever the result would. */
export const recipe = computed(() => JSON.stringify([opened.value?.id, settings, compared.value]))

export const isCurrent = computed(() => result.value?.recipe === recipe.value)

export const shownIndex = computed(() =>
  Math.max(0, result.value?.report.runs.findIndex(({ method }) => method === shownMethod.value) ?? 0),
)

export const progress = computed(() => {
  const done = Object.values(fractions.value).reduce((sum, fraction) => sum + fraction, 0)
  return done > 0 ? done / (compared.value?.length ?? 1) : undefined
})

export function discard(stale?: RestoreResult): void {
  if (stale) release(stale.observed, ...stale.images)
}

export function dropPreview(): void {
  discard(preview.value)
  preview.value = undefined
}

export function clearResults(): void {
  restoring.reset()
  dropPreview()
  discard(result.value)
  result.value = chosen.value = undefined
  liveRuns.value = []
}

function follow(event: RestoreEvent): void {
  if (event.type === 'resolved') chosen.value = event.settings
  if (event.type !== 'progress') return
  const { method, fraction, trace } = event
  const others = liveRuns.value.filter((run) => run.method !== method && run.method in fractions.value)
  const runs = [...others, { method, ...trace }]
  fractions.value = { ...fractions.value, [method]: fraction }
  liveRuns.value = runs.sort((a, b) => METHODS.indexOf(a.method) - METHODS.indexOf(b.method))
}

/** Restores a region or the whole picture under the current settings. False unless it ran to its end. */
export async function restoreOnce(region?: Rect): Promise<boolean> {
  if (!opened.value) return false
  const request = { image: opened.value.id, settings, compare: compared.value, region }
  const followed = recipe.value
  let cancelled = false
  fractions.value = {}
  isPreviewing.value = region !== undefined

  const restored = await restoring.run((signal) => {
    signal.addEventListener('abort', () => (cancelled = true))
    return api.restore(request, { signal, onProgress: (event) => cancelled || follow(event) })
  }, discard)
  if (!restored) {
    if (!restoring.busy) dropPreview()
    return false
  }

  dropPreview()
  // Half a result is better than none, but never replaces a finished one.
  if (cancelled && (region || result.value?.recipe)) {
    discard(restored)
  } else if (region) {
    preview.value = { ...restored, region }
  } else {
    discard(result.value)
    result.value = { ...restored, recipe: cancelled ? undefined : followed }
  }
  return !cancelled
}
