import { Cancelled } from '../contract/errors'
import type { TaskContext } from './task'

/** For a task with no partial result: reports the share done, or throws once the task is cancelled. */
export function ticksFor(context: TaskContext<number>): (fraction: number) => void {
  let reported = 0
  return (fraction) => {
    if (context.cancelled()) throw new Cancelled()
    if (fraction >= reported + 0.05) context.report((reported = fraction))
  }
}
