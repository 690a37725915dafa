import { computed, ref, shallowReactive, shallowRef, watch } from 'vue'
import type { RestoreResult } from '../../contract/api/restore'
import type { RestoreEvent } from '../../contract/events'
import type { Rect } from '../../contract/raster'
import { filesOf, type ResolvedSettings } from '../../contract/settings'
import { api, release } from '../api'
import { Job } from '../api/job'
import type { LiveRun } from '../chart/series'
import { Cache } from './cache'
import { bytesOf, edition, opened } from './document'
import { settings } from './settings'

export interface Result extends RestoreResult {
  /** Of the file that it was made from. */
  edition: string
  /** None if it was cancelled half way. */
  recipe?: string
  /** It is the quick one, which the network's is to replace. */
  isDraft?: boolean
  /** It was read back from a file that has lost some of it, so it is fit to be seen but not to be saved. */
  isLossy?: boolean
}

export const restoring = new Job()

/** The last restoration of the whole picture. */
export const result = shallowRef<Result>()
/** Part of the picture under newer settings. */
export const preview = shallowRef<RestoreResult & { region: Rect }>()
/** The trace of the work in hand, or of the last work until it has one. */
export const liveRun = shallowRef<LiveRun>()
export const progress = ref<number>()
/** What the work in hand is at. */
export const stage = ref<'measuring' | 'preview' | 'whole' | 'refining'>('measuring')
/** What the automatic settings came to. */
export const chosen = shallowRef<ResolvedSettings>()
/** What Less noise multiplies, so that it suits data at any scale. */
export const measuredNoise = ref<number>()

/** Changes whenever the result would. */
export const recipe = computed(() => JSON.stringify([edition.value, opened.value?.plane, settings]))
export const isCurrent = computed(() => result.value?.recipe === recipe.value && !result.value.isDraft)

/** The recipes whose result is in a file. A result that has none goes by its image. */
export const saved = shallowReactive(new Set<string | number>())

/** By recipe. */
const atHand = new Cache<string | undefined, Result>({
  capacity: 512 * 2 ** 20,
  isInUse: (kept) => kept === result.value,
  dispose: discard,
})

watch(
  chosen,
  (resolved) => {
    if (resolved && (settings.noise === 'auto' || !measuredNoise.value)) measuredNoise.value = resolved.noise
  },
  { flush: 'sync' },
)

export function discard(stale?: RestoreResult): void {
  if (stale) release(stale.observed, ...stale.images)
}

export function dropPreview(): void {
  discard(preview.value)
  preview.value = undefined
}

/** Takes the result off the screen. It stays at hand. */
export function clearResults(): void {
  restoring.reset()
  dropPreview()
  result.value = chosen.value = liveRun.value = measuredNoise.value = undefined
}

export function forgetResults(ofEdition: string): void {
  atHand.drop((kept) => kept.edition === ofEdition)
}

/** Shows a result of the open picture, and keeps it at hand. */
export function keepResult(made: Omit<Result, 'edition'>): void {
  result.value = { ...made, edition: edition.value }
  chosen.value = made.report.settings
  const bytes = bytesOf(opened.value!) * (made.observed ? 2 : 1) + 2 * (made.recipe?.length ?? 0)
  atHand.set(made.recipe, result.value, bytes)
}

/** Shows the result of the settings as they stand, if it is at hand. A file that they name may have been edited since. */
export function recallResult(): void {
  const kept = filesOf(settings).length === 0 && atHand.get(recipe.value)
  if (!kept) return
  result.value = kept
  chosen.value = kept.report.settings
}

function follow(event: RestoreEvent, region?: Rect): void {
  if (event.type === 'resolved') {
    chosen.value = event.settings
    if (stage.value === 'measuring') stage.value = region ? 'preview' : 'whole'
  } else if (event.type === 'progress') {
    progress.value = event.fraction || undefined
    liveRun.value = { method: event.method, ...event.trace }
  }
}

/** Restores a region or the whole picture under the current settings. False unless it ran to its end. */
export async function restoreOnce(region?: Rect): Promise<boolean> {
  const followed = recipe.value
  const isQuickFirst = settings.quality === 'auto' && settings.rounds === 'auto'
  stage.value = !chosen.value ? 'measuring' : region ? 'preview' : 'whole'
  if (!(await restorePart(region, isQuickFirst))) return false
  if (region || !result.value?.isDraft || followed !== recipe.value) return true
  stage.value = 'refining'
  return restorePart(undefined, false)
}

/** With `isQuick`, the network is left out. */
async function restorePart(region: Rect | undefined, isQuick: boolean): Promise<boolean> {
  if (!opened.value) return false
  const request = { image: opened.value.id, settings: isQuick ? { ...settings, rounds: 0 } : settings, region }
  const followed = recipe.value
  let cancelled = false
  progress.value = undefined

  const restored = await restoring.run((signal) => {
    signal.addEventListener('abort', () => (cancelled = true))
    return api.restore(request, { signal, onProgress: (event) => cancelled || follow(event, region) })
  }, discard)
  if (!restored) {
    if (!restoring.busy) dropPreview()
    return false
  }

  dropPreview()
  const isDraft = isQuick && restored.report.settings.quality === 'best' && restored.report.settings.iterations > 0
  // Half a result is better than none, but never replaces a finished one.
  if (cancelled && (region || result.value?.recipe)) discard(restored)
  else if (region) preview.value = { ...restored, region }
  else keepResult({ ...restored, isDraft, recipe: cancelled ? undefined : followed })
  return !cancelled
}
