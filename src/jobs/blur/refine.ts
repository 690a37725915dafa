import { isFreeForm, likenessOf, SAME, type Scored } from '../../imaging/blind/candidate'
import { axesOf } from '../../imaging/blind/kernel-shape'
import type polishTask from '../tasks/blur-polish'
import { fitModels } from './candidates'
import { rank, type Scoring } from './score'

/** In dB: a rough kernel that is expected to do this much worse than the best candidate will not catch up. */
const BEHIND = 1
/** In dB: another one is polished too if it is this close behind the first. */
const CLOSE = 0.3
/**
 * In dB: what the score cannot see. A large picture is scored on a copy that hides a kernel's roughness, and clipping hides
 * how well a kernel gathers the lights that it was taken from.
 */
const UNSEEN = 0.6
/** A kernel of less than this width over its size may be a straight motion. */
const STRAIGHT = 0.25

type Test = (candidate: Scored) => boolean

/** Drops the rivals that are ahead of the best favourite, but not clearly. */
function favouring(ranked: Scored[], isFavourite: Test, isRival: Test): Scored[] {
  const least = ranked.find(isFavourite)?.gain ?? Infinity
  return ranked.filter((one) => !isRival(one) || one.gain <= least || one.gain > least + UNSEEN)
}

/** Adds the two best free-form kernels at their finest, and where `mayBeModel`, the straight motion near the best. */
export async function refine(scoring: Scoring, ranked: Scored[], mayBeModel: boolean): Promise<Scored[]> {
  const { pool, signal, pyramid, size } = scoring
  // Lights show a kernel better than the dim edges around them do.
  const [best, ...others] = ranked.filter((one) => isFreeForm(one) && !one.lights && one.gain > ranked[0].gain - BEHIND)
  const second = others.find((other) => other.gain > best.gain - CLOSE && likenessOf(other, best) < SAME)
  const isStraight =
    mayBeModel && best && (pyramid.mask || Math.min(axesOf(best.kernel).width, scoring.map.width) < STRAIGHT)
  const refined = await Promise.all([
    ...[best, second].map((rough) =>
      rough ? pool.run<typeof polishTask>('blur-polish', { pyramid, rough, size }, { signal }) : [],
    ),
    isStraight ? fitModels(scoring, ['motion'], best) : [],
  ])
  const all = await rank(scoring, refined.flat(), ranked)
  // Scored at half its size or less, a kernel's clearer forms do not show what they lost of a faint path either.
  const isCoarse = scoring.sample.level >= 2
  const fine = favouring(
    all,
    ({ finish }) => (isCoarse ? finish === 'polished' : finish !== undefined),
    ({ origin }) => origin === 'edges',
  )
  return favouring(
    fine,
    ({ lights }) => Boolean(lights),
    () => true,
  )
}
