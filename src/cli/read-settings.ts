import { flagOf } from '../contract/flags'
import { parseKernelSpec } from '../contract/kernel-spec'
import { filesOf, parseSettings, type Settings } from '../contract/settings'
import { say } from './command'
import { FLAGS, type Flag, type SettingsOptions } from './settings-options'

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i

function valueOf(key: Flag, text: string | string[] | boolean): unknown {
  if (typeof text !== 'string' || key === 'secondImage' || key === 'mask') return text
  if (key === 'kernel' || key === 'secondKernel') return parseKernelSpec(text, flagOf(key))
  return DECIMAL.test(text) ? Number(text) : text
}

/** `defaults`, overridden by the settings file, overridden by the flags. */
export async function settingsFrom(options: SettingsOptions, defaults: Partial<Settings> = {}): Promise<Settings> {
  const stored = options.settings
    ? await (await import('../files/settings-file')).readSettingsFile(options.settings)
    : defaults
  const flags = FLAGS.flatMap((key) => (options[key] === undefined ? [] : [[key, valueOf(key, options[key])]]))
  // A flag also overrides what was stored under another name, or for another kernel.
  const outdated = {
    ...((options.light || options.linear) && { light: 'auto', linear: false }),
    ...(options.kernel && { field: null, refocus: false, defocus: null }),
    ...(options.refocus && { kernel: { type: 'auto' }, field: null, defocus: null }),
    ...(options.quality && { rounds: 'auto' }),
    ...(options.camera && { cameraSharpening: 'auto', toneCurve: 'auto' }),
    ...(options.with && { balance: 'auto' }),
    ...((options.kernel || options.mask) && { regions: [] }),
  }
  const given = { ...stored, ...outdated, ...Object.fromEntries(flags) }
  const settings = parseSettings(given, (path) => flagOf(path.split('.')[0]))
  if (options.secondImage && settings.second !== 'exposure')
    say('Note: --second-image is unused without --second exposure')
  if (options.secondKernel && settings.second !== 'kernel' && settings.second !== 'exposure') {
    say('Note: --second-kernel is unused without --second kernel or exposure')
  }
  return settings
}

/** The files that a run with these options reads, besides its images. */
export function filesNamedBy(options: SettingsOptions, settings: Settings): string[] {
  return [...(options.settings ? [options.settings] : []), ...filesOf(settings)]
}
