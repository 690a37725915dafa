import type { Run, WarningKind } from '../report'

/** From best to worst. The sign says in a map's cell what its colour says. */
export const OUTCOMES = {
  steady: { label: 'Steady', sign: '✓', meaning: 'no objective ever rose' },
  rose: { label: 'Some rises', sign: '△', meaning: 'an objective rose at times' },
  stalled: { label: 'Stalled', sign: '■', meaning: 'it ended on rejected steps' },
  'above-start': { label: 'Above start', sign: '▲', meaning: 'an objective passed its start' },
  diverged: { label: 'Diverged', sign: '✕', meaning: 'an objective blew up' },
} as const

export type Outcome = keyof typeof OUTCOMES

/** The worst that happened in a run. */
export function outcomeOf({ status, warnings }: Pick<Run, 'status' | 'warnings'>): Outcome {
  const warned = (kind: WarningKind): boolean => warnings.some((warning) => warning.kind === kind)
  if (status === 'diverged') return 'diverged'
  if (warned('above-start')) return 'above-start'
  if (status === 'stalled') return 'stalled'
  return warned('rose') ? 'rose' : 'steady'
}

/** How often each objective rose. */
export function risesOf({ objectives, warnings }: Pick<Run, 'objectives' | 'warnings'>): number[] {
  return (objectives[0] ?? []).map(
    (_, index) => warnings.find(({ kind, objective }) => kind === 'rose' && objective === index + 1)?.count ?? 0,
  )
}

/** The objectives at the last iteration; none for a run that was cancelled before it began. */
export function finalValues({ objectives }: Pick<Run, 'objectives'>): number[] {
  return objectives.at(-1) ?? []
}

/** The outcome's sign and the iterations it took, with a plus if the cap ended the run. */
export function sweepCellText(run: Pick<Run, 'status' | 'warnings' | 'iterations'>): string {
  return `${OUTCOMES[outcomeOf(run)].sign} ${run.iterations}${run.status === 'max-iterations' ? '+' : ''}`
}

/** “Steady 97”, “Diverged 3”: from best to worst. */
export function tallyOf(counts: Partial<Record<Outcome, number>>): string[] {
  const outcomes = (Object.keys(OUTCOMES) as Outcome[]).filter((outcome) => counts[outcome])
  return outcomes.map((outcome) => `${OUTCOMES[outcome].label} ${counts[outcome]}`)
}
