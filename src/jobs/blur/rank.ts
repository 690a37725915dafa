import type { EstimateOptions } from '../../contract/estimate'
import { byMerit, type Candidate } from '../../imaging/blind/candidate'
import { hearingLevels, lensBeside } from '../../imaging/blind/judge/trial'
import { SHARP } from '../../imaging/blind/judge/verdict'
import { withWinnerFirst } from '../../imaging/blind/judge/winner'
import { keepsEdges, likeness } from '../../imaging/blind/kernel-shape'
import { chargeFor } from '../../imaging/blind/refine/haze'
import { MODELS } from '../../imaging/blind/propose/models'
import { judged, type Inquiry } from './inquiry'
import { proposeModels } from './propose'
import { refined } from './refine'

/** A lead with less merit than this is not worth refining, unless the picture is soft. */
const LEAST_PROMISE = 0.02
/** Every model looks the same turned by half a circle. A plain winner that is less like itself than this is none. */
const SYMMETRIC = { likeness: 0.8, merit: 0.12 }

function mayBeModel({ kernel, merit }: Candidate, crispness: number): boolean {
  if (merit < LEAST_PROMISE && crispness > SHARP.plain) return false
  const turned = { ...kernel, values: kernel.values.slice().reverse() }
  return merit < SYMMETRIC.merit || likeness(kernel, turned) > SYMMETRIC.likeness
}

/** Judges and refines the proposed kernels, and models beside them. The winner comes first, and merits count beyond the lens's. */
export async function rankKernels(
  inquiry: Inquiry,
  model: EstimateOptions['model'],
  proposed: Candidate[],
): Promise<Candidate[]> {
  const { crispness } = inquiry
  // A lattice is one cell blurred by a comb, to any judge. But so wide a blur would have left no steep edges.
  const isPossible = ({ kernel, lights }: Candidate): boolean =>
    !inquiry.isSteepAllOver || Boolean(lights) || keepsEdges(kernel)
  const shakes = (await judged(inquiry, proposed))
    .map((shake) => (isPossible(shake) ? shake : { ...shake, merit: Math.min(0, shake.merit) }))
    .sort(byMerit)
  const [rough, ...others] = shakes
  const names = MODELS.filter(
    (name) => model === name || (model === 'auto' && (inquiry.pyramid.mask || mayBeModel(rough, crispness))),
  )
  const isFree = model === 'auto' || model === 'shake'
  const [shake, models] = await Promise.all([
    isFree && rough.merit > (crispness < SHARP.least ? 0 : LEAST_PROMISE) ? refined(inquiry, rough) : rough,
    names.length > 0 ? proposeModels(inquiry, names, rough).then((fitted) => judged(inquiry, fitted)) : [],
  ])
  const ranked = isFree ? withWinnerFirst([shake, ...others], models, Boolean(inquiry.pyramid.mask)) : models
  const [winner] = ranked
  if (winner.merit <= 0) return ranked
  const levels = hearingLevels(inquiry.pyramid, winner)
  const [lens] = await judged(inquiry, [lensBeside(inquiry.pyramid, winner)], levels)
  return ranked.map((candidate) => ({
    ...candidate,
    merit: candidate.merit - Math.max(0, lens.merit) - chargeFor(candidate, levels[0]),
  }))
}
