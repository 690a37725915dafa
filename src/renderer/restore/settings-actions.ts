import { api } from '../api'
import { baseName, choosePath, SETTINGS_FILTERS } from '../choosing/choose'
import { copyCommandLine, portableFlags } from '../shell/command-line'
import { savingOptions } from '../shell/preferences'
import { showToast } from '../shell/toasts'
import { JPEG_QUALITY } from '../../contract/formats'
import type { Settings } from '../../contract/settings'
import { clearDetection } from './detection'
import { opened, tool } from './document'
import { STARTING_KERNELS } from './kernel-forms'
import { clearResults } from './results'
import { isLive, run } from './running'
import { besideInput, outputFormat, proposedOutput } from './saving'
import {
  carriedOver,
  commandSettings,
  DEFAULTS,
  dependsOnQuality,
  expertKeys,
  found,
  inherited,
  replaceSettings,
  settings,
  TASTES,
  withoutFound,
} from './settings'

function startOver(given: Settings): void {
  clearDetection()
  replaceSettings(given)
  inherited.value = DEFAULTS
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
  startOver({ ...DEFAULTS, ...(simulate && { kernel, simulate }) })
}

const defaultsOf = (keys: readonly (keyof Settings)[]): Partial<Settings> =>
  Object.fromEntries(keys.map((key) => [key, DEFAULTS[key]]))

/** What was taken over from the last picture, and has not been changed since. */
export function inheritedKeys(): (keyof Settings)[] {
  const own = withoutFound()
  return TASTES.filter((key) => own[key] !== DEFAULTS[key] && own[key] === inherited.value[key])
}

/** Gives the picture what it would have got with nothing carried over. */
export function resetInherited(): void {
  const keys = inheritedKeys()
  const whole = found.value
  const isAsFound = whole?.isUnaided && settings.kernel === whole.changes.kernel
  // A doubtful detection has lowered the strength that it was given, and one at the best quality refits its kernel.
  const wentByThem =
    isAsFound && keys.some((key) => (key === 'quality' ? dependsOnQuality(whole) : key in whole.changes))
  if (wentByThem) startOver({ ...withoutFound(), ...defaultsOf(keys) })
  else Object.assign(settings, defaultsOf(keys))
}

export function resetExpertSettings(): void {
  Object.assign(settings, defaultsOf(expertKeys.value))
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
  const flags = await portableFlags(commandSettings(), { start: besideInput('-settings.json') })
  if (!flags) return
  const input = opened.value?.path ?? opened.value?.name ?? 'photo.jpg'
  const { jpegQuality } = savingOptions
  if (outputFormat.value === 'jpeg' && jpegQuality !== JPEG_QUALITY.default)
    flags.push('--jpeg-quality', `${jpegQuality}`)
  await copyCommandLine(['deblur', 'restore', input, '-o', proposedOutput(), ...flags])
}
