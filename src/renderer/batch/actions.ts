import { api, isDesktop } from '../api'
import { copyCommandLine, portableFlags } from '../shell/command-line'
import { showToast } from '../shell/toasts'
import { batchSettings, folders, form, output } from './form'
import { jpegOption } from './run'

/** A browser cannot open a folder, least of all on another machine, so there it is named and copied. */
export async function showOutput(): Promise<void> {
  const path = output.value!
  if (isDesktop) return api.showFolder({ path })
  await navigator.clipboard.writeText(path)
  showToast(`Copied: ${path}`)
}

export async function copyCommand(): Promise<void> {
  if (!folders.value || !batchSettings.value) return showToast('Choose a folder and its settings first.', 'info')
  const { input, output: target, only = [], recursive, format } = folders.value
  const { jpegQuality } = jpegOption()
  const flags = await portableFlags(batchSettings.value)
  if (!flags) return
  const options = [
    ...only.map((name) => ['--only', name]),
    recursive && ['--recursive'],
    format && ['--format', format],
    jpegQuality && ['--jpeg-quality', `${jpegQuality}`],
    form.blur === 'once' && ['--estimate-once'],
    form.overwrite && ['--overwrite'],
  ]
  await copyCommandLine(['deblur', 'batch', input, '-o', target, ...options.flatMap((words) => words || []), ...flags])
}
