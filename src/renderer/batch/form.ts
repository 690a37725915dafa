import { computed, reactive, shallowRef, watch } from 'vue'
import type { BatchFormat } from '../../contract/batch'
import type { Settings } from '../../contract/settings'
import { api } from '../api'
import { Job } from '../api/job'
import { ownSettings, settings as restoreSettings } from '../restore/settings'

export type BlurChoice = 'given' | 'each' | 'once'

export const form = reactive({
  input: null as string | null,
  /** Null until the user picks one. */
  chosenOutput: null as string | null,
  recursive: false,
  format: 'same' as BatchFormat | 'same',
  overwrite: false,
  source: 'restore' as 'restore' | 'file',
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
  const { input, recursive, format } = form
  if (!input || !output.value) return undefined
  return { input, output: output.value, recursive, format: format === 'same' ? undefined : format }
})

export const reading = new Job()
const fileSettings = shallowRef<Settings>()

export async function readSettingsFile(): Promise<void> {
  const path = form.settingsPath
  if (form.source === 'file' && path) fileSettings.value = await reading.run(() => api.readSettings({ path }))
}
watch(() => [form.source, form.settingsPath], readSettingsFile)

/** As the chosen source has them, without what belongs to one picture; undefined while there is no file. */
export const sourceSettings = computed((): Settings | undefined => {
  if (form.source === 'file') return fileSettings.value && { ...fileSettings.value, simulate: false }
  const settings = restoreSettings.value
  const exposure = settings.second === 'exposure' && { second: 'none' as const, secondKernel: null }
  return { ...settings, ...exposure, secondImage: null, simulate: false }
})

watch(
  () => sourceSettings.value?.kernel.type ?? 'auto',
  (type) => (form.blur = type === 'auto' ? 'each' : 'given'),
  { immediate: true },
)

export const batchSettings = computed((): Settings | undefined => {
  const settings = sourceSettings.value
  if (!settings || form.blur === 'given' || settings.kernel.type === 'auto') return settings
  // The caution that an estimate brought to Restore goes with its kernel.
  return { ...(form.source === 'restore' ? ownSettings() : settings), kernel: { type: 'auto' } }
})
