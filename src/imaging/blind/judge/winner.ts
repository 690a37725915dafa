import { byMerit, kernelOn, type Candidate } from '../candidate'
import { likeness } from '../kernel-shape'

/**
 * A model has two numbers where a free-form kernel has hundreds, and wins with a share of the best merit. Less will do
 * for the straight motion of a subject, since the background has a part in a free-form kernel, and less still for a
 * model whose dips the spectrum shows, since exact zeros ring under any filter.
 */
const FAVOUR = { plain: 0.95, subject: 0.5, withDips: 0.25 }
/** A witness's bands are too narrow to see much of those dips, so the spectrum's word is added to the model's merit. */
const DIPS_WORTH = 2
/** A model this like the free-form kernel was found from the spectrum and from the edges, and shares that one's merit. */
const SECONDED = 0.7

const hasZeros = ({ model }: Candidate): boolean => model?.type !== 'gaussian'

/** All the judged candidates, the winner first. `shakes` start with the refined one, and `models` with the best. */
export function withWinnerFirst(shakes: Candidate[], models: Candidate[], isSubject: boolean): Candidate[] {
  const [shake, ...others] = shakes
  const all = [shake, ...[...others, ...models].sort(byMerit)]
  const best = Math.max(...all.map(({ merit }) => merit))
  const reaches = ({ merit }: Candidate, share: number): boolean => merit >= Math.min(best, share * best)
  const isSeconded = (fit: Candidate): boolean => likeness(kernelOn(fit, shake.level), shake.kernel) > SECONDED
  const winner =
    models.find((fit) => fit.dips && (isSeconded(fit) || (hasZeros(fit) && reaches(fit, FAVOUR.withDips)))) ??
    models.find((fit) => isSubject && fit.model?.type === 'motion' && reaches(fit, FAVOUR.subject)) ??
    models.find((fit) => reaches(fit, FAVOUR.plain))
  if (!winner) return all
  const merit = Math.max(winner.merit, isSeconded(winner) ? shake.merit : -Infinity) + DIPS_WORTH * (winner.dips ?? 0)
  return [{ ...winner, merit }, ...all.filter((candidate) => candidate !== winner)]
}
