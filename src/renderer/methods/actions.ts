import { api } from '../api'
import { baseName, choosePath, saveExport, SETTINGS_FILTERS } from '../choosing/choose'
import { savePictureSheet } from '../comparison/pictures-export'
import { opened } from '../restore/document'
import { besideInput } from '../restore/saving'
import { DEFAULTS, settings as photo } from '../restore/settings'
import { setSimulated } from '../restore/settings-actions'
import { copyCommandLine, portableFlags } from '../shell/command-line'
import { place } from '../shell/places'
import { showToast } from '../shell/toasts'
import { panes } from './panes'
import { isWhole } from './part'
import { result, runs } from './running'
import { runSettings } from './study'

function hasEnded(): boolean {
  if (!runs.value) showToast('Wait for the methods to end, then save.', 'info')
  return runs.value !== undefined
}

export async function savePictures(): Promise<void> {
  if (!hasEnded()) return
  const caption = `ℓ / L ${result.value!.report.settings.ellRatio}`
  await savePictureSheet({ panes: panes.value, caption, fileName: baseName(besideInput('-methods')) })
}

export async function saveReport(): Promise<void> {
  if (hasEnded()) await saveExport(baseName(besideInput('-methods.json')), `${JSON.stringify(result.value!.report)}\n`)
}

export async function saveSettings(): Promise<void> {
  const start = besideInput('-settings.json')
  const path = await choosePath({ kind: 'save', title: 'Save settings', start, filters: SETTINGS_FILTERS })
  if (!path) return
  await api.writeSettings({ path, settings: runSettings.value })
  showToast(`Saved ${baseName(path)}.`)
}

export async function copyCommand(): Promise<void> {
  const flags = await portableFlags(runSettings.value, { start: besideInput('-settings.json') })
  if (!flags) return
  const input = opened.value?.path ?? opened.value?.name ?? 'photo.jpg'
  await copyCommandLine(['deblur', 'compare', input, '-o', besideInput('-compared'), ...flags])
  if (!isWhole.value) showToast('The command runs on the whole picture, not on this part of it.', 'warning')
}

/** Has Photo restore the whole picture under these objectives, in its own way and with a safe step. */
export function sendToPhoto(): void {
  const { kernel, field, simulate, noise, lambda, prior, levels, light, linear, seed } = runSettings.value
  const { second, secondKernel, secondImage, secondNoise } = runSettings.value
  if (simulate !== photo.simulate) setSimulated(simulate)
  const blur = { kernel, field, mask: null, regions: DEFAULTS.regions, refocus: false, defocus: null, noise, seed }
  Object.assign(photo, blur, { lambda, prior, levels, light, linear, second, secondKernel, secondImage, secondNoise })
  if (second === 'shifted-l1' && photo.quality === 'best') photo.quality = 'auto'
  place.value = 'photo'
}
