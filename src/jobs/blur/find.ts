// photo → blur map → candidates → score → refine → verdict
import type { EstimateOptions } from '../../contract/estimate'
import { decodeMask, encodeMask, type Mask } from '../../contract/mask'
import type { Settings } from '../../contract/settings'
import { isFreeForm, type Scored } from '../../imaging/blind/candidate'
import { candidatesFromMap } from '../../imaging/blind/candidates/from-map'
import { isPath } from '../../imaging/blind/kernel-shape'
import { isSharp } from '../../imaging/blind/map/summary'
import { boxOf, withoutRim } from '../../imaging/blind/outline'
import { featureless, isFound, nameOf, verdictOn, winnerAmong, type Verdict } from '../../imaging/blind/verdict'
import { buildKernel } from '../../imaging/operators/kernels'
import type { TaskRunner } from '../pool'
import { findCandidates } from './candidates'
import { refine } from './refine'
import { refitByNetwork } from './refit'
import { rank, scoringFor, type Scoring } from './score'
import { startSearch, type Part, type Search } from './search'
import { addPaths, mayHaveTurned } from './turning'

export interface Request extends Part, Partial<Pick<EstimateOptions, 'model'>>, Pick<Settings, 'varying' | 'quality'> {}

interface Controls {
  signal?: AbortSignal
  onProgress: (fraction: number) => void
}

/** The share of the work that is done after each step, and that the network's refit takes at the best quality. */
const PROGRESS = { map: 0.1, candidates: 0.35, score: 0.5, refine: 0.8, refit: 0.5 }
/** With these confidences the map's own blur is no rival, and a part that nobody marked is restored in a sharp picture. */
const SURE = { fit: 0.9, subject: 0.95 }
const LEAST_SUBJECT_SIDE = 64

/** Every candidate for the blur that the map shows, the best first. */
export async function rankBlurs(
  search: Search,
  { model = 'auto', varying }: Pick<Request, 'model' | 'varying'>,
  onProgress: Controls['onProgress'],
): Promise<{ scoring: Scoring; ranked: Scored[] }> {
  const isVarying = varying === 'on' || (varying === 'auto' && mayHaveTurned(search.map))
  const candidates = await findCandidates(search, model)
  onProgress(PROGRESS.candidates)
  const scoring = scoringFor(search, candidates, isVarying)
  const rough = await rank(scoring, candidates)
  onProgress(PROGRESS.score)
  const fine = await refine(scoring, rough, model === 'auto')
  onProgress(PROGRESS.refine)
  const fitted = isVarying ? await addPaths(scoring, fine, varying === 'on') : fine
  if (varying === 'on') return { scoring, ranked: fitted.filter(({ path }) => path) }
  const isSettled = model !== 'auto' || fitted[0].confidence >= SURE.fit
  return { scoring, ranked: isSettled ? fitted : await rank(scoring, candidatesFromMap(search.map), fitted) }
}

/** The blur of a subject that moved in an otherwise sharp picture, if it is sure. */
async function findSubject(
  pool: TaskRunner,
  request: Request,
  outline: Mask,
  controls: Controls,
): Promise<Verdict | undefined> {
  const bounds = boxOf(outline, request.photo.image)
  if (Math.min(bounds.width, bounds.height) < LEAST_SUBJECT_SIDE) return undefined
  const mask = encodeMask(outline)
  const { kernel, confidence, verdict } = await findVerdict(
    pool,
    { ...request, bounds, mask, varying: 'off' },
    controls,
  )
  if (verdict !== 'blurred' || confidence < SURE.subject || !isPath(buildKernel(kernel))) return undefined
  const message = `Found a moving subject, with ${kernel.type === 'matrix' ? 'a blur of its own' : nameOf(kernel)}; the rest is left as it is.`
  return { verdict, kernel, confidence, message, regions: [{ mask, kernel }] }
}

/** Finds the blur within the bounds: one kernel, or where `varying` allows it, a turning camera or a moving subject. */
export async function findVerdict(
  pool: TaskRunner,
  request: Request,
  { signal, onProgress }: Controls,
): Promise<Verdict> {
  const { varying, model = 'auto' } = request
  const mask = request.mask && encodeMask(withoutRim(decodeMask(request.mask)))
  const search = await startSearch(pool, { ...request, mask }, signal)
  if (!search) return featureless()
  const { map } = search
  const share = request.quality === 'best' ? 1 - PROGRESS.refit : 1
  onProgress(share * PROGRESS.map)

  if (map.subject && varying === 'auto') {
    const subject = await findSubject(pool, request, map.subject, { signal, onProgress: () => undefined })
    if (subject) return subject
  }
  const isWanted = model !== 'auto' || mask !== undefined || varying === 'on'
  if (isSharp(map) && !isWanted) return verdictOn([], map)

  const { ranked } = await rankBlurs(search, request, (done) => onProgress(share * done))
  const winner = winnerAmong(ranked)
  if (request.quality === 'best' && winner && isFound(winner) && isFreeForm(winner)) {
    ranked[ranked.indexOf(winner)] = await refitByNetwork(search, winner, (done) =>
      onProgress(share + (1 - share) * done),
    )
  }
  return verdictOn(ranked, map, isWanted)
}
