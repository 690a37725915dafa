import { timingSafeEqual } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import type { IncomingMessage } from 'node:http'
import type { Socket } from 'node:net'

/** Any port, since a tunnel may end on another one. A name that merely resolves to loopback is refused. */
const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/
const UID_COLUMN = 7

/** The part of the path after `/TOKEN/`, or undefined for a request that did not come from our own page. */
export function admittedPath({ headers, method, url = '' }: IncomingMessage, token: string): string | undefined {
  const { host = '', origin } = headers
  if (!LOOPBACK.test(host)) return undefined
  // Browsers leave Origin out when they fetch a page and its files, and never when they post.
  if ((origin !== undefined || method !== 'GET') && origin !== `http://${host}`) return undefined

  const expected = Buffer.from(`/${token}/`)
  const given = Buffer.from(url).subarray(0, expected.length)
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) return undefined
  return url.slice(expected.length).split('?')[0]
}

/** Whether Linux lists the other end of a loopback connection as another user's, root aside. Elsewhere false. */
export async function isAnotherUsers({ localPort, remotePort }: Socket): Promise<boolean> {
  const tables = await Promise.all(['tcp', 'tcp6'].map((name) => readFile(`/proc/net/${name}`, 'utf8').catch(() => '')))
  const portOf = (address = ''): number => parseInt(address.split(':')[1], 16)
  return tables
    .flatMap((table) => table.split('\n'))
    .map((line) => line.trim().split(/\s+/))
    .filter(([, local, remote]) => portOf(local) === remotePort && portOf(remote) === localPort)
    .some((columns) => ![0, process.getuid?.()].includes(Number(columns[UID_COLUMN])))
}
