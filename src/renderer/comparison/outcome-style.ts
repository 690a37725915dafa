import type { Outcome } from '../../contract/lab/outcome'

/** Theme variables. The worse the outcome, the louder. */
export const OUTCOME_COLOURS: Record<Outcome, { fill: string; ink: string }> = {
  steady: { fill: '--success-soft', ink: '--success' },
  rose: { fill: '--accent-soft', ink: '--accent' },
  stalled: { fill: '--surface-hover', ink: '--text' },
  'above-start': { fill: '--warning-soft', ink: '--warning' },
  diverged: { fill: '--danger', ink: '--surface' },
}

export function outcomeStyle(outcome: Outcome): { background: string; color: string } {
  const { fill, ink } = OUTCOME_COLOURS[outcome]
  return { background: `var(${fill})`, color: `var(${ink})` }
}
