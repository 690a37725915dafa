import { formatKernelSpec, type KernelSpec } from '../../contract/kernel-spec'
import { flagOf, parseSettings, type Settings } from '../../contract/settings'

export interface CommandParts {
  input: string
  /** A file, or under `compare` a folder. */
  output: string
  compare: boolean
  /** No kernel in here may be a matrix. */
  settings: Settings
  /** Of the shell that the command is for. */
  platform: string
}

function quoted(word: string, platform: string): string {
  // PowerShell takes a bare comma for a list.
  if (platform === 'win32') return /^[\w.:\\/-]+$/.test(word) ? word : `"${word}"`
  return /^[\w.,:=/+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`
}

/** The `deblur` command that does what the window does. Defaults are left out. */
export function commandLine({ input, output, compare, settings, platform }: CommandParts): string {
  const defaults = parseSettings({})
  const flags = (Object.keys(defaults) as (keyof Settings)[]).flatMap((key) => {
    const value = settings[key]
    if (JSON.stringify(value) === JSON.stringify(defaults[key]) || (compare && key === 'method')) return []
    if (value === true) return [flagOf(key)]
    const text = typeof value === 'object' ? formatKernelSpec(value as Exclude<KernelSpec, { type: 'matrix' }>) : value
    return [flagOf(key), String(text)]
  })
  const words = ['deblur', compare ? 'compare' : 'restore', input, '-o', output, ...flags]
  return words.map((word) => quoted(word, platform)).join(' ')
}
