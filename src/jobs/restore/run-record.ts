import type { Method } from '../../contract/methods'
import type { Run, RunStatus, Trace } from '../../contract/report'
import { joinPasses, TraceSum } from '../../solver/traces'
import { WarningList } from '../../solver/warnings'
import type { TimedTile } from '../tasks/restore-tile'

/** A run has the first of these that any of its tiles or passes has. */
const WORST_FIRST: RunStatus[] = ['cancelled', 'diverged', 'stalled', 'max-iterations', 'converged']

/** The first of the runs that ended worst. */
export const worstOf = (runs: Run[]): Run =>
  runs.reduce((worst, run) => (WORST_FIRST.indexOf(run.status) < WORST_FIRST.indexOf(worst.status) ? run : worst))

/** Adds the tiles of one method up to one run, pass by pass. */
export class RunRecord {
  private readonly passes: { sum: TraceSum; warnings: WarningList }[] = []
  private readonly statuses = new Set<RunStatus>()
  private started = Infinity
  private ended = -Infinity

  constructor(private readonly method: Method) {}

  /** A tile that is missing was cancelled before it started. */
  add(tile: TimedTile | undefined): void {
    if (!tile) return void this.statuses.add('cancelled')
    tile.passes.forEach(({ status, trace, warnings }, index) => {
      const pass = (this.passes[index] ??= { sum: new TraceSum(), warnings: new WarningList() })
      pass.sum.add(trace)
      pass.warnings.merge(warnings)
      // The first pass only gives a later one its start.
      if (status !== 'max-iterations' || index === tile.passes.length - 1) this.statuses.add(status)
    })
    this.started = Math.min(this.started, tile.started)
    this.ended = Math.max(this.ended, tile.ended)
  }

  trace(): Trace {
    return joinPasses(this.passes.map(({ sum }) => sum.trace))
  }

  run(): Run {
    const trace = this.trace()
    const warnings = new WarningList()
    let offset = 0
    for (const pass of this.passes) {
      warnings.merge(pass.warnings.list(), offset)
      offset += pass.sum.trace.objectives.length - 1
    }
    return {
      method: this.method,
      status: WORST_FIRST.find((status) => this.statuses.has(status)) ?? 'cancelled',
      iterations: offset,
      rejected: trace.rejectedAt.length,
      seconds: Math.max(0, this.ended - this.started) / 1000,
      warnings: warnings.list(),
      ...trace,
    }
  }
}
