import { lengthOf, type Candidate } from '../../imaging/blind/candidate'
import { hearingLevels } from '../../imaging/blind/judge/trial'
import { levelFor, scaleOf } from '../../imaging/blind/pyramid'
import { readingOf } from '../../imaging/blind/scene'
import { rollOf } from '../../imaging/blind/turning/path'
import type { PathSearch } from '../../imaging/blind/turning/search'
import type pathTask from '../tasks/blur-path'
import { judged, type Inquiry } from './inquiry'

/** In pixels of the picture's shorter side: where a path is first judged, and where it is finished at the latest. */
const SIDES = { trial: 340, last: 1100 }
const LONGEST = 56
/** Before it is finished, a path must come this near the one kernel's merit. */
const PROMISE = 0.03
/** A roll that moves the corners by fewer pixels than this is none. */
const LEAST_ROLL = 1

interface Request {
  /** The best kernel for the whole picture. */
  single: Candidate
  /** Whether that is beyond doubt, so that the camera's path is its own with a roll. */
  isFound: boolean
  /** The path is taken even where the one kernel does better. */
  isForced: boolean
}

/** The path of a camera that turned, where that does better than one kernel on the same patches. */
export async function findTurning(
  inquiry: Inquiry,
  { single, isFound, isForced }: Request,
): Promise<Candidate | undefined> {
  const { pool, signal, pyramid } = inquiry
  const search = (how: PathSearch): Promise<Candidate> =>
    pool.run<typeof pathTask>('blur-path', { pyramid, ...how }, { signal })
  /** The path with its merit, and its lead over the one kernel. */
  const against = async (path: Candidate): Promise<{ path: Candidate; lead: number }> => {
    const heard = await judged(inquiry, [path, single], hearingLevels(pyramid, path))
    const [own, other] = heard[0].path ? heard : heard.reverse()
    return { path: own, lead: own.merit - other.merit }
  }

  const trial = levelFor(pyramid, SIDES.trial)
  const rough = await against(
    await search(
      isFound
        ? { reading: readingOf(single), start: single, levels: [trial], stretch: [0.5, 0.5] }
        : { reading: { light: 1 }, levels: [trial + 1, trial], stretch: [0, 0.3] },
    ),
  )
  const rolls = ({ path, level }: Candidate): boolean => rollOf(path!) / scaleOf(level) >= LEAST_ROLL
  if (!isForced && (rough.lead < -PROMISE || (isFound && !rolls(rough.path)))) return undefined

  const start = rough.path
  const finest = Math.max(levelFor(pyramid, SIDES.last), Math.ceil(2 * Math.log2(lengthOf(start) / LONGEST)))
  const last = Math.min(trial, finest)
  const levels = trial - last > 2 ? [last + 2, last] : [last]
  const { path, lead } = await against(await search({ reading: readingOf(start), start, levels, stretch: [0.8, 1] }))
  if (!isForced && lead <= 0) return undefined
  return { ...path, isSweep: !isFound, merit: isFound ? single.merit + lead : path.merit }
}
