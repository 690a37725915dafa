import { METHOD_NAMES } from '../../contract/methods'
import { parseSettings, type SecondObjective, type Settings } from '../../contract/settings'
import { formatNumber } from '../controls/numbers'

const DEFAULTS = parseSettings({})

const SECONDS: Record<SecondObjective, string> = {
  none: 'no second objective',
  kernel: 'a second kernel',
  exposure: 'a second exposure',
  prior: 'a second prior',
  'shifted-l1': 'the shifted ℓ₁ objective',
}

/** As the controls are labelled. A word or number follows its name; any other value is left out. */
const NAMES: Record<Exclude<keyof Settings, 'quality' | 'second' | 'method'>, string> = {
  kernel: 'a given kernel',
  varying: 'varying blur',
  field: 'a blur that varies',
  mask: 'mask',
  regions: 'regions',
  refocus: 'refocusing',
  defocus: 'a map of defocus',
  with: 'further shots',
  rounds: 'rounds of the network',
  cameraSharpening: 'camera’s sharpening',
  toneCurve: 'tone curve',
  kernelError: 'kernel error',
  noise: 'noise',
  lambda: 'λ',
  sharpness: 'strength',
  prior: 'prior',
  levels: 'Haar levels',
  secondKernel: 'a chosen blur for F₂',
  secondImage: 'second shot',
  secondNoise: 'second shot’s noise',
  balance: 'share of F₁',
  boundary: 'border',
  camera: 'camera',
  light: 'light',
  linear: 'linear light',
  iterations: 'iterations',
  tolerance: 'tolerance',
  ellRatio: 'step ℓ / L',
  backtracking: 'backtracking',
  acceleration: 'acceleration',
  innerIterations: 'prox steps',
  coldProx: 'each prox from zero',
  dualTolerance: 'dual spacing',
  precision: 'precision',
  simulate: 'a simulated blur',
  seed: 'noise seed',
}

export function changedKeys(settings: Settings): (keyof Settings)[] {
  const keys = Object.keys(DEFAULTS) as (keyof Settings)[]
  return keys.filter((key) => JSON.stringify(settings[key]) !== JSON.stringify(DEFAULTS[key]))
}

function describeOne(settings: Settings, key: keyof Settings): string {
  if (key === 'quality') return `${settings.quality} quality`
  if (key === 'second') return SECONDS[settings.second]
  if (key === 'method') return METHOD_NAMES[settings.method]
  const value = settings[key]
  if (typeof value === 'number') return `${NAMES[key]} ${formatNumber(value)}`
  return typeof value === 'string' ? `${NAMES[key]} ${value.replace(/.*[/\\]/, '')}` : NAMES[key]
}

/** “strength 0.5, best quality” */
export function describeSettings(settings: Settings, keys: readonly (keyof Settings)[]): string {
  return keys.map((key) => describeOne(settings, key)).join(', ')
}
