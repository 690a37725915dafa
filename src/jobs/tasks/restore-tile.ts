import type { Trace } from '../../contract/report'
import { restoreAtHalfSize } from '../../imaging/tiles/half-size'
import { refocusTile } from '../../imaging/tiles/refocus'
import { restoreTile, type TileJob, type TileResult } from '../../imaging/tiles/restore-tile'
import { joinPasses, scaledTrace } from '../../solver/traces'
import type { TaskContext } from '../task'

const REPORT_MILLISECONDS = 120

export interface TimedTile extends TileResult {
  /** Milliseconds on a clock that all threads share. */
  started: number
  ended: number
}

const now = (): number => performance.timeOrigin + performance.now()

export default function restoreTileTask(
  job: TileJob,
  context: TaskContext<{ trace: Trace; fraction: number }>,
): TimedTile {
  const started = now()
  const stated = (trace: Trace): Trace => scaledTrace(trace, job.plan.unit ** 2)
  let reported = started
  const { defocus, isHalfSize, settings } = job.plan
  const restore = defocus && settings.iterations > 0 ? refocusTile : isHalfSize ? restoreAtHalfSize : restoreTile
  const result = restore(job, {
    cancelled: context.cancelled,
    onProgress(traces, fraction) {
      if (now() - reported < REPORT_MILLISECONDS) return
      context.report({ trace: stated(joinPasses(traces)), fraction })
      reported = now()
    },
  })
  context.transfer(result.image.data.buffer)
  const passes = result.passes.map((pass) => ({ ...pass, trace: stated(pass.trace) }))
  return { ...result, passes, started, ended: now() }
}
