import { timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

/** Any port, since a tunnel may end on another one. A name that merely resolves to loopback is refused. */
const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/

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
