import { byGain, lengthOf, type Candidate, type Scored } from '../../imaging/blind/candidate'
import { featuresOf } from '../../imaging/blind/score/features'
import { sampleFor, type Sample } from '../../imaging/blind/score/measure'
import { scoreOf } from '../../imaging/blind/score/model'
import { sharesOf } from '../shares'
import type measureTask from '../tasks/blur-measure'
import type { Search } from './search'

/** A search that knows where its candidates are tried. */
export type Scoring = Search & { sample: Sample }

/** The sample suits the candidate of middling length, since some will have gone astray. */
export function scoringFor(search: Search, candidates: Candidate[], isVarying = false): Scoring {
  const lengths = candidates.map(lengthOf).sort((a, b) => a - b)
  return { ...search, sample: sampleFor(search.pyramid, lengths[lengths.length >> 1], isVarying) }
}

export async function featuresFor(
  { pool, signal, pyramid, map, sample }: Scoring,
  candidates: Candidate[],
): Promise<number[][]> {
  if (candidates.length === 0) return []
  const parts = sharesOf(pool, sample.windows).map((windows) =>
    pool.run<typeof measureTask>('blur-measure', { pyramid, sample: { ...sample, windows }, candidates }, { signal }),
  )
  const windows = (await Promise.all(parts)).flat()
  const picture = { map, level: sample.level, bounds: pyramid.bounds }
  return candidates.map((candidate, i) =>
    Object.values(
      featuresOf(
        candidate,
        windows.map((window) => window[i]),
        picture,
      ),
    ),
  )
}

/** The candidates with their scores, among any that have theirs already. The best is first. */
export async function rank(scoring: Scoring, candidates: Candidate[], others: Scored[] = []): Promise<Scored[]> {
  const features = await featuresFor(scoring, candidates)
  return [...candidates.map((candidate, i) => ({ ...candidate, ...scoreOf(features[i]) })), ...others].sort(byGain)
}
