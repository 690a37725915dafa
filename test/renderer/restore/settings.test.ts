import { beforeEach, expect, test, vi } from 'vitest'
import { nextTick } from 'vue'
import { api } from '../../../src/renderer/api'
import { foundKernel, kernelInHand, useKernel } from '../../../src/renderer/restore/blur'
import { findInPicture, findInRegion } from '../../../src/renderer/restore/detection'
import { opened } from '../../../src/renderer/restore/document'
import { canRedo, isAdjusted, setDragging, startHistory, travel } from '../../../src/renderer/restore/history'
import { addRegion, markRegion, removeRegion } from '../../../src/renderer/restore/regions'
import { describeSettings } from '../../../src/renderer/restore/setting-names'
import {
  carriedOver,
  commandSettings,
  DEFAULTS,
  expertKeys,
  isLeftAlone,
  ownSettings,
  replaceSettings,
  setAside,
  settings,
} from '../../../src/renderer/restore/settings'
import { cornersOf } from '../../../src/renderer/viewer/tools'

vi.mock('../../../src/renderer/api', () => ({ api: { detectBlur: vi.fn() } }))

const own = { ...DEFAULTS, quality: 'best' }
const image = { id: 1, width: 40, height: 30 }
const disk = { type: 'disk', radius: 4 }
const field = { poses: [[1, 0, 1, 1]] }

function willFind(verdict, changes = {}) {
  api.detectBlur.mockResolvedValue({ estimate: { verdict, kernel: { ...changes.kernel } }, changes })
}

async function detect(verdict, changes, aid) {
  willFind(verdict, changes)
  await findInPicture(aid)
  await nextTick()
}

async function change(changes) {
  Object.assign(settings, changes)
  await nextTick()
}

async function mark(tool, x) {
  markRegion({ tool, points: cornersOf({ x, y: 5 }, { x: x + 10, y: 15 }), radius: 30 }, image)
  await nextTick()
}

beforeEach(() => {
  opened.value = image
  setAside.value = undefined
  replaceSettings(own)
  startHistory()
})

test('what a detection set does not carry over, nor its blur once nudged; the user’s strength does', async () => {
  await detect('doubtful', { kernel: disk, second: 'kernel', sharpness: -1 })
  await change({ sharpness: 2, kernel: { ...disk, radius: 4.1 } })
  expect(ownSettings()).toEqual({ ...own, sharpness: 2 })
})

test('only strength and quality carry over: no blur, no λ and nothing of the solver', () => {
  const regions = [{ mask: { width: 1, height: 1, runs: [0, 1] }, kernel: disk }]
  const blur = { kernel: disk, kernelError: 0.2, field, mask: 'm.png', regions, noise: 0.02, light: 0.5 }
  const second = { second: 'kernel', secondImage: 'b.png', secondKernel: disk, secondNoise: 0.1 }
  const solver = { lambda: 31, ellRatio: 0.4, method: 'fista', iterations: 3, prior: 'haar', tolerance: 0 }
  const given = { ...own, sharpness: 1, ...blur, ...second, ...solver, simulate: true, seed: 7 }
  expect(carriedOver(given)).toEqual({ ...own, sharpness: 1 })
})

test('what the user has changed in the details is named, and what a detection has is not', async () => {
  await detect('doubtful', { kernel: disk, second: 'kernel', sharpness: -1 })
  await change({ lambda: 0.002, ellRatio: 0.4 })
  expect(describeSettings(settings, expertKeys.value)).toBe('λ 0.002, step ℓ / L 0.4')
})

test('nothing of a sample carries over, even once adjusted', () => {
  setAside.value = own
  replaceSettings({ ...DEFAULTS, ellRatio: 0.6 })
  expect(ownSettings()).toEqual(own)
})

test('a picture that looks sharp loses the blur that it had', async () => {
  await detect('blurred', { kernel: disk, field })
  useKernel({ ...disk, radius: 5 })
  await detect('sharp')
  expect({ ...settings }).toEqual(own)
  expect(isLeftAlone.value).toBe(true)
})

