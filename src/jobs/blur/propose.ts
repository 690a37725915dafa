import { LIMITS } from '../../contract/limits'
import { byMerit, kernelOn, lengthOf, type Candidate } from '../../imaging/blind/candidate'
import { overreachCharge } from '../../imaging/blind/judge/trial'
import { likeness } from '../../imaging/blind/kernel-shape'
import { isCheap, isGrown, isSettled, leadsFor, SAME, type Lead } from '../../imaging/blind/propose/beam'
import type { Model } from '../../imaging/blind/propose/models'
import { scaleOf, sizeAt, type View } from '../../imaging/blind/pyramid'
import type advanceTask from '../tasks/blur-advance'
import type lightsTask from '../tasks/blur-lights'
import type modelsTask from '../tasks/blur-models'
import type viewsTask from '../tasks/blur-views'
import type { Inquiry, Search } from './inquiry'

/** The search starts where the picture's shorter side has about this many pixels, or the largest blur this many. */
const FIRST = { side: 27, kernel: 12 }
/** In pixels: the window that leads are fitted to, and each of the two that they are judged on. */
const [FIT_SIDE, WITNESS_SIDE] = [320, 272]
/** Lights are looked for on levels of at least this many pixels. */
const LEAST_FOR_LIGHTS = 250 ** 2
const FINALISTS = 4
/** Noise lowers every merit on a finer level, so a finer form of a lead stands for it with this share of its best. */
const FINER_SHARE = 0.7
/** Models are fitted on a level where the best lead is at most this long, and up to this many times its length, within what a kernel's parameters allow. */
const MODEL = { longest: 40, room: 1.6, least: 30, largest: 250 }

/** The best leads that differ from each other. A small kernel that did well on a coarse level only is none. */
function finalistsAmong(leads: Lead[]): Lead[] {
  const finalists: Lead[] = []
  const isTwin = (a: Lead, b: Lead): boolean => {
    const level = Math.max(a.level, b.level)
    return likeness(kernelOn(a, level), kernelOn(b, level)) > SAME.likeness
  }
  for (const lead of leads.sort(byMerit)) {
    if (lead.merit < finalists[0]?.merit / 2 - 0.005) break
    const twin = finalists.findIndex((other) => other.line === lead.line || isTwin(lead, other))
    if (twin < 0) finalists.push(lead)
    else if (lead.level < finalists[twin].level && lead.merit > FINER_SHARE * finalists[twin].merit)
      finalists[twin] = { ...lead, merit: finalists[twin].merit }
  }
  return finalists.slice(0, FINALISTS)
}

/** The window of a level that leads are fitted to, and those that they are judged on. */
function viewsOn({ pool, signal, pyramid }: Search, level: number): Promise<View[]> {
  const { width, height } = sizeAt(pyramid.bounds, level)
  const isRoomy = width * height > FIT_SIDE ** 2 + WITNESS_SIDE ** 2
  const sides = isRoomy ? [FIT_SIDE, WITNESS_SIDE, WITNESS_SIDE] : [FIT_SIDE, Infinity]
  return pool.run<typeof viewsTask>('blur-views', { pyramid, level, sides }, { signal })
}

/** Free-form kernels, searched for from the whole picture at a few dozen pixels down to its full size. */
export async function proposeShakes(search: Search, onProgress: (fraction: number) => void): Promise<Candidate[]> {
  const { pool, signal, pyramid, size } = search
  const { bounds, exposure } = pyramid
  const shrinking = Math.min(Math.min(bounds.width, bounds.height) / FIRST.side, (2 * size) / FIRST.kernel)
  const first = Math.max(0, Math.round(2 * Math.log2(shrinking)))
  const seen: Lead[] = []
  let [leads, pixels]: [Lead[], number] = [[], 0]
  let views = await viewsOn(search, first)
  for (let level = first; level >= 0; level--) {
    const { width, height } = sizeAt(bounds, level)
    const wantsLights =
      level % 2 === 0 &&
      (level === 0 || width * height > LEAST_FOR_LIGHTS) &&
      !leads.some((lead) => isSettled(lead, pixels))
    // The longest task goes first and the shortest last, so that the threads end together.
    const [lights, steps, next] = await Promise.all([
      wantsLights
        ? pool.run<typeof lightsTask>('blur-lights', { pyramid, witnesses: views.slice(1), size }, { signal })
        : [],
      Promise.all(
        leadsFor(level, leads, pixels, exposure.paper !== undefined).map((lead) =>
          pool.run<typeof advanceTask>('blur-advance', { lead, views, size }, { signal }),
        ),
      ),
      level > 0 ? viewsOn(search, level - 1) : [],
    ])
    leads = [...steps, ...lights].sort(byMerit)
    views = next
    pixels = width * height
    if (level === 0 || !isCheap(pixels)) seen.push(...leads)
    onProgress(((first + 1 - level) / (first + 1)) ** 2)
    if (isGrown(leads[0]) && isSettled(leads[0], pixels)) break
  }
  // A search needs room beyond the limit on its way, but must end within it.
  const allowed = seen.filter((lead) => lengthOf(lead) < LIMITS.kernelSide)
  return finalistsAmong(
    (allowed.length > 0 ? allowed : seen).map((lead) => ({
      ...lead,
      merit: lead.merit - overreachCharge(pyramid, lead),
    })),
  )
}

/** Disk, motion and Gaussian, fitted at the scale of the best free-form kernel. */
export function proposeModels(
  { pool, signal, pyramid, size, softLevel }: Inquiry,
  models: Model[],
  guide: Candidate,
): Promise<Candidate[]> {
  const level = Math.max(softLevel, Math.ceil(2 * Math.log2(lengthOf(guide) / MODEL.longest)))
  const room = Math.max(MODEL.least, MODEL.room * lengthOf(guide) * scaleOf(level))
  const search = {
    pyramid,
    models,
    level,
    size: Math.max(3, Math.floor(Math.min(room, Math.min(size, MODEL.largest) * scaleOf(level)))),
    rival: guide,
  }
  return pool.run<typeof modelsTask>('blur-models', search, { signal })
}
