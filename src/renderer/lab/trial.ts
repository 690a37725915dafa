import { shallowRef } from 'vue'
import type { ImageRef } from '../../contract/api/images'
import { release } from '../api'
import { Job } from '../api/job'
import type { Setup } from './setup'

export interface TrialControls<Run> {
  signal: AbortSignal
  /** `update` makes the runs to show meanwhile from those shown so far. */
  advance(fraction: number, update?: (runs: Run[]) => Run[]): void
}

export interface Procedure<Result, Run> {
  perform(setup: Setup, controls: TrialControls<Run>): Promise<Result>
  /** The images that a result holds on the host. */
  imagesOf?(result: Result): ImageRef[]
}

interface TrialState<Result, Run> {
  /** What the last run was started with. */
  setup?: Setup
  fraction?: number
  /** What the run reported on its way. It is kept when the run is cancelled. */
  live: Run[]
  result?: Result
}

/** The last run of one experiment, from its start to its result. */
export class Trial<Result extends { report: object }, Run = never> {
  readonly job = new Job()
  private readonly current = shallowRef<TrialState<Result, Run>>({ live: [] })

  constructor(private readonly procedure: Procedure<Result, Run>) {}

  get state(): TrialState<Result, Run> {
    return this.current.value
  }

  async run(given: Setup): Promise<void> {
    this.clear()
    // A plain copy: later edits must not reach it, and a reactive object cannot be sent to the host.
    const setup: Setup = JSON.parse(JSON.stringify(given))
    this.current.value = { setup, live: [] }
    const advance: TrialControls<Run>['advance'] = (fraction, update = (runs) => runs) => {
      if (this.state.setup === setup) this.current.value = { setup, fraction, live: update(this.state.live) }
    }
    const result = await this.job.run(
      (signal) => this.procedure.perform(setup, { signal, advance }),
      (stale) => this.discard(stale),
    )
    if (result) this.current.value = { ...this.state, result }
  }

  clear(): void {
    this.job.reset()
    if (this.state.result) this.discard(this.state.result)
    this.current.value = { live: [] }
  }

  private discard(result: Result): void {
    release(...(this.procedure.imagesOf?.(result) ?? []))
  }
}
