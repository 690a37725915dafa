import type { Settings } from '../../contract/settings'
import { api } from '../api'
import { choosePath, SETTINGS_FILTERS } from '../choosing/choose'
import { settingsFlags, shellLine } from './flags'
import { appInfo } from './preferences'
import { ask } from './questions'
import { showToast } from './toasts'

/**
 * The flags that give a command these settings. Where flags cannot say it all, the user is asked to save a settings
 * file, proposed as `start`; undefined if they back out.
 */
export async function portableFlags(
  settings: Settings,
  { defaults, start = 'settings.json' }: { defaults?: Settings; start?: string } = {},
): Promise<string[] | undefined> {
  const flags = settingsFlags(settings, defaults)
  if (flags) return flags
  const text = 'These settings do not all fit on a command line, so the command will read them from a file.'
  if (!(await ask({ title: 'Save the settings?', text, answers: { save: 'Save settings…' } }))) return undefined
  const path = await choosePath({ kind: 'save', title: 'Save settings', start, filters: SETTINGS_FILTERS })
  if (!path) return undefined
  await api.writeSettings({ path, settings })
  return ['--settings', path]
}

/** Puts the words, `deblur` first, on the clipboard, quoted for the machine that does the work. */
export async function copyCommandLine(words: string[]): Promise<void> {
  const command = shellLine(words, appInfo.value?.platform ?? '')
  await navigator.clipboard.writeText(command)
  showToast(`Copied: ${command}`)
}
