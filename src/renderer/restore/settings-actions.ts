import { api } from '../api'
import { baseName, choosePath, SETTINGS_FILTERS } from '../choosing/choose'
import { copyCommandLine, portableFlags } from '../shell/command-line'
import { savingOptions } from '../shell/preferences'
import { showToast } from '../shell/toasts'
import { JPEG_QUALITY } from '../../contract/formats'
import type { Settings } from '../../contract/settings'
import { clearDetection } from './detection'
import { opened, tool } from './document'
import { STARTING_KERNELS } from './panels/kernel-forms'
import { clearResults } from './results'
import { isLive, run } from './running'
import { besideInput, outputFormat, proposedOutput } from './saving'
import {
  carriedOver,
  commandSettings,
  compared,
  DEFAULTS,
  found,
  replaceSettings,
  settings,
  withoutFound,
} from './settings'

function startOver(given: Settings): void {
  clearDetection()
  replaceSettings(given)
  if (isLive.value) void run()
}

export async function loadSettings(given?: string): Promise<void> {
  const path = given ?? (await choosePath({ kind: 'file', title: 'Load settings', filters: SETTINGS_FILTERS }))
  if (!path) return
  startOver(await api.readSettings({ path }))
  showToast(`Loaded ${baseName(path)}.`)
}

export async function saveSettings(): Promise<void> {
  const start = besideInput('-settings.json')
  const path = await choosePath({ kind: 'save', title: 'Save settings', start, filters: SETTINGS_FILTERS })
  if (!path) return
  await api.writeSettings({ path, settings })
  showToast(`Saved ${baseName(path)}.`)
}

/** Back to how a picture opens. One that is blurred first keeps the blur to apply. */
export function resetSettings(): void {
  const { kernel, simulate } = settings
  compared.value = undefined
  startOver({ ...DEFAULTS, ...(simulate && { kernel, simulate }) })
}

/** Blurring a picture first and undoing its own blur share no kernel, noise or region. */
export function setSimulated(simulate: boolean): void {
  clearDetection()
  clearResults()
  tool.value = 'pan'
  const blur = simulate ? { kernel: STARTING_KERNELS.gaussian } : found.value?.changes
  Object.assign(settings, carriedOver(withoutFound()), blur, { simulate })
  if (isLive.value) void run()
}

export async function copyCommand(): Promise<void> {
  const given = { ...commandSettings(), ...(compared.value && { method: DEFAULTS.method }) }
  const flags = await portableFlags(given, { start: besideInput('-settings.json') })
  if (!flags) return
  const input = opened.value?.path ?? opened.value?.name ?? 'photo.jpg'
  if (compared.value) return copyCommandLine(['deblur', 'compare', input, '-o', besideInput('-compared'), ...flags])
  const { jpegQuality } = savingOptions
  if (outputFormat.value === 'jpeg' && jpegQuality !== JPEG_QUALITY.default)
    flags.push('--jpeg-quality', `${jpegQuality}`)
  await copyCommandLine(['deblur', 'restore', input, '-o', proposedOutput(), ...flags])
}
