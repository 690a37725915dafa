import { computed, reactive, shallowRef, watch } from 'vue'
import type { BatchFormat } from '../../contract/batch'
import type { Settings } from '../../contract/settings'
import { api } from '../api'
import { Job } from '../api/job'
import { DEFAULTS, ownSettings, settings as photoSettings } from '../restore/settings'

export type BlurChoice = 'given' | 'each' | 'once'

export const form = reactive({
  input: null as string | null,
  /** Only these of the folder, when several files were dropped. */
  only: undefined as string[] | undefined,
  /** Null until the user picks one. */
  chosenOutput: null as string | null,
  recursive: false,
  format: 'same' as BatchFormat | 'same',
  overwrite: false,
  source: 'photo' as 'photo' | 'defaults' | 'file',
  settingsPath: null as string | null,
  blur: 'each' as BlurChoice,
})

/** `folder` is a path on the machine that does the work; `name` has `/` between its parts. */
export function pathIn(folder: string, name: string): string {
  const separator = folder.startsWith('/') ? '/' : '\\'
  return (folder.endsWith(separator) ? folder : folder + separator) + name.replaceAll('/', separator)
}

export const output = computed({
  get: () => form.chosenOutput ?? (form.input && pathIn(form.input, 'deblurred')),
  set: (path) => (form.chosenOutput = path),
})

export const folders = computed(() => {
  const { input, only, recursive, format } = form
  if (!input || !output.value) return undefined
  return {
    input,
    ...(only && { only }),
    output: output.value,
    recursive,
    format: format === 'same' ? undefined : format,
  }
})

export const reading = new Job()
const fileSettings = shallowRef<Settings>()

export async function readSettingsFile(): Promise<void> {
  const path = form.settingsPath
  if (form.source === 'file' && path) fileSettings.value = await reading.run(() => api.readSettings({ path }))
}
watch(() => [form.source, form.settingsPath], readSettingsFile)

/** The settings that name a blur for every file, if the chosen source has one. */
export const givenSettings = computed((): Settings | undefined => {
  const { kernel, kernelError, noise, sharpness, simulate, regions } = photoSettings
  const isWhole = !simulate && regions.length === 0 && !photoSettings.refocus
  const fromPhoto =
    isWhole && form.source === 'photo' ? { ...ownSettings(), kernel, kernelError, noise, sharpness } : undefined
  const settings = form.source === 'file' ? fileSettings.value : fromPhoto
  return settings && settings.kernel.type !== 'auto' ? { ...settings, simulate: false } : undefined
})

// A blur that a settings file names is meant. The one in Photo is one photo's, until the user says otherwise.
watch(
  () => JSON.stringify([form.source, givenSettings.value?.kernel]),
  () => {
    if (form.source === 'file' && givenSettings.value) form.blur = 'given'
    else if (form.blur === 'given') form.blur = 'each'
  },
)

/** Undefined while there is no settings file. */
export const batchSettings = computed((): Settings | undefined => {
  if (form.blur === 'given') return givenSettings.value
  if (form.source !== 'file') return form.source === 'photo' ? ownSettings() : DEFAULTS
  const settings = fileSettings.value && { ...fileSettings.value, simulate: false }
  return settings && givenSettings.value
    ? { ...settings, kernel: DEFAULTS.kernel, field: null, defocus: null, regions: [] }
    : settings
})
