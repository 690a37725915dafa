import { isFreeForm, lengthOf, type Candidate, type Scored } from '../../imaging/blind/candidate'
import type { BlurMap } from '../../imaging/blind/map/read'
import { isRound } from '../../imaging/blind/map/summary'
import { levelFor, levelWithin } from '../../imaging/blind/pyramid'
import { sweepFromMap, type PathSearch } from '../../imaging/blind/turning/search'
import type pathTask from '../tasks/blur-path'
import { rank, type Scoring } from './score'

/** In pixels of the picture's shorter side: where paths are first fitted, and where one is finished at the latest. */
const SIDES = { rough: 260, fine: 800 }
const LONGEST = 56
/** In nats a block of the map. */
const LEAST_EVIDENCE = 0.06
/** In dB: a rough path that is expected to do this much worse than the best candidate will not catch up. */
const BEHIND = 1

/** Whether the blur changes over the picture as it would under a roll. */
export const mayHaveTurned = (map: BlurMap): boolean => !isRound(map) && map.roll.evidence > LEAST_EVIDENCE

/** Adds paths of a camera that turned: the map's sweep, and that and the best kernel bent to fit the edges. */
export async function addPaths(scoring: Scoring, ranked: Scored[], isForced: boolean): Promise<Scored[]> {
  const { pool, signal, pyramid, map } = scoring
  const fit = (how: PathSearch): Promise<Candidate> =>
    pool.run<typeof pathTask>('blur-path', { pyramid, ...how }, { signal })
  const sweep = sweepFromMap(pyramid, map)
  const first = levelFor(pyramid, SIDES.rough)
  const starts = [sweep, ...ranked.filter(isFreeForm).slice(0, 1)]
  const paths = await Promise.all(starts.map((start) => fit({ start, levels: [first], stage: 'rough' })))
  const all = await rank(scoring, [sweep, ...paths], ranked)
  const start = all.find(({ path, origin }) => path && origin !== 'map')!
  if (!isForced && start.gain < all[0].gain - BEHIND) return all
  const last = Math.min(first, Math.max(levelFor(pyramid, SIDES.fine), levelWithin(lengthOf(start), LONGEST)))
  const levels = first - last < 2 ? [last] : [(first + last) >> 1, last]
  return rank(scoring, [await fit({ start, levels, stage: 'fine' })], all)
}
