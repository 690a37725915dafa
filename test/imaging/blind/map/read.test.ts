import { expect, test } from 'vitest'
import { readBlurMap } from '../../../../src/imaging/blind/map/read'
import { isRound, isSharp } from '../../../../src/imaging/blind/map/summary'
import { pyramidOf } from '../../../../src/imaging/blind/pyramid'
import { SRGB } from '../../../../src/imaging/camera/curve'
import { blurred } from '../../../support/blurred'
import { leaves } from '../../../support/pictures'

const sharp = leaves(330, 270, 3)
const mapOf = (image) =>
  readBlurMap(
    pyramidOf({ image, white: 1, clips: [1], curve: SRGB }, { x: 0, y: 0, width: image.width, height: image.height }),
  )
const octavesOff = (size, truth) => Math.abs(Math.log2(size / truth))

test('a sharp picture is sharp, with grain too', () => {
  for (const noise of [0.002, 0.03]) expect(isSharp(mapOf(blurred(sharp, { type: 'box', size: 1 }, noise)))).toBe(true)
})

test.each([3, 9])('a disk of radius %d is round, and of that size', (radius) => {
  const map = mapOf(blurred(sharp, { type: 'disk', radius }))
  expect([isSharp(map), isRound(map)]).toEqual([false, true])
  expect(octavesOff(map.round.size, radius / 2)).toBeLessThan(0.3)
})

test.each([20, 110])('a motion at %d° is a path of that size and direction, with no roll', (angle) => {
  const map = mapOf(blurred(sharp, { type: 'motion', length: 15, angle }))
  expect([isSharp(map), isRound(map)]).toEqual([false, false])
  expect(octavesOff(map.long.size, 15 / Math.sqrt(12))).toBeLessThan(0.4)
  // A motion's angle runs upwards, and the map's downwards.
  expect(Math.cos(2 * (map.angle + (angle * Math.PI) / 180))).toBeGreaterThan(0.95)
  expect(map.roll.evidence).toBeLessThan(0.05)
})

test('a sharp picture stays sharp, and a blurred one blurred, under grain and an unsharp mask', () => {
  const sharpened = (image) => {
    const soft = blurred(image, { type: 'gaussian', sigma: 1.5 }, 0).data
    return { ...image, data: image.data.map((value, i) => Math.max(0, Math.min(255, 2.2 * value - 1.2 * soft[i]))) }
  }
  expect(isSharp(mapOf(sharpened(blurred(sharp, { type: 'box', size: 1 }))))).toBe(true)
  expect(mapOf(sharpened(blurred(sharp, { type: 'motion', length: 9, angle: 60 }, 0.02))).sharp).toBeLessThan(0.3)
})
