import { computed, ref, shallowReactive, shallowRef } from 'vue'
import type { Detection } from '../../contract/api/restore'
import { leavesAlone } from '../../contract/estimate'
import { parseSettings, type Settings } from '../../contract/settings'
import { changedKeys } from './setting-names'

export const DEFAULTS: Readonly<Settings> = parseSettings({})

/** Photo's settings as they stand. A value is replaced, never changed, so copies can share it. */
export const settings = shallowReactive<Settings>({ ...DEFAULTS })

export interface Found extends Detection {
  /** The settings that `changes` were laid over. */
  before: Settings
  /** It was sought as the command line would, with nothing pointed out or forced. */
  isUnaided: boolean
}

/** The last detection in the whole picture. */
export const found = shallowRef<Found>()
/** The last detection in each of `settings.regions`. */
export const foundInRegions = shallowRef<(Found | undefined)[]>([])
/** The region that the blur controls and the marking tools act on. One past the last is a new one. */
export const selectedRegion = ref(0)

/** The user's own settings, while a sample's are on the screen. */
export const setAside = shallowRef<Settings>()

/** The settings that are a matter of taste. All others describe one picture, or how to solve that one. */
export const TASTES = ['sharpness', 'quality'] as const

/** What the open picture took over from the one before, or from the last launch. */
export const inherited = shallowRef<Settings>(DEFAULTS)

/** What of `given` suits another picture. */
export function carriedOver({ sharpness, quality }: Settings): Settings {
  return { ...DEFAULTS, sharpness, quality }
}

/** The settings as they would be without the detections. What the user has adjusted since stays. */
export function withoutFound(): Settings {
  const undone = [found.value, ...foundInRegions.value].flatMap((one) =>
    one ? intactKeys(one).map((key) => [key, one.before[key]]) : [],
  )
  return { ...settings, ...Object.fromEntries(undone) }
}

function intactKeys({ changes }: Found): (keyof Settings)[] {
  return (Object.keys(changes) as (keyof Settings)[]).filter((key) => settings[key] === changes[key])
}

/** What the user chose that suits any picture: the settings to remember and to carry over. */
export const ownSettings = (): Settings => carriedOver(setAside.value ?? withoutFound())

/** At the best quality, a detection refits a free-form kernel. */
export const dependsOnQuality = ({ estimate }: Found): boolean =>
  estimate.verdict === 'blurred' && estimate.kernel.type === 'matrix' && !estimate.field

/** Settings under which the command line gives what is on screen. If it would find the same blur, it is left to. */
export function commandSettings(): Settings {
  const [whole, own] = [found.value, withoutFound()]
  const isRepeatable =
    whole?.isUnaided &&
    intactKeys(whole).length === Object.keys(whole.changes).length &&
    (['varying', 'mask', 'regions'] as const).every((key) => own[key] === whole.before[key]) &&
    (own.quality === whole.before.quality || !dependsOnQuality(whole))
  return isRepeatable ? own : { ...settings }
}

/** What the user has changed of the model and the solver, which only the details show. */
export const expertKeys = computed(() => {
  const own = withoutFound()
  const shownElsewhere: string[] = [
    ...TASTES,
    'kernel',
    'kernelError',
    'noise',
    'field',
    'regions',
    'mask',
    'simulate',
    'with',
    'refocus',
    'defocus',
  ]
  return changedKeys(own).filter((key) => !shownElsewhere.includes(key))
})

/** Also forgets what was detected. */
export function replaceSettings(replacement: Settings): void {
  Object.assign(settings, replacement)
  found.value = undefined
  foundInRegions.value = []
  selectedRegion.value = 0
}

export const isBlurKnown = computed(() =>
  (settings.regions.length > 0 ? settings.regions : [settings]).every(({ kernel }) => kernel.type !== 'auto'),
)

/** No blur that can be undone was found, and none was chosen since. */
export const isLeftAlone = computed(
  () => settings.regions.length === 0 && !isBlurKnown.value && !!found.value && leavesAlone(found.value.estimate),
)

/** What the user must still choose before anything can run, or ''. */
export const missing = computed(() => {
  if (settings.simulate && settings.kernel.type === 'auto') return 'Choose the blur to apply.'
  return settings.second === 'exposure' && !settings.secondImage ? 'Choose the second exposure.' : ''
})
