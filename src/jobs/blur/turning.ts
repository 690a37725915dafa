import { lengthOf, type Candidate } from '../../imaging/blind/candidate'
import { SURE } from '../../imaging/blind/judge/verdict'
import { hearingLevels, lensBeside } from '../../imaging/blind/judge/trial'
import { levelFor, scaleOf } from '../../imaging/blind/pyramid'
import { rollOf } from '../../imaging/blind/turning/path'
import type { PathSearch } from '../../imaging/blind/turning/search'
import type pathTask from '../tasks/blur-path'
import type sweepsTask from '../tasks/blur-sweeps'
import { judged, type Inquiry } from './inquiry'

/** In pixels of the picture's shorter side: where paths are first fitted and judged, and where one is finished at the latest. */
const SIDES = { trial: 260, last: 800 }
const LONGEST = 56
const SWEEPS = 2
export const BEYOND_DOUBT = 2 * SURE
/** Before it is finished, a path must come this near the one kernel's merit. */
const PROMISE = { sweep: 0.025, kernel: 0.005 }
/** In pixels at the corners: a roll under the first is none, and from the second it is plain. */
const ROLL = { least: 1, plain: 4 }

const rollIn = ({ path, level }: Candidate): number => (path ? rollOf(path) / scaleOf(level) : 0)

/**
 * The path of a camera that turned, where that does better than `single`, the best kernel, on the same patches. With
 * `isForced` it is taken even where it does not.
 */
export async function findTurning(
  inquiry: Inquiry,
  single: Candidate,
  isForced: boolean,
): Promise<Candidate | undefined> {
  const { pool, signal, pyramid } = inquiry
  const search = (how: PathSearch): Promise<Candidate> =>
    pool.run<typeof pathTask>('blur-path', { pyramid, ...how }, { signal })
  /** The best of the paths with its merit beyond the lens's, and its lead over the one kernel. */
  const against = async (paths: Candidate[], levels: number[]): Promise<{ path: Candidate; lead: number }> => {
    const lens = lensBeside(pyramid, paths[0])
    const heard = await judged(inquiry, [...paths, single, lens], levels)
    const meritOf = ({ kernel }: Candidate): number => heard.find((other) => other.kernel === kernel)!.merit
    const best = paths.reduce((a, b) => (meritOf(b) > meritOf(a) ? b : a))
    const rival = Math.max(meritOf(single) + (single.dips ?? 0), meritOf(lens))
    return { path: { ...best, merit: meritOf(best) - Math.max(0, meritOf(lens)) }, lead: meritOf(best) - rival }
  }

  // A kernel that is beyond doubt is the camera's path already, short of its roll.
  const sweeps =
    single.merit > BEYOND_DOUBT
      ? []
      : await pool.run<typeof sweepsTask>('blur-sweeps', { pyramid, count: SWEEPS }, { signal })
  const starts = single.merit > SURE ? [single, ...sweeps] : sweeps
  const trial = levelFor(pyramid, SIDES.trial)
  const paths = await Promise.all(starts.map((start) => search({ start, levels: [trial], stage: 'rough' })))
  if (!isForced && paths.every((path) => rollIn(path) < ROLL.least)) return undefined
  const rough = await against(paths, [Math.max(0, trial - 1)])
  if (!isForced && rough.lead < -(rough.path.isSweep ? PROMISE.sweep : PROMISE.kernel)) return undefined

  const finest = Math.max(levelFor(pyramid, SIDES.last), Math.ceil(2 * Math.log2(lengthOf(rough.path) / LONGEST)))
  const last = Math.min(trial, finest)
  const levels = !rough.path.isSweep || trial - last < 2 ? [last] : [(trial + last) >> 1, last]
  const fine = await search({ start: rough.path, levels, stage: 'fine' })
  const { path, lead } = await against([fine], hearingLevels(pyramid, fine))
  if (!isForced && (lead <= 0 || rollIn(path) < ROLL.least)) return undefined
  // Small windows tell less than large ones, and a kernel that was bent has been heard on those.
  const merit = path.isSweep ? path.merit : single.merit + lead
  return { ...path, isSweep: path.isSweep && rollIn(path) >= ROLL.plain, merit }
}
