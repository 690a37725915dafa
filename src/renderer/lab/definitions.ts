import type { SecondObjective, Settings } from '../../contract/settings'

export const ELL = 'Each step is 1/ℓ times the gradient.'
export const ELL_AND_L = `${ELL} L is how fast the gradient can change; ℓ ≥ L is safe.`

const SECONDS: Partial<Record<SecondObjective, string>> = {
  kernel: 'F₂ is the same with a narrower blur.',
  prior: 'F₂ is the same with a prior that favours smooth shading.',
  'shifted-l1': 'F₂ is λ times the distance of those coefficients from 1.',
}

/** What the objectives of an experiment on an image are. */
export function objectivesOf({ prior, second }: Settings): string {
  const roughness = prior === 'haar' ? 'the size of its Haar coefficients' : 'its total variation'
  return `F₁ is how badly the picture, blurred again, fits the observed one, plus λ times ${roughness}. ${SECONDS[second] ?? ''}`
}
