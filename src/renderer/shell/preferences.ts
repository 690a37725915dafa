import { reactive, shallowRef, watch } from 'vue'
import type { AppInfo, Preferences } from '../../contract/api/app'
import { Cancelled, messageOf } from '../../contract/errors'
import { JPEG_QUALITY } from '../../contract/formats'
import { api } from '../api'
import { theme } from './theme'
import { showToast } from './toasts'

const MOST_RECENT = 8

export const appInfo = shallowRef<AppInfo>()
export const recent = shallowRef<string[]>([])
export const savingOptions = reactive<{ jpegQuality: number }>({ jpegQuality: JPEG_QUALITY.default })
/** Which of Photo's optional parts are open. */
export const shown = reactive({ details: false, trace: false })
let hasWarned = false

export function remember(changes: Partial<Omit<Preferences, 'window' | 'folders'>>): void {
  api.remember(changes).catch((error: unknown) => {
    if (error instanceof Cancelled) return
    // On a read-only disk every change would fail in the same way.
    if (!hasWarned) showToast(`Preferences are not being remembered. ${messageOf(error)}`, 'warning', true)
    hasWarned = true
  })
}

export function addRecent(path: string): void {
  recent.value = [path, ...recent.value.filter((other) => other !== path)].slice(0, MOST_RECENT)
}

export async function loadPreferences(): Promise<Preferences> {
  appInfo.value = await api.start()
  const { preferences, problem } = appInfo.value
  if (problem) showToast(problem, 'warning', true)
  theme.value = preferences.theme
  recent.value = preferences.recent
  savingOptions.jpegQuality = preferences.jpegQuality ?? JPEG_QUALITY.default
  watch(savingOptions, () => remember({ ...savingOptions }))
  Object.assign(shown, preferences.shown)
  watch(shown, () => remember({ shown }))
  watch(theme, () => remember({ theme: theme.value }))
  watch(recent, () => remember({ recent: recent.value }))
  return preferences
}
