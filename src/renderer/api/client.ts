import { CALL_NAMES, type Api, type CallName } from '../../contract/api'
import type { CallOptions } from '../../contract/api/call'
import type { Bridge, Notice, Reply } from '../../contract/api/messages'
import { Cancelled } from '../../contract/errors'

export const DISCONNECTED = 'The connection to "deblur ui" is lost. Start it again and open the address it prints.'

/** A copy without Vue's proxies, which cannot be sent. */
function plain(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return value
  if (Array.isArray(value)) return value.map(plain)
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, plain(field)]))
}

/** Turns a bridge's messages into calls that return promises. */
export function createClient(bridge: Bridge, onNotice: (notice: Notice) => void): Api {
  const waiting = new Map<number, (reply: Reply) => void>()
  let lastId = 0
  let isConnected = true

  bridge.listen((message) => {
    if ('id' in message) return waiting.get(message.id)?.(message)
    if (message.type === 'disconnected') {
      isConnected = false
      // The notice tells the user once for all of them.
      for (const [id, hear] of waiting) hear({ type: 'failure', id, name: 'Cancelled', message: DISCONNECTED })
    }
    onNotice(message)
  })

  function call(name: CallName, input: unknown, { signal, onProgress }: CallOptions<unknown> = {}): Promise<unknown> {
    if (!isConnected) return Promise.reject(new Error(DISCONNECTED))
    if (signal?.aborted) return Promise.reject(new Cancelled())
    const id = ++lastId
    const cancel = (): void => bridge.cancel(id)
    signal?.addEventListener('abort', cancel)
    return new Promise((resolve, reject) => {
      waiting.set(id, (reply) => {
        if (reply.type === 'progress') return onProgress?.(reply.value)
        waiting.delete(id)
        signal?.removeEventListener('abort', cancel)
        if (reply.type === 'result') resolve(reply.value)
        else reject(reply.name === 'Cancelled' ? new Cancelled() : new Error(reply.message))
      })
      bridge.calls[name](id, plain(input))
    })
  }

  return Object.fromEntries(CALL_NAMES.map((name) => [name, call.bind(null, name)])) as Api
}
