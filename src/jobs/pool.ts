import { setMaxListeners } from 'node:events'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { MessageChannel, receiveMessageOnPort, type TransferListItem } from 'node:worker_threads'
import { FixedQueue, Piscina } from 'piscina'
import { Cancelled, InputError, UsageError } from '../contract/errors'
import { collectAfter, unshared } from './shared-memory'
import type { Task, TaskMessage, TaskReply, WorkerData } from './task'
import { codecsEach, threadsWithin } from './wasm-memories'

export interface PoolOptions {
  /** All cores by default. Under Electron, at most 32. */
  threads?: number
  workerFile?: string
}

export interface TaskOptions<Progress> {
  signal?: AbortSignal
  onProgress?: (progress: Progress) => void
  /** Buffers of the input to hand over instead of copying. Shared ones stay shared. */
  transfer?: ArrayBufferLike[]
}

type AnyTask = (input: never, context: never) => unknown
type ProgressOf<T> = T extends Task<never, unknown, infer Progress> ? Progress : never

/** What a job needs of a pool. */
export type TaskRunner = Pick<Pool, 'threads' | 'run'>

const ERRORS: Record<string, new (message: string) => Error> = { InputError, UsageError, Cancelled }
const IDLE_MILLISECONDS = 60_000

/** Runs the files of `tasks/` on worker threads: `pool.run<typeof task>('its-file-name', input)`. */
export class Pool {
  readonly threads: number
  private readonly piscina: Piscina<TaskMessage, TaskReply>

  constructor({ threads = availableParallelism(), workerFile = defaultWorkerFile() }: PoolOptions = {}) {
    this.threads = threadsWithin(threads)
    this.piscina = new Piscina({
      filename: workerFile,
      minThreads: Math.min(threads, 2),
      maxThreads: this.threads,
      workerData: { codecs: codecsEach(this.threads) } satisfies WorkerData,
      idleTimeout: IDLE_MILLISECONDS,
      taskQueue: new FixedQueue(),
      // An idle worker must run its timers, to let go of the pictures it has shared.
      atomics: 'disabled',
    })
    // A worker that dies fails its task; one that dies idle is replaced and concerns nobody.
    this.piscina.on('error', () => undefined)
  }

  /**
   * Aborting asks the task to stop and keeps its thread, with the code it has compiled. The promise then settles with
   * the task's partial result or with `Cancelled`.
   */
  async run<T extends AnyTask>(
    name: string,
    input: Parameters<T>[0],
    { signal, onProgress, transfer = [] }: TaskOptions<ProgressOf<T>> = {},
  ): Promise<Awaited<ReturnType<T>>> {
    if (signal?.aborted) throw new Cancelled()
    const stop = new Int32Array(new SharedArrayBuffer(4))
    const cancel = (): void => void Atomics.store(stop, 0, 1)
    const channel = onProgress && new MessageChannel()
    if (onProgress) channel?.port1.on('message', onProgress)
    // Every task that is waiting listens, and that is no leak.
    if (signal) setMaxListeners(0, signal)
    signal?.addEventListener('abort', cancel)
    try {
      const transferList = [...unshared(transfer), ...(channel ? [channel.port2] : [])] as TransferListItem[]
      const reply = await this.piscina.run({ name, input, stop, port: channel?.port2 }, { transferList })
      // The result travels on another port and can overtake the last reports.
      for (let late; channel && (late = receiveMessageOnPort(channel.port1));) onProgress?.(late.message)
      if ('error' in reply) throw new ERRORS[reply.error.name](reply.error.message)
      collectAfter(input, reply.output)
      return reply.output as Awaited<ReturnType<T>>
    } finally {
      signal?.removeEventListener('abort', cancel)
      channel?.port1.close()
    }
  }

  async close(): Promise<void> {
    await this.piscina.destroy()
  }
}

/** Worker threads cannot load code from an asar archive, so a packed application keeps it unpacked. */
function defaultWorkerFile(): string {
  return join(__dirname, 'worker.js').replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked')
}
