import { expect, test, vi } from 'vitest'
import { Session } from '../../../src/jobs/service/session'
import { testResources } from '../../support/service'

const resources = testResources()

function connect() {
  const replies = []
  const session = new Session(resources, (reply) => replies.push(reply))
  const call = (id, name, input) => session.receive({ type: 'call', id, name, input })
  const reply = (id, type) => vi.waitUntil(() => replies.find((one) => one.id === id && one.type === type), 30_000)
  return { session, replies, call, reply }
}

test.each([null, 'start', { type: 'call', id: -1, name: 'start' }, { type: 'result', id: 1 }])(
  '%j is no request',
  (message) => {
    expect(connect().session.receive(message)).toBe(false)
  },
)

test.each([
  ['constructor', undefined, /not a known call/],
  ['openImage', { path: 3 }, /openImage/],
  ['imageTile', { id: 1, level: 0, column: 0, row: 0, extra: 1 }, /extra is not known/],
  ['restore', { image: 1, settings: { lambda: -1 } }, /settings\.lambda must be/],
  ['encodeImage', { image: 1, name: 'folder/a.png' }, /without a folder/],
  ['drawKernel', { kernel: { type: 'auto' } }, /has not been found yet/],
])('%s with %j is refused', async (name, input, message) => {
  const { call, reply } = connect()
  call(1, name, input)
  expect((await reply(1, 'failure')).message).toMatch(message)
})

test('a window cannot see the images of another', async () => {
  const [first, second] = [connect(), connect()]
  first.call(1, 'openImage', { sample: 'text' })
  const { id } = (await first.reply(1, 'result')).value
  second.call(1, 'imageTile', { id, level: 0, column: 0, row: 0 })
  expect((await second.reply(1, 'failure')).message).toMatch(/no longer open/)
})

test('closing stops the work in hand and says nothing more', async () => {
  const { session, replies, call, reply } = connect()
  call(1, 'openImage', { sample: 'hubble' })
  const image = (await reply(1, 'result')).value.id
  call(2, 'restore', { image, settings: { kernel: { type: 'disk', radius: 3 }, iterations: 100_000, tolerance: 0 } })
  await reply(2, 'progress')
  const heard = replies.length
  await session.close()
  expect(replies).toHaveLength(heard)
  expect(call(3, 'start')).toBe(false)
})
