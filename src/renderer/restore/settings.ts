import { computed, ref } from 'vue'
import type { Method } from '../../contract/methods'
import { parseSettings, type Settings } from '../../contract/settings'
import { Loan } from './loan'

export const DEFAULTS: Readonly<Settings> = parseSettings({})

/** The Restore screen's settings as they stand. */
export const settings = ref<Settings>({ ...DEFAULTS })

/** The methods to run side by side; undefined when `settings.method` runs alone. */
export const compared = ref<Method[]>()

export const sampleLoan = new Loan()
export const estimateLoan = new Loan()

/** What the user chose, without what a sample or an estimate brought: the settings to remember and to carry over. */
export function ownSettings(): Settings {
  const own = sampleLoan.without(estimateLoan.without(settings.value))
  // These describe one picture.
  const exposure = own.second === 'exposure' && { second: DEFAULTS.second, secondKernel: null }
  return { ...own, ...exposure, secondImage: null, simulate: false }
}

export function replaceSettings(replacement: Settings): void {
  sampleLoan.forget()
  estimateLoan.forget()
  settings.value = { ...replacement }
}

/** What the user must still choose before anything can run, or ''. */
export const missing = computed(() => {
  const { second, secondImage, simulate, kernel } = settings.value
  if (simulate && kernel.type === 'auto') return 'Choose the blur to apply.'
  return second === 'exposure' && !secondImage ? 'Choose the second exposure.' : ''
})
