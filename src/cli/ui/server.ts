import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { encodeFrame, FrameReader } from '../../contract/api/frames'
import { GREETING } from '../../contract/api/messages'
import { InputError } from '../../contract/errors'
import type { Resources } from '../../jobs/service/context'
import { readPageFile } from '../../jobs/service/page-files'
import { Session } from '../../jobs/service/session'
import { admittedPath, isAnotherUsers } from './guard'

const SESSION = /^session\/([\w-]{1,64})$/
const LARGEST_MESSAGE = 2 ** 30

/** The page carries its own content policy; framing can only be forbidden in a header. */
const HEADERS = {
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
}

const newSecret = (): string => randomBytes(24).toString('hex')

export interface UiServer {
  url: string
  /** An address to put on a command line, which other users can read: it leads to `url` once, and for this user alone. */
  invite(): string
  close(): Promise<void>
}

/**
 * Serves the built page and carries its messages. A page opens `GET session/ID`, which streams every reply for as long
 * as the page lives, and sends each request as `POST session/ID`.
 */
export async function startServer(resources: Resources, pageFolder: string, port: number): Promise<UiServer> {
  const token = newSecret()
  let ticket: string | undefined
  const sessions = new Map<string, Session>()

  function openSession(id: string, greet: boolean, response: ServerResponse): void {
    const session = new Session(resources, (reply) => response.write(encodeFrame(reply)))
    sessions.set(id, session)
    response.on('close', () => void session.close().then(() => sessions.delete(id)))
    response.writeHead(200, { ...HEADERS, 'Content-Type': 'application/octet-stream' }).flushHeaders()
    if (greet) response.write(encodeFrame({ type: GREETING }))
  }

  /** Whether the request is the one that the ticket admits. */
  async function redeems(request: IncomingMessage): Promise<boolean> {
    const offered = ticket
    if (!offered || admittedPath(request, offered) !== '' || (await isAnotherUsers(request.socket))) return false
    if (ticket !== offered) return false
    ticket = undefined
    return true
  }

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (await redeems(request)) return void response.writeHead(303, { ...HEADERS, Location: `/${token}/` }).end()
    const path = admittedPath(request, token)
    if (path === undefined) return answer(response, 403, 'Open the whole address that "deblur ui" printed.')
    const id = SESSION.exec(path)?.[1]
    const session = id === undefined ? undefined : sessions.get(id)
    if (request.method === 'POST' && session) return answer(response, await deliver(request, session))
    if (request.method !== 'GET' || session) return answer(response, 404, 'Not found.')
    if (id) return openSession(id, request.url!.endsWith(`?${GREETING}`), response)

    const file = await readPageFile(pageFolder, path)
    return file ? answer(response, 200, file.bytes, file.type) : answer(response, 404, 'Not found.')
  }

  const server = createServer((request, response) => {
    respond(request, response).catch(() => answer(response, 400))
  })
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'it is in use' : error.message
    throw new InputError(`cannot listen on port ${port}: ${cause}; choose another with --port`)
  })

  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  return {
    url: `${origin}/${token}/`,
    invite: () => `${origin}/${(ticket = newSecret())}/`,
    async close() {
      server.close()
      server.closeAllConnections()
      await Promise.all([...sessions.values()].map((session) => session.close()))
    },
  }
}

/** Hands a posted message to its session, and gives the status to answer with. */
async function deliver(request: IncomingMessage, session: Session): Promise<number> {
  if (!(Number(request.headers['content-length']) <= LARGEST_MESSAGE)) return 413
  const reader = new FrameReader()
  const messages = []
  for await (const piece of request) messages.push(...reader.read(piece))
  return messages.length === 1 && session.receive(messages[0]) ? 204 : 400
}

function answer(response: ServerResponse, status: number, body?: string | Buffer, type = 'text/plain'): void {
  response.writeHead(status, { ...HEADERS, 'Content-Type': type }).end(body)
}
