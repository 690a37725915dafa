import { move, transferableSymbol, valueSymbol, workerData } from 'piscina'
import { Cancelled, InputError } from '../contract/errors'
import { limitCodecInstances } from '../files/formats/codec-instances'
import { collectAfter, unshared } from './shared-memory'
import type { Task, TaskMessage, TaskReply, WorkerData } from './task'
import { isOutOfMemories, OUT_OF_MEMORIES } from './wasm-memories'

limitCodecInstances((workerData as WorkerData).codecs)

// Loaded on first use, so that a worker that only decodes never compiles the solver.
const tasks = import.meta.glob<Task<unknown, unknown, unknown>>('./tasks/*.ts', { import: 'default' })

export default async function work({ name, input, stop, port }: TaskMessage): Promise<unknown> {
  const buffers = new Set<ArrayBufferLike>()
  const cancelled = (): boolean => Atomics.load(stop, 0) !== 0
  let reply: TaskReply
  try {
    if (cancelled()) throw new Cancelled()
    const task = await tasks[`./tasks/${name}.ts`]()
    const output = await task(input, {
      cancelled,
      report: (progress) => port?.postMessage(progress),
      transfer: (...owned) => owned.forEach((buffer) => buffers.add(buffer)),
    })
    reply = { output }
  } catch (thrown) {
    const error = isOutOfMemories(thrown) ? new InputError(OUT_OF_MEMORIES) : thrown
    if (!(error instanceof InputError || error instanceof Cancelled)) throw error
    reply = { error: { name: error.name, message: error.message } }
  }
  collectAfter(input, reply)
  const parcel = { [transferableSymbol]: unshared(buffers), [valueSymbol]: reply }
  return move(parcel as unknown as Parameters<typeof move>[0])
}
