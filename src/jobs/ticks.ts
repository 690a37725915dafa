import { Cancelled } from '../contract/errors'
import type { TaskContext } from './task'

/** For a task with no partial result: throws once the task is cancelled. */
export function ticksFor(context: TaskContext): () => void {
  return () => {
    if (context.cancelled()) throw new Cancelled()
  }
}
