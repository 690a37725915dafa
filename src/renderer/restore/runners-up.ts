import { computed, onUnmounted, ref, watch, type ComputedRef } from 'vue'
import { topLevel, type Tile } from '../../contract/api/images'
import type { KernelSpec } from '../../contract/kernel-spec'
import { api } from '../api'
import { Job } from '../api/job'
import { changesFor, estimateInHand, foundKernel } from './blur'
import { Cache } from './cache'
import { opened } from './document'
import { namesOf } from './kernel-forms'
import { discard } from './results'
import { isBusy } from './running'
import { settings } from './settings'
import { tellingPatch } from './telling-patch'

const MOST_RUNNERS_UP = 3

export interface Candidate {
  kernel: KernelSpec
  kind: string
  measure: string
  /** A part of the picture as this kernel restores it, once that is done; null if it cannot be. */
  preview?: Tile | null
}

const previews = new Cache<KernelSpec, Tile | null>({ capacity: 32 * 2 ** 20 })

async function previewOf(kernel: KernelSpec, signal: AbortSignal): Promise<Tile> {
  const [image, bounds] = [opened.value!, estimateInHand.value!.region]
  const overview = await api.imageTile({ id: image.id, level: topLevel(image), column: 0, row: 0 }, { signal })
  const region = tellingPatch(image, overview, bounds)
  const request = { image: image.id, settings: { ...settings, ...changesFor(kernel), rounds: 0 }, region }
  const restored = await api.restore(request, { signal })
  const tile = api.imageTile({ id: restored.images[0].id, level: 0, column: 0, row: 0 }, { signal })
  return tile.finally(() => discard(restored))
}

/** The blur that was found and its runners-up. Their previews are made while nothing else is going on. */
export function useCandidates(): ComputedRef<Candidate[]> {
  const job = new Job()
  const made = ref(0)
  const kernels = computed(() => {
    const runnersUp = estimateInHand.value?.runnersUp?.slice(0, MOST_RUNNERS_UP) ?? []
    if (runnersUp.length === 0) return []
    return [foundKernel.value, ...runnersUp.map(({ kernel }) => kernel)].filter((kernel) => kernel !== undefined)
  })

  async function fill(): Promise<void> {
    job.reset()
    if (isBusy.value) return
    await job.run(async (signal) => {
      for (const kernel of kernels.value.filter((candidate) => previews.get(candidate) === undefined)) {
        // A kernel that cannot be used says why when it is clicked.
        const preview = await previewOf(kernel, signal).catch(() => null)
        if (signal.aborted) return
        previews.set(kernel, preview, preview?.pixels.length ?? 1024)
        made.value++
      }
    })
  }
  watch([() => estimateInHand.value, isBusy], fill, { immediate: true })
  onUnmounted(() => job.reset())
  return computed(() => {
    void made.value
    const names = namesOf(kernels.value)
    return kernels.value.map((kernel, index) => ({ kernel, ...names[index], preview: previews.get(kernel) }))
  })
}
