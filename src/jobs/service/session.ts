import { CALLS, type CallName } from '../../contract/api'
import type { Call, Handlers } from '../../contract/api/call'
import { requestSchema, type Reply } from '../../contract/api/messages'
import { messageOf, UsageError } from '../../contract/errors'
import { validate } from '../../contract/validation'
import { appService } from './app'
import { batchService } from './batch'
import type { Desktop, Resources } from './context'
import { fileService } from './files'
import { ImageStore } from './image-store'
import { imageService } from './images'
import { labService } from './lab'
import { methodsService } from './methods'
import { restoreService } from './restore'

/** One window's conversation with the jobs, and the one gateway where its messages are validated. */
export class Session {
  private readonly handlers: Handlers<typeof CALLS>
  private readonly running = new Map<number, { controller: AbortController; done: Promise<void> }>()
  private closed = false

  constructor(
    resources: Resources,
    private readonly send: (reply: Reply) => void,
    desktop?: Desktop,
  ) {
    const context = { ...resources, desktop, images: new ImageStore(resources.displayPool) }
    this.handlers = {
      ...appService(context),
      ...fileService(context),
      ...imageService(context),
      ...restoreService(context),
      ...methodsService(context),
      ...batchService(context),
      ...labService(context),
    }
  }

  /** False for a message that is no request at all, and so cannot be answered. */
  receive(message: unknown): boolean {
    const request = requestSchema.safeParse(message).data
    if (!request || this.closed) return false
    const { id } = request
    if (request.type === 'cancel') {
      this.running.get(id)?.controller.abort()
      return true
    }
    if (this.running.has(id)) return false
    const controller = new AbortController()
    const done = this.call(id, request.name, request.input, controller.signal)
      .then((value) => this.reply({ type: 'result', id, value }))
      .catch((error) => this.reply({ type: 'failure', id, name: (error as Error)?.name, message: messageOf(error) }))
      .finally(() => this.running.delete(id))
    this.running.set(id, { controller, done })
    return true
  }

  /** Cancels all work and waits for it, so that no file is left half written. */
  async close(): Promise<void> {
    this.closed = true
    const calls = [...this.running.values()]
    for (const { controller } of calls) controller.abort()
    await Promise.all(calls.map(({ done }) => done))
  }

  private async call(id: number, name: string, input: unknown, signal: AbortSignal): Promise<unknown> {
    if (!Object.hasOwn(CALLS, name)) throw new UsageError(`${name} is not a known call`)
    const call: Call = CALLS[name as CallName]
    const handler = this.handlers[name as CallName] as Handlers<Record<string, Call>>[string]
    const checked = validate(call.input, input, (path) => path || name)
    return handler(checked, { signal, onProgress: (value) => this.reply({ type: 'progress', id, value }) })
  }

  private reply(reply: Reply): void {
    if (!this.closed) this.send(reply)
  }
}
