import { shallowRef } from 'vue'
import type { ImageRef } from '../../contract/api/images'
import { release } from '../api'
import { Job } from '../api/job'
import { plainCopy, type Setup } from './setup'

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
  /** What the run on show was started with. */
  setup?: Setup
  fraction?: number
  /** What the run reported on its way. It is kept when a first run is cancelled. */
  live: Run[]
  result?: Result
  /** The last run was cancelled, so this is its part, or the whole of an earlier one. */
  cancelled?: 'part' | 'earlier'
}

/** The last run of one experiment, from its start to its result. Only a run that finishes replaces one that did. */
export class Trial<Result extends { report: object }, Run = never> {
  readonly job = new Job()
  private readonly current = shallowRef<TrialState<Result, Run>>({ live: [] })
  private finished?: TrialState<Result, Run>

  constructor(private readonly procedure: Procedure<Result, Run>) {}

  get state(): TrialState<Result, Run> {
    return this.current.value
  }

  async run(given: Setup): Promise<void> {
    const setup = plainCopy(given)
    this.show({ setup, live: [] })
    const advance: TrialControls<Run>['advance'] = (fraction, update = (runs) => runs) => {
      if (this.state.setup === setup) this.current.value = { setup, fraction, live: update(this.state.live) }
    }
    let signal: AbortSignal | undefined
    const result = await this.job.run(
      (own) => this.procedure.perform(setup, { signal: (signal = own), advance }),
      (stale) => this.discard(stale),
    )
    if (this.state.setup !== setup) return
    const ended = { ...this.state, result }
    if (result && !signal?.aborted) {
      this.discard(this.finished?.result)
      this.finished = this.current.value = ended
    } else if (this.job.error) {
      this.current.value = this.finished ?? { live: [] }
    } else if (this.finished) {
      this.discard(result)
      this.current.value = { ...this.finished, cancelled: 'earlier' }
    } else {
      this.current.value = { ...ended, cancelled: 'part' }
    }
  }

  clear(): void {
    this.job.reset()
    this.show({ live: [] })
    this.discard(this.finished?.result)
    this.finished = undefined
  }

  /** Lets go of a partial result that was on show. */
  private show(state: TrialState<Result, Run>): void {
    if (this.state.cancelled === 'part') this.discard(this.state.result)
    this.current.value = state
  }

  private discard(result?: Result): void {
    if (result) release(...(this.procedure.imagesOf?.(result) ?? []))
  }
}
