import { CALL_NAMES } from '../../contract/api'
import { encodeFrame, FrameReader } from '../../contract/api/frames'
import { GREETING, type Bridge, type HostMessage, type Request } from '../../contract/api/messages'

/** The transport of `deblur ui`: requests are posted, and all replies come down one stream. */
export function httpBridge(): Bridge {
  const address = `session/${crypto.randomUUID()}`
  const stream = fetch(`${address}?${GREETING}`)
  const posting = new Map<number, Promise<void>>()
  let listener: (message: HostMessage) => void

  async function post(request: Request): Promise<void> {
    await stream
    const response = await fetch(address, { method: 'POST', body: encodeFrame(request) })
    if (!response.ok) throw new Error(`The server refused the request: ${response.statusText}.`)
  }

  function call(id: number, name: string, input: unknown): void {
    const posted = post({ type: 'call', id, name, input })
      .catch(({ message }: Error) => listener({ type: 'failure', id, name: 'Error', message }))
      .finally(() => posting.delete(id))
    posting.set(id, posted)
  }

  async function cancel(id: number): Promise<void> {
    // It must not overtake its call.
    await posting.get(id)
    await post({ type: 'cancel', id })
  }

  async function receive(): Promise<void> {
    const pieces = (await stream).body!.getReader()
    const frames = new FrameReader()
    for (let piece = await pieces.read(); !piece.done; piece = await pieces.read()) {
      for (const message of frames.read(piece.value) as (HostMessage | { type: typeof GREETING })[]) {
        if (message.type !== GREETING) listener(message)
      }
    }
  }

  return {
    calls: Object.fromEntries(
      CALL_NAMES.map((name) => [name, (id: number, input: unknown) => call(id, name, input)]),
    ) as Bridge['calls'],
    cancel: (id) => void cancel(id).catch(() => undefined),
    listen(newListener) {
      listener = newListener
      const end = (): void => listener({ type: 'disconnected' })
      receive().then(end, end)
    },
    pathOf: () => '',
  }
}
