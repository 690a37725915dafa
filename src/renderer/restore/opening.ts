import { SAMPLES, type ImageSource, type SampleName } from '../../contract/api/images'
import { api, pathOf, release, sourceOf } from '../api'
import { Job } from '../api/job'
import { chooseImage } from '../choosing/choose'
import { place } from '../shell/places'
import { addRecent } from '../shell/preferences'
import { showToast } from '../shell/toasts'
import { clearDetection } from './detection'
import { caption, isSample, opened, visible } from './document'
import type { Example } from './examples'
import { clearResults } from './results'
import { run, standBy } from './running'
import { mayDiscard } from './saving'
import { compared, DEFAULTS, ownSettings, replaceSettings, sampleLoan, settings } from './settings'
import { loadSettings } from './settings-actions'

export const opening = new Job()

function putAway(): void {
  clearDetection()
  clearResults()
  release(opened.value)
  replaceSettings(ownSettings())
  opened.value = visible.value = compared.value = undefined
  caption.value = ''
}

/** A file that cannot be read leaves the screen as it was. `prepare` adapts the settings to the new picture. */
async function open(source: ImageSource, prepare?: () => void): Promise<boolean> {
  place.value = 'restore'
  if (!(await mayDiscard())) return false
  const image = await opening.run((signal) => api.openImage(source, { signal }), release)
  if (opening.error) showToast(opening.error, 'error')
  if (!image) return false

  putAway()
  opened.value = image
  isSample.value = 'sample' in source
  prepare?.()
  standBy()
  if (image.path && !isSample.value) addRecent(image.path)
  return true
}

export async function openPath(path: string): Promise<void> {
  await open({ path })
}

export async function openChosen(): Promise<void> {
  const source = await chooseImage()
  if (source) await open(source)
}

/** Takes what was dropped or pasted: a picture, or a settings file. */
export async function openFiles([file, ...others]: File[]): Promise<void> {
  if (/\.json$/i.test(file.name) && pathOf(file)) return loadSettings(pathOf(file))
  if ((await open(await sourceOf(file))) && others.length > 0) {
    showToast('Only the first file was opened. Batch restores a whole folder.', 'info')
  }
}

export async function openSample(sample: SampleName): Promise<void> {
  const { blurred } = SAMPLES[sample]
  const kernel = blurred ? DEFAULTS.kernel : ({ type: 'disk', radius: 3.5 } as const)
  const { noise, lambda, sharpness } = DEFAULTS
  const changes = { kernel, simulate: !blurred, noise, lambda, sharpness }
  const prepare = (): void => void (settings.value = sampleLoan.lend(settings.value, changes))
  if ((await open({ sample }, prepare)) && !blurred) await run()
}

export async function openExample(example: Example): Promise<void> {
  const prepare = (): void => {
    settings.value = sampleLoan.lend(settings.value, { ...DEFAULTS, ...example.settings }, { firm: true })
    compared.value = example.compare
    caption.value = example.caption
  }
  if (await open({ sample: example.sample }, prepare)) await run()
}

export async function closeImage(): Promise<void> {
  if (!(await mayDiscard())) return
  putAway()
  standBy()
}
