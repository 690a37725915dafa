import { expect, it } from 'vitest'
import { UNMEASURED } from '../../../src/contract/capture'
import { withDepth } from '../../../src/contract/raster'
import { decodeImage } from '../../../src/files/read-image'
import { encodeImage } from '../../../src/files/write-image'
import { findFlaws } from '../../../src/imaging/camera/flaws'
import { MISSING, OVERLAID } from '../../../src/imaging/camera/flaws/marks'
import { buildKernel } from '../../../src/imaging/operators/kernels'
import { degrade } from '../../../src/imaging/tiles/degrade'
import { onDate, painted, scattered } from '../../support/flawed'
import { printedPage, scene } from '../../support/pictures'

const shoot = (image, spec = { type: 'disk', radius: 3 }) =>
  degrade(image, { kernel: buildKernel(spec), extension: 'reflect', linear: false, noise: 0.004, seed: 2 })
const floats = shoot(scene(160, 130, 3))
const photo = withDepth(floats, 8)
const inFrame = (x, y) => x < 9 || x >= 149 || y < 11 || y >= 115

it.each([
  ['a frame', OVERLAID, 245, inFrame],
  ['bars at the edge', OVERLAID, 0, (_, y) => y < 13 || y > 116],
  ['19 hot or dead pixels', MISSING, 255, scattered(photo, 20)],
  ['a dead column or row', MISSING, 0, (x) => x === 70],
  ['2 dead columns or rows', MISSING, 255, (_, y) => y === 40 || y === 41 || y === 90],
])('finds %s, and nothing else', (name, kind, value, isOn) => {
  const { aside, notes } = findFlaws(painted(photo, (x, y) => (isOn(x, y) ? value : undefined)))
  expect(aside.data).toEqual(aside.data.map((_, i) => (isOn(i % 160, Math.floor(i / 160)) ? kind : 0)))
  expect(notes).toEqual([expect.stringContaining(`: ${name}.`)])
})

it.each([
  ['upright', (x, y) => onDate(x - 30, y - 90)],
  ['on its side', (x, y) => onDate(y - 12, 140 - x)],
])('finds a date stamp %s inside a frame, after JPEG too', async (_, isInk) => {
  const image = painted(photo, (x, y, c) => (isInk(x, y) ? [255, 230, 20][c] : x < 9 || x > 150 ? 0 : undefined))
  const jpeg = (await decodeImage(Buffer.concat((await encodeImage('jpeg', image)).parts))).image
  for (const { aside, notes } of [findFlaws(image), findFlaws(jpeg)]) {
    const ink = aside.data.filter((_, i) => isInk(i % 160, Math.floor(i / 160)))
    expect(ink.filter((kind) => kind === OVERLAID).length).toBeGreaterThan(0.98 * ink.length)
    expect(aside.data.filter((kind, i) => kind && i % 160 > 10 && i % 160 < 149).length).toBeLessThan(3.5 * ink.length)
    expect(notes).toEqual([expect.stringContaining('bars at the edge, a stamp or caption.')])
  }
})

it.each([
  ['bright', (_, value) => 170 + value / 5],
  ['dark at one end and bright at the other', (x) => 20 + 1.2 * x],
])('finds outlined letters, and their outline, on a ground that is %s', (_, ground) => {
  const isLetter = (x, y) => onDate(x - 30, y - 90)
  const isCovered = (x, y) => [-2, 0, 2].some((dx) => [-2, 0, 2].some((dy) => isLetter(x + dx, y + dy)))
  const under = painted(photo, (x, y, c) => ground(x, photo.data[3 * (160 * y + x) + c]))
  const { aside, notes } = findFlaws(painted(under, (x, y) => (isLetter(x, y) ? 255 : isCovered(x, y) ? 0 : undefined)))
  expect(notes).toEqual([expect.stringContaining(': a stamp or caption.')])
  expect(aside.data.filter((kind, i) => !kind && isCovered(i % 160, Math.floor(i / 160)))).toHaveLength(0)
})

it.each([
  ['stitching', (x, y) => y < 6 + 12 * Math.abs(Math.sin(x / 20)) || y > 122 - 10 * Math.abs(Math.cos(x / 25))],
  ['straightening', (x, y) => y < x / 8 - 4 || x < (110 - y) / 8],
])('finds the black that %s leaves, after JPEG too', async (_, isBlack) => {
  const image = painted({ ...photo, data: photo.data.map((value) => 60 + 0.7 * value) }, (x, y) =>
    isBlack(x, y) ? 0 : undefined,
  )
  const jpeg = (await decodeImage(Buffer.concat((await encodeImage('jpeg', image)).parts))).image
  for (const { aside, notes } of [findFlaws(image), findFlaws(jpeg)]) {
    const black = aside.data.filter((_, i) => isBlack(i % 160, Math.floor(i / 160)))
    expect(black.filter((kind) => kind === OVERLAID).length).toBeGreaterThan(0.99 * black.length)
    expect(aside.data.filter(Boolean).length).toBeLessThan(1.4 * black.length)
    expect(notes).toEqual([expect.stringContaining('an uneven black edge')])
  }
})

it.each([
  ['a photograph', photo],
  [
    'a black sky',
    withDepth(shoot(painted(scene(160, 130), (x, y) => (y < 30 + 9 * Math.sin(x / 9) ? 0 : undefined))), 8),
  ],
  ['a page that is hardly blurred', withDepth(shoot(printedPage(200), { type: 'gaussian', sigma: 0.8 }), 8)],
  ['a blown sky', withDepth(shoot(painted(withDepth(scene(160, 130), 32), (_, y) => (y < 30 ? 1.3 : undefined))), 8)],
  ['a fence', painted(photo, (x) => (x % 12 === 5 ? 10 : undefined))],
])('sets nothing of %s aside', (_, image) => expect(findFlaws(image).notes).toEqual([]))

it('sets aside what was NaN even without a search', () => {
  const image = painted(floats, (x, y, c) =>
    inFrame(x, y) ? 1 : x === 50 && y === 50 && c === 2 ? UNMEASURED : undefined,
  )
  const { aside } = findFlaws(image, {}, false)
  expect([aside.data.indexOf(MISSING), aside.data.filter(Boolean).length]).toEqual([50 * 160 + 50, 1])
})

it('finds the level of clipping, and none where there is none', () => {
  const counts = { ...floats, data: Uint16Array.from(floats.data, (value) => Math.min(4095, 6000 * value)) }
  expect(findFlaws(counts)).toMatchObject({ white: 4095 / 65_535, clips: Array(3).fill(4095 / 65_535) })
  expect(findFlaws({ ...floats, data: floats.data.map((value) => Math.min(1, 1.5 * value)) }).clips).toEqual([1, 1, 1])
  expect(findFlaws(floats).clips).toEqual(Array(3).fill(Infinity))
  expect(findFlaws(floats, { clip: 0.9 }).clips).toEqual([0.9, 0.9, 0.9])
  expect(findFlaws(photo).clips).toEqual([1, 1, 1])
})
