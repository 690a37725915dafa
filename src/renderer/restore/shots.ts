import { computed } from 'vue'
import { MOST_SHOTS, type Shot } from '../../contract/settings'
import { chooseImages } from '../choosing/choose'
import { showToast } from '../shell/toasts'
import { opened } from './document'
import { isCurrent, result } from './results'
import { run } from './running'
import { DEFAULTS, replaceSettings, settings, withoutFound } from './settings'

export const takesShots = computed(() => !!opened.value && !opened.value.stack && !settings.simulate)

/** The further shots, with all that is known of them by now. */
export const shots = computed((): Shot[] => (isCurrent.value && result.value?.report.settings.with) || settings.with)

/** Each blur is found with the help of the others, so all are looked for again. */
function useShots(paths: string[]): Promise<void> {
  const others = paths.map((image): Shot => ({ image, kernel: DEFAULTS.kernel, noise: 'auto' }))
  replaceSettings({
    ...withoutFound(),
    refocus: false,
    defocus: null,
    with: others.length > 0 ? others : DEFAULTS.with,
  })
  return run()
}

export async function addShots(paths: string[]): Promise<void> {
  const all = new Set([
    ...settings.with.map(({ image }) => image),
    ...paths.filter((path) => path !== opened.value?.path),
  ])
  if (all.size > MOST_SHOTS) showToast(`Only the first ${MOST_SHOTS} further shots are used.`, 'warning')
  if (Math.min(all.size, MOST_SHOTS) > settings.with.length) await useShots([...all].slice(0, MOST_SHOTS))
}

export async function chooseShots(): Promise<void> {
  if (takesShots.value) await addShots(await chooseImages('Add shots', opened.value!.path))
}

export const removeShot = (index: number): Promise<void> =>
  useShots(settings.with.flatMap(({ image }, at) => (at === index ? [] : image)))
