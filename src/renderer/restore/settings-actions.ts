import type { FileFilter } from '../../contract/api/files'
import type { KernelSpec } from '../../contract/kernel-spec'
import { api } from '../api'
import { baseName, choosePath, SETTINGS_FILTERS } from '../choosing/choose'
import { copyCommandLine, portableFlags } from '../shell/command-line'
import { showToast } from '../shell/toasts'
import { clearDetection } from './detection'
import { opened } from './document'
import { besideInput, proposedOutput } from './saving'
import { compared, DEFAULTS, replaceSettings, settings } from './settings'

const KERNEL_FORMATS: FileFilter[] = [
  { name: 'Text', extensions: ['txt', 'csv'] },
  { name: 'Image', extensions: ['png', 'tif'] },
]

export async function loadSettings(given?: string): Promise<void> {
  const path = given ?? (await choosePath({ kind: 'file', title: 'Load settings', filters: SETTINGS_FILTERS }))
  if (!path) return
  const loaded = await api.readSettings({ path })
  clearDetection()
  replaceSettings(loaded)
  showToast(`Loaded ${baseName(path)}.`)
}

export async function saveSettings(): Promise<void> {
  const start = besideInput('-settings.json')
  const path = await choosePath({ kind: 'save', title: 'Save settings', start, filters: SETTINGS_FILTERS })
  if (!path) return
  await api.writeSettings({ path, settings: settings.value })
  showToast(`Saved ${baseName(path)}.`)
}

/** Keeps what describes the picture: its blur, and whether that is simulated. */
export function resetSettings(): void {
  const { kernel, simulate } = settings.value
  settings.value = { ...DEFAULTS, ...(opened.value && { kernel, simulate }) }
  compared.value = undefined
}

/** Gives the path, or null if the user backed out. */
export async function saveKernel(kernel: KernelSpec): Promise<string | null> {
  const start = besideInput('-kernel.txt')
  const path = await choosePath({ kind: 'save', title: 'Save kernel', start, filters: KERNEL_FORMATS })
  if (!path) return null
  await api.saveKernel({ kernel, path })
  showToast(`Saved ${baseName(path)}.`)
  return path
}

export async function copyCommand(): Promise<void> {
  const flags = await portableFlags(settings.value, { start: besideInput('-settings.json') })
  const input = opened.value?.path ?? opened.value?.name ?? 'photo.jpg'
  const [verb, output] = compared.value ? ['compare', besideInput('-compared')] : ['restore', proposedOutput()]
  if (flags) await copyCommandLine(['deblur', verb, input, '-o', output, ...flags])
}
