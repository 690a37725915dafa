import { byMerit, type Candidate } from '../../imaging/blind/candidate'
import { hearingLevels, hearingWindows, meritsFrom, overreachCharge } from '../../imaging/blind/judge/trial'
import type { Pyramid } from '../../imaging/blind/pyramid'
import type { TaskRunner } from '../pool'
import { sharesOf } from '../shares'
import type hearTask from '../tasks/blur-hear'
import type { FirstLook } from '../tasks/blur-look'

export interface Search {
  pool: TaskRunner
  signal?: AbortSignal
  pyramid: Pyramid
  /** The largest blur to look for, in pixels. */
  size: number
}

/** What every later step of finding one blur works with. */
export type Inquiry = Search & FirstLook

/** The candidates with their merits over the whole picture, the best first. Each is heard on its own levels, or on `on`. */
export async function judged(
  { pool, signal, pyramid }: Omit<Search, 'size'>,
  candidates: Candidate[],
  on?: number[],
): Promise<Candidate[]> {
  const levels = candidates.map((candidate) => on ?? hearingLevels(pyramid, candidate))
  const hearings = [...new Set(levels.flat())].map(async (level) => {
    const heard = candidates.filter((_, i) => levels[i].includes(level))
    const parts = sharesOf(pool, hearingWindows(pyramid, level, heard)).map((windows) =>
      pool.run<typeof hearTask>('blur-hear', { pyramid, level, windows, candidates: heard }, { signal }),
    )
    const merits = meritsFrom((await Promise.all(parts)).flat(), heard)
    return new Map(heard.map((candidate, i) => [candidate, merits[i] - overreachCharge(pyramid, candidate)]))
  })
  const merits = await Promise.all(hearings)
  const meritOf = (candidate: Candidate, i: number): number =>
    merits.reduce((sum, hearing) => sum + (hearing.get(candidate) ?? 0), 0) / levels[i].length
  return candidates.map((candidate, i) => ({ ...candidate, merit: meritOf(candidate, i) })).sort(byMerit)
}
