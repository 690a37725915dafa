// A program written against the release's `deblur ui`. It has frames of its own, so that a change to ours shows.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { COMMAND, fixture, releasedShapes } from './shapes'
import { workplace } from './workplace'

const { at, place } = workplace()
const expectShape = releasedShapes('routes.txt')
const settings = { kernel: { type: 'disk', radius: 2 }, iterations: 3, second: 'kernel', linear: false }
let server, url, replies
let calls = 0

async function* messagesOf(body) {
  let held = Buffer.alloc(0)
  for await (const piece of body) {
    held = Buffer.concat([held, piece])
    while (held.length >= 8 && held.length >= 8 + held.readUInt32BE(0) + held.readUInt32BE(4)) {
      const [textEnd, frame] = [8 + held.readUInt32BE(0), held]
      const bytesOf = ([start, end]) => frame.subarray(textEnd + start, textEnd + end)
      held = held.subarray(textEnd + held.readUInt32BE(4))
      yield JSON.parse(frame.subarray(8, textEnd), (_key, value) => (value?.$bytes ? bytesOf(value.$bytes) : value))
    }
  }
}

async function post(message, bytes = Buffer.alloc(0)) {
  const [header, text] = [Buffer.alloc(8), Buffer.from(JSON.stringify(message))]
  header.writeUInt32BE(text.length, 0)
  header.writeUInt32BE(bytes.length, 4)
  const body = Buffer.concat([header, text, bytes])
  const { status } = await fetch(`${url}session/old`, {
    method: 'POST',
    headers: { origin: new URL(url).origin },
    body,
  })
  expect(status).toBe(204)
}

/** The last reply to a call, with the progress that came before it. Nothing else comes down the stream. */
async function ask(name, input, bytes) {
  const id = ++calls
  await post({ type: 'call', id, name, input }, bytes)
  const progress = []
  for (;;) {
    const { value: reply } = await replies.next()
    expect(reply.id).toBe(id)
    if (reply.type !== 'progress') return { ...reply, progress }
    progress.push(reply.value)
  }
}

async function call(name, input) {
  const { type, message, value } = await ask(name, input)
  expect(type, message).toBe('result')
  expectShape(name, value)
  return value
}

beforeAll(async () => {
  place(fixture('preferences.json'), 'config/preferences.json')
  place(at('sharp.png'), 'photos/a.png')
  const env = { ...process.env, DEBLUR_CONFIG_DIR: at('config') }
  server = spawn(process.execPath, [COMMAND, 'ui', '--port', '0', '--no-open', '--threads', '1'], { cwd: at('.'), env })
  url = String((await once(server.stdout, 'data'))[0]).trim()
  replies = messagesOf((await fetch(`${url}session/old`)).body)
})
afterAll(async () => {
  await replies?.return()
  server.kill()
  await once(server, 'exit')
})

test('the address is printed alone, with its token', () => {
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/)
})

test('the released preferences are there whole, and stay so when one is changed', async () => {
  const { formatVersion, ...stored } = JSON.parse(readFileSync(fixture('preferences.json'), 'utf8'))
  expect((await call('start')).preferences).toMatchObject(stored)
  await call('remember', { theme: 'dark' })
  const written = JSON.parse(readFileSync(at('config/preferences.json'), 'utf8'))
  expect(written).toMatchObject({ formatVersion, ...stored, theme: 'dark' })
  await call('setStakes', { unsaved: true, batch: false })
})

test('folders are listed, and what only the desktop can do is refused', async () => {
  expect((await call('listFolder', { path: 'photos' })).entries).toMatchObject([{ name: 'a.png', isFolder: false }])
  expect((await ask('listFolder', {})).value.entries.map(({ name }) => name)).toContain('sharp.png')
  expectShape('choosePath', await ask('choosePath', { kind: 'file', title: 'Open' }))
  const refusal = await ask('saveExport', { name: 'a.csv', bytes: { $bytes: [0, 1] } }, Buffer.from('a'))
  expect(refusal).toMatchObject({ type: 'failure', message: expect.stringContaining('desktop') })
})

test('a picture is opened, restored, shown and saved', async () => {
  const file = readFileSync(at('sharp.png'))
  expect((await ask('openImage', { name: 'a.png', bytes: { $bytes: [0, file.length] } }, file)).value.width).toBe(256)
  const { id } = await call('openImage', { path: at('sharp.png') })
  const request = { image: id, settings: { ...settings, simulate: true }, compare: ['fista', 'weak'] }
  const { observed, images } = await call('restore', request)
  const region = { x: 0, y: 0, width: 64, height: 48 }
  expect((await ask('restore', { image: id, settings, region })).value.images).toMatchObject([
    { width: 64, height: 48 },
  ])
  await call('detectBlur', { image: observed.id, options: { model: 'disk' }, settings: {} })
  const image = images[0].id
  expect((await call('imageTile', { id: image, level: 0, column: 0, row: 0 })).pixels).toHaveLength(4 * 256 * 256)
  await call('saveImage', { image, path: at('saved.png') })
  expect((await call('encodeImage', { image, name: 'a.png' })).bytes).toEqual(readFileSync(at('saved.png')))
  await call('releaseImages', [image])
  await post({ type: 'cancel', id: calls })
})

test('kernels and settings are drawn, written and read', async () => {
  await call('drawKernel', { kernel: settings.kernel })
  await call('saveKernel', { kernel: settings.kernel, path: at('kernel.txt') })
  expect(existsSync(at('kernel.txt'))).toBe(true)
  await call('writeSettings', { path: at('settings.json'), settings })
  expect(await call('readSettings', { path: at('settings.json') })).toMatchObject(settings)
})

test('a batch is listed, run and looked into', async () => {
  const folders = { input: at('photos'), output: at('restored'), recursive: false, format: 'jpeg' }
  await call('listBatch', folders)
  const { value, progress } = await ask('runBatch', { ...folders, settings, estimateOnce: false, overwrite: false })
  const finished = progress.flatMap((event) => event.finished ?? [])
  expectShape('runBatch', { value, listed: progress[0], finished })
  await call('batchThumbnail', { path: at('restored/a.jpg') })
  await call('batchReport', { folder: at('restored'), output: 'a.jpg' })
})

test('the experiments run', async () => {
  const paper = { problem: 'problem1', options: { starts: 1, iterations: 20 } }
  await call('labPaperProblem', paper)
  await call('labTraceStart', paper)
  const { value } = await ask('openImage', { sample: 'cameraman' })
  const subject = { imageId: value.id, settings: { ...settings, simulate: true } }
  await call('labComparison', { ...subject, experiment: 'long-step', options: { size: 32 } })
  await call('labStabilityMap', { ...subject, options: { size: 32, ellRatios: [1], rows: [4] } })
  await call('labParetoFront', { ...subject, options: { size: 32, points: 2 } })
})
