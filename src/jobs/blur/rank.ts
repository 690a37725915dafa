import type { EstimateOptions } from '../../contract/estimate'
import { byMerit, type Candidate } from '../../imaging/blind/candidate'
import { hearingLevels, lensBeside } from '../../imaging/blind/judge/trial'
import { SHARP } from '../../imaging/blind/judge/verdict'
import { likeness } from '../../imaging/blind/kernel-shape'
import { MODELS } from '../../imaging/blind/propose/models'
import { judged, type Inquiry } from './inquiry'
import { proposeModels, proposeShakes } from './propose'
import { refined } from './refine'

/** The search's share of the time. */
const SEARCH_SHARE = 0.7
/** A lead with less merit than this is not worth refining. */
const LEAST_PROMISE = 0.02
/**
 * A model has two numbers where a free-form kernel has hundreds, and wins with this share of the best merit. Exact zeros
 * ring under any filter, so less will do for one whose dips the spectrum shows, and for the straight motion of a subject,
 * where the background has a part in a free-form kernel.
 */
const MODEL_FAVOUR = { plain: 0.95, withDips: 0.25, subject: 0.5 }
/** A witness's bands are too narrow to see much of those dips, so the spectrum's word is added to the model's merit. */
const DIPS_WORTH = 2
/** Every model looks the same turned by half a circle. A plain winner that is less like itself than this is none. */
const SYMMETRIC = { likeness: 0.8, merit: 0.08 }

function mayBeModel({ kernel, merit }: Candidate, crispness: number): boolean {
  if (merit < LEAST_PROMISE && crispness > SHARP.plain) return false
  const turned = { ...kernel, values: kernel.values.slice().reverse() }
  return merit < SYMMETRIC.merit || likeness(kernel, turned) > SYMMETRIC.likeness
}

/** `models` come the best first. */
function withWinnerFirst(shake: Candidate, others: Candidate[], models: Candidate[], isSubject: boolean): Candidate[] {
  const all = [shake, ...[...others, ...models].sort(byMerit)]
  const best = Math.max(...all.map(({ merit }) => merit))
  const model =
    models.find(({ dips, merit }) => dips && merit > MODEL_FAVOUR.withDips * Math.abs(best)) ??
    models.find(
      ({ model, merit }) => isSubject && model?.type === 'motion' && merit > MODEL_FAVOUR.subject * Math.abs(best),
    ) ??
    models.find(({ merit }) => merit >= Math.min(best, MODEL_FAVOUR.plain * best))
  if (!model) return all
  const merit = model.merit + DIPS_WORTH * (model.dips ?? 0)
  return [{ ...model, merit }, ...all.filter((candidate) => candidate !== model)]
}

/** Proposes, judges and refines kernels for the whole picture. The winner comes first, and merits count beyond the lens's. */
export async function rankKernels(
  inquiry: Inquiry,
  model: EstimateOptions['model'],
  onProgress: (fraction: number) => void,
): Promise<Candidate[]> {
  const { crispness } = inquiry
  const shakes = await judged(inquiry, await proposeShakes(inquiry, (fraction) => onProgress(SEARCH_SHARE * fraction)))
  const [rough, ...others] = shakes
  const names = MODELS.filter(
    (name) => model === name || (model === 'auto' && (inquiry.pyramid.mask || mayBeModel(rough, crispness))),
  )
  const isFree = model === 'auto' || model === 'shake'
  const [shake, models] = await Promise.all([
    isFree && rough.merit > LEAST_PROMISE ? refined(inquiry, rough) : rough,
    names.length > 0 ? proposeModels(inquiry, names, rough).then((fitted) => judged(inquiry, fitted)) : [],
  ])
  onProgress(1)
  const ranked = isFree ? withWinnerFirst(shake, others, models, Boolean(inquiry.pyramid.mask)) : models
  const [winner] = ranked
  if (winner.merit <= 0) return ranked
  const [lens] = await judged(inquiry, [lensBeside(inquiry.pyramid, winner)], hearingLevels(inquiry.pyramid, winner))
  return ranked.map((candidate) => ({ ...candidate, merit: candidate.merit - Math.max(0, lens.merit) }))
}
