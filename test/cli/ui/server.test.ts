import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { startServer } from '../../../src/cli/ui/server'
import { encodeFrame, FrameReader } from '../../../src/contract/api/frames'
import { bundled, deblur, scratchFolder } from '../../support/bundle'
import { testResources } from '../../support/service'

const folder = scratchFolder()
mkdirSync(join(folder, 'page'))
writeFileSync(join(folder, 'page', 'index.html'), 'the page')
writeFileSync(join(folder, 'beside.txt'), 'not part of the page')

const resources = testResources()
const server = await startServer(resources, join(folder, 'page'), 0)
afterAll(() => server.close())
const { hostname, port, origin, pathname: base } = new URL(server.url)

/** Always to the test's own server; `fetch` would not let the Host header be set. */
function send(path, { body, ...options } = {}) {
  return new Promise((resolve, reject) =>
    request({ hostname, port, path, ...options }, resolve)
      .on('error', reject)
      .end(body),
  )
}
const statusOf = async (...args) => (await send(...args)).resume().statusCode

test('the address is on loopback, with a token of its own', async () => {
  const other = await startServer(resources, folder, 0)
  await other.close()
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/)
  expect(new URL(other.url).pathname).not.toBe(base)
})

test('the page is served, also through a tunnel that ends on another port', async () => {
  expect(await (await fetch(server.url)).text()).toBe('the page')
  expect(await statusOf(base, { headers: { host: 'localhost:8080' } })).toBe(200)
})

test.each([
  ['no token', '/', {}],
  ['a wrong token', `/${'0'.repeat(48)}/`, {}],
  ['another Host', base, { headers: { host: 'localhost.example' } }],
  ['another Origin', base, { headers: { origin: 'http://site.example' } }],
  ['a post with no Origin', `${base}session/a`, { method: 'POST' }],
])('a request with %s is refused', async (_name, path, options) => {
  expect(await statusOf(path, options)).toBe(403)
})

test('nothing outside the page is served', async () => {
  expect(await statusOf(`${base}../beside.txt`)).toBe(404)
  expect(await statusOf(`${base}assets/../../beside.txt`)).toBe(404)
})

test('a posted call is answered on the stream, and a malformed one does no harm', async () => {
  const path = `${base}session/one`
  const post = (body) => statusOf(path, { method: 'POST', headers: { origin }, body })
  const call = encodeFrame({ type: 'call', id: 7, name: 'openImage', input: { sample: 'cameraman' } })
  expect(await post(call)).toBe(404)

  const stream = await send(path)
  expect(await post('not a frame')).toBe(400)
  expect(await post(encodeFrame({ type: 'other' }))).toBe(400)
  expect(await post(call)).toBe(204)
  const reader = new FrameReader()
  const replies = []
  for await (const piece of stream) if (replies.push(...reader.read(piece)) > 0) break
  expect(replies).toMatchObject([{ type: 'result', id: 7, value: { width: 256 } }])
})

test('a port in use and a port that is none get one clear line', async () => {
  expect(await deblur('ui', '--no-open', '--port', port)).toMatchObject({
    status: 1,
    stderr: `deblur: cannot listen on port ${port}: it is in use; choose another with --port\n`,
  })
  expect((await deblur('ui', '--port', '70000')).status).toBe(2)
})

test('a stream that asks to be greeted has a first byte at once', async () => {
  const [piece] = await once(await send(`${base}session/greeted?greeting`), 'data')
  expect(new FrameReader().read(piece)).toEqual([{ type: 'greeting' }])
})

test('an invitation leads to the page once, and admits to nothing else', async () => {
  const invitation = server.invite()
  expect(invitation).not.toContain(base)
  expect((await fetch(`${invitation}session/a`)).status).toBe(403)
  const answers = await Promise.all([fetch(invitation), fetch(invitation)])
  expect(answers.map(({ status, url }) => [status, url]).sort()).toEqual([
    [200, server.url],
    [403, invitation],
  ])
})

const onLinux = process.platform === 'linux'

test.runIf(onLinux && process.getuid() === 0)('another user can neither take an invitation nor spoil it', async () => {
  const invitation = server.invite()
  const script = `fetch('${invitation}').then(({ status }) => process.stdout.write(String(status)))`
  const asNobody = ['-e', `process.setuid(65534); ${script}`]
  expect((await promisify(execFile)(process.execPath, asNobody)).stdout).toBe('403')
  expect((await fetch(invitation)).url).toBe(server.url)
})

test.runIf(onLinux)('the browser is started with an invitation, and never with the token', async () => {
  const seen = join(folder, 'arguments.txt')
  writeFileSync(join(folder, 'xdg-open'), `#!/bin/sh\necho "$@" > '${seen}'\n`, { mode: 0o755 })
  const env = { ...process.env, PATH: folder, DISPLAY: ':0', DEBLUR_CONFIG_DIR: folder }
  const ui = spawn(process.execPath, [bundled('cli.js'), 'ui'], { env })
  onTestFinished(() => ui.kill())
  const printed = new URL(String((await once(ui.stdout, 'data'))[0]))
  await expect.poll(() => readFileSync(seen, 'utf8'), { timeout: 20_000 }).toContain(printed.origin)
  const given = readFileSync(seen, 'utf8')
  expect(given).not.toContain(printed.pathname)
  expect((await fetch(given, { redirect: 'manual' })).headers.get('location')).toBe(printed.pathname)
})
