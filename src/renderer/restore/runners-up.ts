import { computed, onUnmounted, shallowReactive, watch, type ComputedRef } from 'vue'
import type { Tile } from '../../contract/api/images'
import type { KernelSpec } from '../../contract/kernel-spec'
import type { Rect, Size } from '../../contract/raster'
import { api } from '../api'
import { Job } from '../api/job'
import { clamp } from '../viewer/view'
import { changesFor, estimateInHand, foundKernel } from './blur'
import { opened } from './document'
import { discard } from './results'
import { isBusy } from './running'
import { settings } from './settings'

const MOST_RUNNERS_UP = 3
const PREVIEW = { share: 0.25, least: 128, most: 384 }

export interface Candidate {
  kernel: KernelSpec
  confidence: number
  /** A part of the picture as this kernel restores it, once that is done. */
  preview?: Tile
}

/** A square at the middle of where the blur was found. */
function patchOf(image: Size, { x, y, width, height }: Rect): Rect {
  const shorter = Math.min(image.width, image.height)
  const side = Math.min(shorter, clamp(Math.round(PREVIEW.share * shorter), PREVIEW.least, PREVIEW.most))
  const start = (middle: number, room: number): number => clamp(Math.round(middle - side / 2), 0, room - side)
  return { x: start(x + width / 2, image.width), y: start(y + height / 2, image.height), width: side, height: side }
}

async function previewOf(kernel: KernelSpec, signal: AbortSignal): Promise<Tile | undefined> {
  const region = patchOf(opened.value!, estimateInHand.value!.region)
  const request = { image: opened.value!.id, settings: { ...settings, ...changesFor(kernel) }, region }
  const restored = await api.restore(request, { signal })
  const tile = api.imageTile({ id: restored.images[0].id, level: 0, column: 0, row: 0 }, { signal })
  return tile.finally(() => discard(restored))
}

/** The blur that was found and its runners-up. Their previews are made while nothing else is going on. */
export function useCandidates(): ComputedRef<Candidate[]> {
  const job = new Job()
  const previews = shallowReactive(new WeakMap<KernelSpec, Tile | undefined>())
  const candidates = computed((): Candidate[] => {
    const { runnersUp = [], confidence = 0 } = estimateInHand.value ?? {}
    const winner = foundKernel.value ? [{ kernel: foundKernel.value, confidence }] : []
    return [...winner, ...runnersUp.slice(0, MOST_RUNNERS_UP)]
  })

  async function fill(): Promise<void> {
    job.reset()
    if (isBusy.value) return
    await job.run(async (signal) => {
      for (const { kernel } of candidates.value.filter((candidate) => !previews.has(candidate.kernel))) {
        // A kernel that cannot be used says why when it is clicked.
        const preview = await previewOf(kernel, signal).catch(() => undefined)
        if (signal.aborted) return
        previews.set(kernel, preview)
      }
    })
  }
  watch([candidates, isBusy], fill, { immediate: true })
  onUnmounted(() => job.reset())
  return computed(() =>
    candidates.value.map((candidate) => ({ ...candidate, preview: previews.get(candidate.kernel) })),
  )
}
