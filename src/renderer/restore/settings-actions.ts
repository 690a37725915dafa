import type { FileFilter } from '../../contract/api/files'
import type { KernelSpec } from '../../contract/kernel-spec'
import { api } from '../api'
import { baseName, choosePath, SETTINGS_FILTERS } from '../choosing/choose'
import { appInfo } from '../shell/preferences'
import { ask } from '../shell/questions'
import { showToast } from '../shell/toasts'
import { commandLine } from './command-line'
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
  const portable = { ...settings.value }
  for (const key of ['kernel', 'secondKernel'] as const) {
    const kernel = portable[key]
    if (kernel?.type !== 'matrix') continue
    const text = 'A free-form kernel does not fit on a command line, so the command will read it from a file.'
    const agreed = await ask({ title: 'Save the kernel?', text, answers: { save: 'Save kernel…' } })
    const path = agreed && (await saveKernel(kernel))
    if (!path) return
    portable[key] = { type: 'file', path }
  }
  const compare = compared.value !== undefined
  const command = commandLine({
    input: opened.value?.path ?? opened.value?.name ?? 'photo.jpg',
    output: compare ? besideInput('-compared') : proposedOutput(),
    compare,
    settings: portable,
    platform: appInfo.value?.platform ?? '',
  })
  await navigator.clipboard.writeText(command)
  showToast(`Copied: ${command}`)
}
