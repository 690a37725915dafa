import type { MessagePort } from 'node:worker_threads'

/** What a task may do besides returning. */
export interface TaskContext<Progress = never> {
  /** Cheap enough to ask on every iteration. A cancelled task returns what it has, or throws `Cancelled`. */
  cancelled(): boolean
  report(progress: Progress): void
  /** Hands these buffers of the result over instead of copying them. Each must be the task's own. */
  transfer(...buffers: ArrayBufferLike[]): void
}

/** The default export of a file in `tasks/`. */
export type Task<Input, Output, Progress = never> = (
  input: Input,
  context: TaskContext<Progress>,
) => Output | Promise<Output>

/** What a worker is told when it starts. */
export interface WorkerData {
  /** How many instances of codecs it may hold. */
  codecs: number
}

export interface TaskMessage {
  name: string
  input: unknown
  /** One shared word, not zero once the task is cancelled. */
  stop: Int32Array
  port?: MessagePort
}

/** Errors lose their class between threads, so ours travel by name. */
export type TaskReply = { output: unknown } | { error: { name: string; message: string } }
