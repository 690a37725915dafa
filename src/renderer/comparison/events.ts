import { risesOf } from '../../contract/lab/outcome'
import type { Run } from '../../contract/report'
import { counted } from '../../contract/words'
import { objectiveName } from '../chart/series'

/** “59 rises of F₁, 3 of F₂, 36 steps rejected” */
export function eventsOf(run: Pick<Run, 'objectives' | 'warnings' | 'rejected'>): string {
  const rises = risesOf(run)
    .map((count, index) => ({ count, name: objectiveName(index) }))
    .filter(({ count }) => count > 0)
    .map(({ count, name }, place) => `${place === 0 ? counted(count, 'rise') : count} of ${name}`)
  const rejections = run.rejected > 0 ? [`${counted(run.rejected, 'step')} rejected`] : []
  return [...rises, ...rejections].join(', ') || 'Every step accepted'
}
