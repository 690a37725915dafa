import { computed, shallowReactive, shallowRef, watch } from 'vue'
import { METHODS, type Method } from '../../contract/methods'
import type { Settings } from '../../contract/settings'
import { kernelInHand } from '../restore/blur'
import { visit } from '../restore/document'
import { DEFAULTS, settings as photo } from '../restore/settings'

/** The methods as the paper states them: from the observed picture, on the plain model, with no early stop. */
const PAPER: Settings = {
  ...DEFAULTS,
  second: 'kernel',
  iterations: 120,
  tolerance: 0,
  acceleration: 'off',
  camera: 'off',
}

const SIMULATED: Partial<Settings> = { simulate: true, kernel: { type: 'gaussian', sigma: 2 }, noise: 0.005 }

/** ℓ / L. FISTA's momentum needs more than 3/4 to stay stable, and a plain gradient step more than 1/2. */
export const LONG_STEP = 0.6

/** The Methods screen's own. They belong to one picture, and reach Photo only when the user sends them. */
export const settings = shallowReactive<Settings>({ ...PAPER })
export const methods = shallowRef<Method[]>([...METHODS])

type Blur = Pick<Settings, 'kernel' | 'simulate' | 'noise' | 'with'>

const photosBlur = (): Blur => ({
  kernel: kernelInHand.value,
  simulate: photo.simulate,
  noise: photo.simulate ? photo.noise : 'auto',
  with: photo.with,
})
let followed = photosBlur()

/** Further shots are objectives already. */
const secondFor = (blur: Blur): Settings['second'] => (blur.with.length > 0 ? 'none' : PAPER.second)

export function resetStudy(): void {
  followed = photosBlur()
  Object.assign(settings, PAPER, followed, { second: secondFor(followed) })
  methods.value = [...METHODS]
}

// The blur follows Photo's until the user chooses one here.
watch([visit, photosBlur], ([now, blur], [before]) => {
  if (now !== before) return resetStudy()
  if (settings.kernel === followed.kernel && settings.simulate === followed.simulate) {
    const isNoiseOwn = settings.noise !== followed.noise && blur.simulate === followed.simulate
    Object.assign(settings, blur, isNoiseOwn && { noise: settings.noise })
  }
  if (settings.second === secondFor(followed)) settings.second = secondFor(blur)
  settings.with = blur.with
  followed = blur
})
resetStudy()

/** The noise and λ of a simulated blur say nothing of the picture's own. */
export function setSimulated(simulate: boolean): void {
  const own = followed.simulate === simulate ? followed : { kernel: DEFAULTS.kernel, simulate, noise: 'auto' }
  Object.assign(settings, simulate && !followed.simulate ? SIMULATED : own, { lambda: 'auto' })
}

/** With the field that goes with Photo's kernel. */
export const runSettings = computed((): Settings => ({
  ...settings,
  field: settings.kernel === photo.kernel && !settings.simulate ? photo.field : null,
  with: settings.simulate ? DEFAULTS.with : settings.with,
}))

export const isBlurChosen = computed(() => settings.kernel.type !== 'auto')
export const lacksExposure = computed(() => settings.second === 'exposure' && !settings.secondImage)
