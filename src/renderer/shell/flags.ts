import { formatKernelSpec, type KernelSpec } from '../../contract/kernel-spec'
import { flagOf } from '../../contract/flags'
import { parseSettings, type Settings, type Shot } from '../../contract/settings'

function quoted(word: string, platform: string): string {
  // PowerShell takes a bare comma for a list.
  if (platform === 'win32') return /^[\w.:\\/-]+$/.test(word) ? word : `"${word}"`
  return /^[\w.,:=/+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`
}

/** The words as one line for a shell of that platform. */
export function shellLine(words: string[], platform: string): string {
  return words.map((word) => quoted(word, platform)).join(' ')
}

/** The flags that turn `defaults` into `settings`, or undefined if only a settings file can say it. */
export function settingsFlags(settings: Settings, defaults = parseSettings({})): string[] | undefined {
  const flags: string[] = []
  for (const key of Object.keys(defaults) as (keyof Settings)[]) {
    const value = settings[key]
    if (JSON.stringify(value) === JSON.stringify(defaults[key])) continue
    if (value === true) flags.push(flagOf(key))
    else if (typeof value === 'string' || typeof value === 'number') flags.push(flagOf(key), String(value))
    else if (key === 'with' && settings.with.every(isPlain))
      flags.push(...settings.with.flatMap(({ image }) => ['--with', image]))
    else if (isNamedKernel(value)) flags.push(flagOf(key), formatKernelSpec(value))
    else return undefined
  }
  return flags
}

const isPlain = ({ kernel, noise, leftOut }: Shot): boolean => kernel.type === 'auto' && noise === 'auto' && !leftOut

function isNamedKernel(value: object | false | null): value is Exclude<KernelSpec, { type: 'matrix' }> {
  return !!value && 'type' in value && value.type !== 'matrix'
}
