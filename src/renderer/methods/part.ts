import { computed, ref, shallowRef, watch } from 'vue'
import { topLevel } from '../../contract/api/images'
import { api } from '../api'
import { Job } from '../api/job'
import { estimateInHand } from '../restore/blur'
import { opened, visit } from '../restore/document'
import { tellingPatch } from '../restore/telling-patch'
import { place } from '../shell/places'
import type { Point } from '../viewer/view'
import { partAround, sideFor } from './part-geometry'
import { settings } from './study'

const looking = new Job()
const chosenSide = ref<number>()
/** Undefined until a place has been chosen for the part, by the user or for its detail. */
export const centre = shallowRef<Point>()

watch(
  visit,
  () => {
    looking.reset()
    centre.value = chosenSide.value = undefined
  },
  { flush: 'sync' },
)

/** The middle of a large photo is often a blank wall, so its part starts on much detail, where the blur was found. */
async function placePart(): Promise<void> {
  const image = opened.value
  if (!image || centre.value || place.value !== 'methods' || settings.kernel.type === 'auto') return
  const [whole, level] = [{ ...image, x: 0, y: 0 }, topLevel(image)]
  const bounds = (!settings.simulate && estimateInHand.value?.region) || whole
  const overview = level > 0 && (await looking.run(() => api.imageTile({ id: image.id, level, column: 0, row: 0 })))
  if (looking.busy || image !== opened.value) return
  const { x, y, width, height } = overview ? tellingPatch(image, overview, bounds) : whole
  centre.value ??= { x: x + width / 2, y: y + height / 2 }
}
watch([opened, visit, place, () => settings.kernel], placePart, { flush: 'post' })

export const side = computed({
  get: () => chosenSide.value ?? sideFor(settings.kernel),
  set: (value) => (chosenSide.value = value),
})

/** What the methods run on. */
export const part = computed(() => opened.value && centre.value && partAround(centre.value, side.value, opened.value))

export const isWhole = computed(
  () => part.value?.width === opened.value?.width && part.value?.height === opened.value?.height,
)
