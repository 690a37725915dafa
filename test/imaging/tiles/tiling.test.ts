import { expect, it } from 'vitest'
import { cropRaster } from '../../../src/contract/raster'
import { fftLength } from '../../../src/imaging/engine/fft'
import { degrade } from '../../../src/imaging/tiles/degrade'
import { cutTile, pasteTile, planTiles } from '../../../src/imaging/tiles/tiling'
import { scene } from '../../support/pictures'

const image = scene(1401, 777, 3)
const bounds = { x: 0, y: 0, width: image.width, height: image.height }
const [margin, reach] = [
  { width: 20, height: 11 },
  { width: 9, height: 4 },
]

it.each([bounds, { x: 300, y: 41, width: 1000, height: 730 }])(
  'cuts a region up and joins it again exactly',
  (region) => {
    const tiles = planTiles({ region, bounds, margin, reach })
    expect(tiles.length).toBeGreaterThan(3)
    const expected = cropRaster(image, region)
    const joined = { ...expected, data: new Uint8Array(expected.data.length) }
    for (const tile of tiles) pasteTile(joined, region, tile, cutTile(image, tile.solved, 'reflect'))
    expect(Buffer.compare(joined.data, expected.data)).toBe(0)
  },
)

it('keeps tiles small however large the image, and wide enough for the largest kernel', () => {
  const region = { x: 0, y: 0, width: 20_000, height: 10_000 }
  const widest = (options) =>
    Math.max(...planTiles({ region, bounds: region, ...options }).map(({ solved }) => solved.width))
  expect(widest({ margin, reach })).toBeLessThan(700)
  expect(widest({ margin: { width: 200, height: 200 }, reach: { width: 127, height: 127 }, room: 900 })).toSatisfy(
    (side) => side > 900 && side < 1400,
  )
})

it('fills the frames, and gives every cut its margin, at any length', () => {
  for (let width = 30; width < 5000; width += 37) {
    const whole = { x: 0, y: 0, width, height: 8 }
    for (const options of [{ bounds: whole }, { eager: true }]) {
      const tiles = planTiles({ region: whole, margin, reach, ...options })
      expect(tiles.reduce((sum, { kept, fade }) => sum + kept.width - fade.width, 0)).toBe(width)
      tiles.slice(1).forEach(({ solved, kept, fade }, i) => {
        const before = tiles[i]
        expect(kept.width).toBeGreaterThan(fade.width)
        expect(kept.x - solved.x).toBe(margin.width)
        expect(before.solved.x + before.solved.width).toBe(kept.x + fade.width + margin.width)
        expect(fftLength(before.solved.width + 2 * reach.width)).toBe(before.solved.width + 2 * reach.width)
      })
    }
  }
})

it('simulates a blur exactly across tiles, with noise that the seed decides', () => {
  const shift = { width: 3, height: 1, values: Float64Array.of(0, 0, 1) }
  const grey = scene(900, 20)
  const blurred = (noise, seed) =>
    degrade(grey, { kernel: shift, extension: 'periodic', linear: false, noise, seed }).data
  const expected = grey.data.map((_, i) => grey.data[i % 900 === 0 ? i + 899 : i - 1])
  expect(Uint8Array.from(blurred(0, 1), (value) => Math.round(value * 255))).toEqual(expected)
  expect(blurred(0.1, 5)).toEqual(blurred(0.1, 5))
  expect(blurred(0.1, 5)[0]).not.toBe(blurred(0.1, 6)[0])
  const errors = blurred(0.1, 5).map((value, i) => (value - expected[i] / 255) ** 2)
  expect(Math.sqrt(errors.reduce((a, b) => a + b) / errors.length)).toBeCloseTo(0.1, 2)
})
