import { byMerit, type Candidate } from '../../imaging/blind/candidate'
import { hearingLevels } from '../../imaging/blind/judge/trial'
import type { Pyramid } from '../../imaging/blind/pyramid'
import type { TaskRunner } from '../pool'
import type hearTask from '../tasks/blur-hear'

/** What every step of finding one blur works with. */
export interface Inquiry {
  pool: TaskRunner
  signal?: AbortSignal
  pyramid: Pyramid
  /** The largest blur to look for, in pixels. */
  size: number
  crispness: number
  isSteepAllOver: boolean
  /** The coarsest level that holds all the detail there is. */
  softLevel: number
}

/** The candidates with their merits over the whole picture, the best first. Each is heard on its own levels, or on `on`. */
export async function judged(
  { pool, signal, pyramid }: Pick<Inquiry, 'pool' | 'signal' | 'pyramid'>,
  candidates: Candidate[],
  on?: number[],
): Promise<Candidate[]> {
  const levels = candidates.map((candidate) => on ?? hearingLevels(pyramid, candidate))
  const hearings = [...new Set(levels.flat())].map(async (level) => {
    const heard = candidates.filter((_, i) => levels[i].includes(level))
    const merits = await pool.run<typeof hearTask>('blur-hear', { pyramid, level, candidates: heard }, { signal })
    return new Map(heard.map((candidate, i) => [candidate, merits[i]]))
  })
  const merits = await Promise.all(hearings)
  const meritOf = (candidate: Candidate, i: number): number =>
    merits.reduce((sum, hearing) => sum + (hearing.get(candidate) ?? 0), 0) / levels[i].length
  return candidates.map((candidate, i) => ({ ...candidate, merit: meritOf(candidate, i) })).sort(byMerit)
}
