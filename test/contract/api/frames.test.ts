import { expect, test } from 'vitest'
import { encodeFrame, FrameReader } from '../../../src/contract/api/frames'

const messages = [
  { type: 'result', id: 1, value: { pixels: Uint8Array.of(1, 2, 3), more: [new Uint8Array(), Uint8Array.of(255)] } },
  { objectives: [[1e-300, Infinity, -Infinity, NaN]], name: 'été 写真', nothing: null },
  { pixels: new Uint8Array(5000).fill(7) },
]

test('messages come back whole however the stream is cut', () => {
  const stream = Buffer.concat(messages.map(encodeFrame))
  for (const size of [1, 2, 7, 8, 9, 100, stream.length]) {
    const reader = new FrameReader()
    const received = []
    for (let at = 0; at < stream.length; at += size) received.push(...reader.read(stream.subarray(at, at + size)))
    expect(received).toEqual(messages)
  }
})

test('a Buffer travels as bytes, not as its JSON form', () => {
  const frame = encodeFrame({ bytes: Buffer.alloc(1000, 200) })
  expect(frame.length).toBeLessThan(1100)
  expect(new FrameReader().read(frame)).toEqual([{ bytes: new Uint8Array(1000).fill(200) }])
})
