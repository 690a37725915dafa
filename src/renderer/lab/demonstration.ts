import { nextTick, ref } from 'vue'
import { place } from '../shell/places'
import { experiment } from './setup'
import { resetSetup, sample, setBlurred } from './subject'
import { changeImage, run } from './trials'

/** Whether pictures that arrive now play by themselves. */
export const playsAtOnce = ref(false)

/** Opens the Lab on a step that is too long, and plays the four methods' pictures. */
export async function watchDivergence(): Promise<void> {
  experiment.value = 'long-step'
  place.value = 'lab'
  if (sample.value !== 'cameraman') await changeImage({ sample: 'cameraman' })
  setBlurred(false)
  resetSetup('long-step')
  playsAtOnce.value = true
  await run()
  await nextTick()
  playsAtOnce.value = false
}
