import { ref, shallowRef } from 'vue'
import { SAMPLES, type ImageSource, type OpenedImage, type SampleName } from '../../contract/api/images'
import { ALREADY_BLURRED, type Experiment } from '../../contract/lab/experiments'
import { api, openClearest, release } from '../api'
import { Job } from '../api/job'
import { defaultSetup, EXPERIMENT_NAMES, isOnImage, setups, statementOf } from './setup'

const FIRST_SAMPLE: SampleName = 'cameraman'

/** The image that all experiments work on; undefined until one is needed. */
export const subject = shallowRef<OpenedImage>()
/** Null for the user's own image. */
export const sample = ref<SampleName | null>(FIRST_SAMPLE)
export const isBlurred = ref(false)
export const opening = new Job()

/** Puts the blur that goes with the image into an experiment's settings: its preset's, or one to be found. */
function adoptBlur(name: Experiment): void {
  const { simulate, kernel, noise } = isBlurred.value ? structuredClone(ALREADY_BLURRED) : defaultSetup(name).settings
  Object.assign(setups[name].settings, { simulate, kernel, noise })
}

export function setBlurred(blurred: boolean): void {
  if (blurred === isBlurred.value) return
  isBlurred.value = blurred
  EXPERIMENT_NAMES.filter(isOnImage).forEach(adoptBlur)
}

/** The image and the user's formulas stay. */
export function resetSetup(name: Experiment): void {
  const fresh = defaultSetup(name)
  setups[name] = { ...fresh, problem: { ...fresh.problem, ...statementOf(setups[name].problem) } }
  if (isOnImage(name)) adoptBlur(name)
}

/** False if the image could not be opened; the last one then stays. */
export async function openSubject(source: ImageSource): Promise<boolean> {
  const opened = await opening.run((signal) => openClearest(source, signal), release)
  if (!opened) return false
  release(subject.value)
  subject.value = opened
  sample.value = 'sample' in source ? source.sample : null
  if (sample.value) setBlurred(SAMPLES[sample.value].blurred)
  return true
}

export async function subjectId(): Promise<number> {
  if (!subject.value) {
    const first = await api.openImage({ sample: FIRST_SAMPLE })
    // Another image may have been opened meanwhile.
    if (subject.value) release(first)
    else subject.value = first
  }
  return subject.value!.id
}
