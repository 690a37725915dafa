import type { Rect } from '../../contract/raster'

/** How long settings must rest before more than the quick stage is started. */
export const REST_MILLISECONDS = 300
/** How long an outdated quick stage may go on. Without this, a steady drag would never see a picture. */
export const GRACE_MILLISECONDS = 350

const pause = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds))

/** Restores a region or the whole image, superseding whatever runs; false if it failed or was cancelled. */
export type RunStage = (region?: Rect) => Promise<boolean>

/** Decides what runs when, as settings change. */
export class Scheduler {
  private turn = 0
  private quick?: Promise<unknown>

  constructor(private readonly runStage: RunStage) {}

  /** Runs the previews and then the whole image, until a later request takes over. */
  async request(previews: Rect[]): Promise<void> {
    const turn = ++this.turn
    if (this.quick) await Promise.race([this.quick, pause(GRACE_MILLISECONDS)])

    for (const [index, region] of [...previews, undefined].entries()) {
      if (index === 1) await pause(REST_MILLISECONDS)
      if (turn !== this.turn) return
      const stage = this.runStage(region)
      this.quick = index === 0 ? stage : undefined
      if (!(await stage)) return
    }
  }

  /** Starts no further stage. */
  stop(): void {
    this.turn++
    this.quick = undefined
  }
}
