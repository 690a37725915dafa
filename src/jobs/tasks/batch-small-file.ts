import { Cancelled } from '../../contract/errors'
import { restoreInto, type OutputJob } from '../batch/restore-into'
import type { TaskRunner, TaskOptions } from '../pool'
import type { Task, TaskContext } from '../task'

const REPORT_MILLISECONDS = 200

const tasks = import.meta.glob<Task<unknown, unknown, unknown>>('./*.ts', { import: 'default' })

/** Stands in for the pool, and runs each task on the calling thread. */
function thisThread(cancelled: () => boolean): TaskRunner {
  async function run(name: string, input: unknown, { onProgress }: TaskOptions<unknown> = {}): Promise<unknown> {
    const task = await tasks[`./${name}.ts`]()
    if (cancelled()) throw new Cancelled()
    return task(input, { cancelled, report: (progress) => onProgress?.(progress), transfer: () => undefined })
  }
  return { threads: 1, run: run as TaskRunner['run'] }
}

/** A small image goes from file to file on one thread: handing each step back to the main one would keep that busy. */
export default function smallFile(job: OutputJob, context: TaskContext<number>): ReturnType<typeof restoreInto> {
  let reported = performance.now()
  const onProgress = (fraction: number): void => {
    if (performance.now() - reported < REPORT_MILLISECONDS) return
    context.report(fraction)
    reported = performance.now()
  }
  return restoreInto(thisThread(context.cancelled), job, { onProgress })
}
