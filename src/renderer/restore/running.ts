import { computed, ref, watch } from 'vue'
import type { EstimateOptions } from '../../contract/estimate'
import type { KernelSpec } from '../../contract/kernel-spec'
import { isMarkingTool } from '../viewer/tools'
import { estimateInHand, foundKernel, regionInHand, useKernel } from './blur'
import { detecting, findDefocus, findInPicture, findInRegion } from './detection'
import { caption, opened, tool, visible } from './document'
import { historySoFar, resumeHistory, travel, type History } from './history'
import { previewsOf } from './previews'
import { clearResults, dropPreview, isCurrent, preview, recallResult, recipe, restoreOnce, restoring } from './results'
import { Scheduler } from './scheduler'
import { dependsOnQuality, found, isBlurKnown, isLeftAlone, missing, settings } from './settings'

/** The last resort of `tryAnyway`: the softness of an ordinary lens. */
const SLIGHT_BLUR: KernelSpec = { type: 'gaussian', sigma: 1 }

const scheduler = new Scheduler(restoreOnce)
/** The last recipe that was run or passed over on purpose. */
let handled = ''
let beforeMarking: { history: History; wasBusy: boolean }

/** Start on opening a picture, and restore again whenever a setting changes. */
export const isLive = ref(true)

/** A preview is always followed by more work. */
export const isBusy = computed(() => detecting.busy || restoring.busy || preview.value !== undefined)

/** Chains of work that have not ended. Between two of their steps, no job is busy. */
const chains = ref(0)
export const isIdle = computed(() => chains.value === 0 && !isBusy.value)

async function chained(work: () => Promise<void>): Promise<void> {
  chains.value++
  await work().finally(() => chains.value--)
}

/** Nothing runs while a subject is being marked. */
export const isMarking = computed(() => isMarkingTool(tool.value))

/** Stops all work, and leaves the settings as they stand unanswered. */
export function standBy(): void {
  handled = recipe.value
  scheduler.stop()
  detecting.reset()
  restoring.reset()
  dropPreview()
}

/** Restores, whatever is at hand. */
export function schedule(): Promise<void> {
  handled = recipe.value
  const previews = opened.value && visible.value ? previewsOf(opened.value, visible.value) : []
  return chained(() => scheduler.request(previews))
}

/** Finds whatever blur is not known yet, and then restores, unless that is under way or done. */
async function complete(): Promise<void> {
  while (!isBlurKnown.value && !isLeftAlone.value) {
    const region = settings.regions.findIndex(({ kernel }) => kernel.type === 'auto')
    if (!(await (region < 0 ? findInPicture() : findInRegion(region)))) return
  }
  recallResult()
  if (isLeftAlone.value) clearResults()
  else if (!missing.value && !restoring.busy && !isCurrent.value) await schedule()
}

function begin(): void {
  tool.value = 'pan'
  standBy()
}

export async function run(): Promise<void> {
  if (!opened.value || missing.value) return
  begin()
  await chained(complete)
}

/** Looks for the blur in hand again: in a region that the user has marked or corrected, or else in the whole picture. */
function findAgain(aid: Partial<EstimateOptions>): Promise<boolean> {
  begin()
  const isMarked = settings.regions.length > 0 && settings.regions !== found.value?.changes.regions
  return isMarked ? findInRegion(regionInHand.value, aid) : findInPicture(aid)
}

export async function detect(aid: Partial<EstimateOptions> = {}): Promise<void> {
  if (!opened.value || settings.simulate) return
  if (aid.point && settings.refocus) return refocus(aid.point)
  await chained(async () => {
    if (await findAgain(aid)) await complete()
  })
}

/** Part of the picture is out of focus, and a click sharpens what is under it. */
export const offersRefocus = computed(
  () =>
    settings.with.length === 0 &&
    settings.second === 'none' &&
    (settings.refocus || (isLeftAlone.value && !!found.value?.estimate.isPartlySoft)),
)

/** Sharpens the object at a point, or everything that is out of focus. */
export function refocus(point?: EstimateOptions['point']): Promise<void> {
  begin()
  return chained(async () => {
    if (await findDefocus(point)) await complete()
  })
}

/** After a change of quality: detects again if that will refit the kernel, which nobody has helped to find or adjusted. */
export async function refitIfBest(): Promise<void> {
  const whole = found.value
  if (!isLive.value || settings.quality !== 'best' || !whole?.isUnaided || whole.before.quality === 'best') return
  if (dependsOnQuality(whole) && settings.kernel === whole.changes.kernel && settings.regions.length === 0)
    await detect()
}

/** Restores a picture that was left alone: with the best runner-up, or else with what a forced search gives. */
export async function tryAnyway(): Promise<void> {
  const best = (): KernelSpec | undefined => foundKernel.value ?? estimateInHand.value?.runnersUp?.[0]?.kernel
  await chained(async () => {
    if (!best() && !(await findAgain({ model: 'shake' }))) return
    useKernel(best() ?? SLIGHT_BLUR)
    await run()
  })
}

/** Puts the marking tool down, and takes back all that was done since it was taken up. */
function cancelMarking(): void {
  tool.value = 'pan'
  resumeHistory(beforeMarking.history)
  if (beforeMarking.wasBusy) void run()
}

export function cancel(): void {
  if (isMarking.value) return cancelMarking()
  tool.value = 'pan'
  detecting.reset()
  scheduler.stop()
  restoring.cancel()
  dropPreview()
}

/** Undo (−1) or redo (1). It never starts a detection, which would be a new step. */
export function step(by: -1 | 1): void {
  if (!travel(by)) return
  detecting.reset()
  if (!isBlurKnown.value) clearResults()
}

watch(isMarking, (marking) => {
  if (!marking) return
  beforeMarking = { history: historySoFar(), wasBusy: isBusy.value }
  standBy()
})

watch(recipe, () => {
  if (recipe.value === handled) return
  // It described the example's own settings.
  caption.value = ''
  // The detection in hand goes on to restore with whatever the settings are by then.
  if (detecting.busy && !isBlurKnown.value) return
  recallResult()
  if (!isLive.value || isMarking.value || missing.value || !isBlurKnown.value || isCurrent.value) return standBy()
  detecting.reset()
  void schedule()
})
