import type { Trace } from '../contract/report'

export function emptyTrace(): Trace {
  return { objectives: [], weights: [], rejectedAt: [], passStarts: [] }
}

const held = <T>(list: T[], k: number): T | undefined => list[Math.min(k, list.length - 1)]

function added(objectives: number[][], others: number[][]): number[][] {
  return Array.from({ length: Math.max(objectives.length, others.length) }, (_, k) =>
    held(objectives, k)!.map((value, i) => Math.min(Number.MAX_VALUE, value + (held(others, k)?.[i] ?? 0))),
  )
}

/**
 * The trace of independent runs taken as one problem: objectives add up, a run that has ended keeps its last value,
 * weights are averaged, and an iteration counts as rejected if it was in any run.
 */
export class TraceSum {
  private readonly sum = emptyTrace()
  private readonly rejected = new Set<number>()
  private count = 0

  add({ objectives, weights, rejectedAt, headStart }: Trace): void {
    const { sum } = this
    const length = Math.max(objectives.length, sum.objectives.length)
    const weightsBefore = sum.weights
    this.count++
    sum.objectives = added(objectives, sum.objectives)
    if (headStart?.length) sum.headStart = added(headStart, sum.headStart ?? [])
    sum.weights = Array.from({ length }, (_, k) => {
      const mean = held(weightsBefore, k) ?? 0
      return mean + (held(weights, k)! - mean) / this.count
    })
    for (const k of rejectedAt) this.rejected.add(k)
  }

  get trace(): Trace {
    return { ...this.sum, rejectedAt: [...this.rejected].sort((a, b) => a - b) }
  }
}

/** The same run with its objectives in another unit. */
export function scaledTrace(trace: Trace, factor: number): Trace {
  const scaled = (list: number[][]): number[][] =>
    list.map((values) => values.map((value) => Math.min(Number.MAX_VALUE, factor * value)))
  if (factor === 1) return trace
  return {
    ...trace,
    objectives: scaled(trace.objectives),
    ...(trace.headStart && { headStart: scaled(trace.headStart) }),
  }
}

/** Passes one after another. A later pass starts at the last one's end, so its entry 0 is left out. */
export function joinPasses([first = emptyTrace(), ...later]: Trace[]): Trace {
  return later.reduce((joined, pass) => {
    const offset = joined.objectives.length - 1
    return {
      ...joined,
      objectives: joined.objectives.concat(pass.objectives.slice(1)),
      weights: joined.weights.concat(pass.weights.slice(1)),
      rejectedAt: joined.rejectedAt.concat(pass.rejectedAt.map((k) => k + offset)),
      passStarts: pass.objectives.length > 1 ? [...joined.passStarts, offset + 1] : joined.passStarts,
    }
  }, first)
}