test('another shape leaves the found blur on offer, and its field comes back with it', async () => {
  await detect('blurred', { kernel: disk, field })
  useKernel({ type: 'box', size: 3 })
  expect(settings.field).toBeNull()
  useKernel(foundKernel.value)
  expect(settings).toMatchObject({ kernel: disk, field })
  expect(commandSettings()).toEqual(own)
})

test('a command is left to find the blur only if it would find the same', async () => {
  await detect('doubtful', { kernel: disk, sharpness: -1 })
  expect(commandSettings()).toEqual(own)
  await change({ varying: 'off' })
  expect(commandSettings()).toMatchObject({ kernel: disk, sharpness: -1 })
  await detect('blurred', { kernel: disk }, { point: { x: 1, y: 1 } })
  expect(commandSettings().kernel).toEqual(disk)
})

test('settings, detections and masks are undone and redone step by step', async () => {
  const seen = [{ ...settings }]
  for (const act of [
    () => detect('blurred', { kernel: disk }),
    () => change({ sharpness: 1 }),
    () => mark('rectangle', 5),
    () => (willFind('blurred', { kernel: disk }), findInRegion(0)),
    () => mark('eraser', 5),
  ]) {
    await act()
    await nextTick()
    seen.push({ ...settings })
  }
  expect(seen.map(({ regions }) => regions[0]?.kernel.type)).toEqual([
    undefined,
    undefined,
    undefined,
    'auto',
    'disk',
    undefined,
  ])
  for (const [by, states] of [
    [-1, seen.slice(0, -1).reverse()],
    [1, seen.slice(1)],
  ]) {
    for (const state of states) {
      travel(by)
      await nextTick()
      expect({ ...settings }).toEqual(state)
    }
    expect(travel(by)).toBe(false)
  }
})

test('a drag is one step, a new step ends redo, and the first detection is no adjustment', async () => {
  await detect('blurred', { kernel: disk })
  expect(isAdjusted.value).toBe(false)
  setDragging(true)
  for (const sharpness of [0.1, 0.2, 0.3]) await change({ sharpness })
  setDragging(false)
  expect(isAdjusted.value).toBe(true)
  travel(-1)
  expect([settings.sharpness, settings.kernel, canRedo.value]).toEqual([0, disk, true])
  await change({ levels: 2 })
  expect(canRedo.value).toBe(false)
})

test('doubt about a region makes the restoration gentler, for as long as the region is there', async () => {
  await mark('rectangle', 5)
  willFind('doubtful', { kernel: disk, sharpness: -1 })
  await findInRegion(0)
  expect([settings.sharpness, ownSettings().sharpness]).toEqual([-1, 0])
  removeRegion(0)
  expect({ ...settings }).toEqual(own)
})

test('each region has its own blur, which correcting it keeps', async () => {
  await detect('doubtful', { kernel: disk, sharpness: -1 })
  for (const [x, size] of [
    [2, 3],
    [20, 5],
  ]) {
    addRegion()
    await mark('rectangle', x)
    useKernel({ type: 'box', size })
  }
  await mark('lasso', 25)
  expect(settings.regions.map(({ kernel }) => kernel.size)).toEqual([3, 5])
  expect(settings.sharpness).toBe(0)
  removeRegion(1)
  expect(kernelInHand.value.size).toBe(3)
  removeRegion(0)
  expect(settings).toMatchObject({ kernel: disk, sharpness: -1, regions: [] })
})

test('the command names a free-form kernel that was found at another quality, since it would find another', async () => {
  const matrix = { type: 'matrix', rows: [[1, 2, 1]] }
  await detect('blurred', { kernel: matrix })
  expect(commandSettings().kernel.type).toBe('auto')
  await change({ quality: 'standard' })
  expect(commandSettings().kernel).toBe(matrix)
})
