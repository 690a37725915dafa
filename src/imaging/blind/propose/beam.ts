import { byMerit, type Candidate } from '../candidate'
import { extentOf, IDENTITY, likeness } from '../kernel-shape'
import { readingOf } from '../scene'
import type { Manner } from './shake'

/** Ways to look for a kernel. A wrong one fails quietly, and the judge drops it. */
const HABITS = {
  encoded: { light: 0, spreading: 0.25, floor: 0.04 },
  linear: { light: 1, spreading: 0.15, floor: 0.03 },
  print: { light: 0, isPrint: true, spreading: 0.12, floor: 0.05 },
}
type Habit = keyof typeof HABITS

/** A free-form kernel on its way down the pyramid. */
export interface Lead extends Candidate {
  habit: Habit
  /** The levels that it has been fitted on. */
  age: number
  /** Names the lead that it started as. */
  line: string
}

/** An edge costs less and less over a lead's first levels: it starts from the boldest, and ends with the finer ones. */
const EDGE_COST = { first: 0.006, last: 0.001, levels: 6 }
/** A level of fewer pixels than this costs next to nothing, and ranks leads poorly: every habit goes on, for more rounds. */
const CHEAP = 150 ** 2
const ROUNDS = { cheap: 9, dear: 6 }
/** A longer kernel gains nothing from being searched for on a finer level, where the picture holds only noise. */
const LONGEST = 50
/** Two leads this alike say the same. Kernels of a few pixels all look alike, so those count only within a habit. */
export const SAME = { likeness: 0.93, length: 18 }
const BEST_KEPT = 2
const HOPELESS = -0.05
/** A lead with this merit and length is the blur, and only its close rivals go on. */
const SETTLED = { merit: 0.17, length: 14, rivals: 0.75 }
/** On a level of more pixels than this the witnesses are all new to a lead, so less merit settles it. */
const HELD_OUT = { pixels: 500_000, merit: 0.11 }

export const isCheap = (pixels: number): boolean => pixels < CHEAP

export function mannerOf(lead: Lead, pixels: number): Manner {
  const { habit, age } = lead
  const cost = EDGE_COST.first * (EDGE_COST.last / EDGE_COST.first) ** Math.min(1, age / EDGE_COST.levels)
  return {
    ...HABITS[habit],
    ...readingOf(lead),
    cost,
    pace: 2.7,
    rounds: isCheap(pixels) ? ROUNDS.cheap : ROUNDS.dear,
    steps: 20,
  }
}

function leadOf(habit: Habit, level: number): Lead {
  const { light } = HABITS[habit]
  return {
    habit,
    light,
    isPrint: habit === 'print',
    kernel: IDENTITY,
    level,
    age: 0,
    merit: 0,
    line: `${habit} ${level}`,
  }
}

/** The lights' kernel is judged and refined on the scene with its lamps, and on the scene around them. */
export function leadsFromLights(found: Pick<Lead, 'kernel' | 'lights'>, level: number): Lead[] {
  const lead = { ...leadOf('linear', level), ...found, age: EDGE_COST.levels }
  const whole = { ...lead, light: 0.5, line: `lights ${level}` }
  return found.lights ? [whole, { ...lead, withoutLamps: true, line: `around lights ${level}` }] : [whole]
}

export const isGrown = ({ kernel }: Lead): boolean => extentOf(kernel) > LONGEST

export const isSettled = ({ merit, kernel }: Lead, pixels: number): boolean =>
  merit > (pixels > HELD_OUT.pixels ? HELD_OUT : SETTLED).merit && extentOf(kernel) >= SETTLED.length

/** The leads, the best first, without those that say the same as an older one. */
function distinct(leads: Lead[]): Lead[] {
  const kept: Lead[] = []
  for (const lead of [...leads].sort(byMerit)) {
    const isComparable = (other: Lead): boolean => other.habit === lead.habit || extentOf(lead.kernel) >= SAME.length
    const twin = kept.find((other) => isComparable(other) && likeness(other.kernel, lead.kernel) > SAME.likeness)
    if (!twin) kept.push(lead)
  }
  return kept
}

/** The leads to fit on `level`, given those of the level above, which had `pixels`. Each level starts new ones. */
export function leadsFor(level: number, above: Lead[], pixels: number, hasPaper: boolean): Lead[] {
  const habits = (Object.keys(HABITS) as Habit[]).filter((habit) => hasPaper || habit !== 'print')
  const ranked = distinct(above.filter((lead) => !isGrown(lead)))
  const [best] = ranked
  if (isCheap(2 * pixels)) {
    const ofHabit = (habit: Habit): Lead[] => ranked.filter((lead) => lead.habit === habit).slice(0, BEST_KEPT)
    return habits.flatMap((habit) => [...ofHabit(habit), leadOf(habit, level)])
  }
  if (best && !isCheap(pixels) && isSettled(best, pixels))
    return ranked.filter(({ merit }) => merit > SETTLED.rivals * best.merit)
  const goesOn = (lead: Lead, rank: number): boolean =>
    (isCheap(pixels) ? rank < 2 * BEST_KEPT : rank < BEST_KEPT && lead.merit > HOPELESS) ||
    (lead.merit > 0 && lead === ranked.find(({ habit }) => habit === lead.habit)) ||
    (lead.age === 1 && lead === ranked.find(({ age }) => age === 1))
  return [...ranked.filter(goesOn), leadOf(habits[level % habits.length], level)]
}
