import { shallowRef } from 'vue'
import { Cancelled, messageOf } from '../../contract/errors'

/** One piece of work at a time: starting another cancels the last, whose outcome is then ignored. */
export class Job {
  private readonly controller = shallowRef<AbortController>()
  private readonly failure = shallowRef('')

  get busy(): boolean {
    return this.controller.value !== undefined
  }

  /** Why the last run failed, or ''. A cancelled run has not failed. */
  get error(): string {
    return this.failure.value
  }

  /**
   * Gives what `work` gives, or undefined if it failed or was superseded. A superseded result goes to `discard`, so
   * that its images can be released.
   */
  async run<T>(work: (signal: AbortSignal) => Promise<T>, discard?: (stale: T) => void): Promise<T | undefined> {
    this.reset()
    const controller = new AbortController()
    this.controller.value = controller
    const isCurrent = (): boolean => this.controller.value === controller
    try {
      const result = await work(controller.signal)
      if (isCurrent()) return result
      discard?.(result)
    } catch (error) {
      if (isCurrent() && !(error instanceof Cancelled)) this.failure.value = messageOf(error)
    } finally {
      if (isCurrent()) this.controller.value = undefined
    }
    return undefined
  }

  /** Asks the work to stop; `run` still gives what it has so far. */
  cancel(): void {
    this.controller.value?.abort()
  }

  /** Stops the work, and forgets it and any error. */
  reset(): void {
    this.cancel()
    this.controller.value = undefined
    this.failure.value = ''
  }
}
