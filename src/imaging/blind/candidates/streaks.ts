import type { Kernel } from '../../../contract/raster'
import { normalised } from '../../operators/kernels'
import type { Candidate } from '../candidate'
import { centred, cleaned, isPath, likeness, peakOf, thinned } from '../kernel-shape'
import type { BlurSummary } from '../map/summary'
import { boxMean, type Plane } from '../plane'
import { levelWithin, scaleOf, sceneIn, tellingViews, type Pyramid } from '../pyramid'
import { CLIPPED, type Scene } from '../scene'

/** A streak is what stands this many times the picture's usual variation above its surroundings, and is followed down to this. */
const HEIGHT = { peak: 12, skirt: 3 }
/** Its skirt also ends at this share of its peak. */
const FAINTEST = 0.06
/** In pixels: the window that lights are looked for in, the longest streak, and the largest size of blur there. */
const [WINDOW_SIDE, LONGEST, LARGEST] = [800, 64, 11]
const MOST_STREAKS = 24
/** The light around a streak is taken from squares of this side, by their median. */
const GROUND_CELL = 16
/** Streaks of one blur are at least this alike. */
const ALIKE = 0.7
/** So many specks are alike in any large picture. */
const BY_CHANCE = 4
/** In pixels: a streak is the kernel drawn with a lamp, whose own σ is about this where it still looks like a point. */
const LAMP = 0.8
const FIT_ROUNDS = 8
const AGREEMENT_POWER = 12

interface Streak extends Kernel {
  /** 1 where the light was brighter than `values` says. */
  clipped: Uint8Array
}

/** How far each pixel stands above the light around it. */
function heightsOf({ width, height, values }: Plane): Float32Array {
  const [columns, rows] = [width, height].map((side) => Math.ceil(side / GROUND_CELL))
  const ground = new Float32Array(values.length)
  for (let cell = 0; cell < columns * rows; cell++) {
    const [left, top] = [(cell % columns) * GROUND_CELL, Math.floor(cell / columns) * GROUND_CELL]
    const [right, bottom] = [Math.min(width, left + GROUND_CELL), Math.min(height, top + GROUND_CELL)]
    const sample: number[] = []
    for (let y = top; y < bottom; y += 2) for (let x = left; x < right; x += 2) sample.push(values[y * width + x])
    const median = Float32Array.from(sample).sort()[sample.length >> 1]
    for (let y = top; y < bottom; y++) ground.fill(median, y * width + left, y * width + right)
  }
  return boxMean({ width, height, values: ground }, GROUND_CELL / 2).values.map((level, i) => values[i] - level)
}

/** The lights that stand alone and are at most `longest` pixels long, the brightest first. */
function streaksIn({ brightness, states }: Scene, longest: number): Streak[] {
  const { width, height } = brightness
  const heights = heightsOf(brightness)
  const sizes = heights.filter((_, i) => i % 7 === 0).map(Math.abs)
  const usual = sizes.sort()[Math.floor(0.7 * sizes.length)]
  const seeds: number[] = []
  heights.forEach((value, i) => value > HEIGHT.peak * usual && seeds.push(i))
  const seen = new Uint8Array(heights.length)
  const streaks: Streak[] = []
  for (const seed of seeds.sort((a, b) => heights[b] - heights[a])) {
    if (seen[seed]) continue
    const least = Math.max(HEIGHT.skirt * usual, FAINTEST * heights[seed])
    const pixels = [seed]
    let [left, right, top, bottom] = [width, 0, height, 0]
    seen[seed] = 1
    for (const pixel of pixels) {
      const [x, y] = [pixel % width, Math.floor(pixel / width)]
      ;[left, right, top, bottom] = [Math.min(left, x), Math.max(right, x), Math.min(top, y), Math.max(bottom, y)]
      for (let row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
        for (let i = row * width + Math.max(0, x - 1); i <= row * width + Math.min(width - 1, x + 1); i++) {
          if (!seen[i] && heights[i] > least) seen[pixels[pixels.push(i) - 1]] = 1
        }
      }
    }
    const isInside = left > 1 && top > 1 && right < width - 2 && bottom < height - 2
    if (!isInside || Math.max(right - left, bottom - top) >= longest || pixels.length < 4) continue
    const [across, down] = [right - left + 5, bottom - top + 5]
    const source = (i: number): number => (top - 2 + Math.floor(i / across)) * width + left - 2 + (i % across)
    const values = new Float64Array(across * down).map((_, i) => Math.max(0, heights[source(i)]))
    const clipped = new Uint8Array(values.length).map((_, i) => (states[source(i)] === CLIPPED ? 1 : 0))
    if (streaks.push({ width: across, height: down, values, clipped }) === MOST_STREAKS) break
  }
  return streaks
}

/** The streak in a window of the given size, where it best covers `model`, which has that size. */
function alignedTo(model: Kernel, streak: Streak): Streak {
  const { width, height } = model
  const least = FAINTEST * peakOf(streak)
  const lit = [...streak.values.keys()].filter((i) => streak.values[i] > least)
  const offsets = lit.map((i) => Math.floor(i / streak.width) * width + (i % streak.width))
  let best = { corner: 0, overlap: -1 }
  for (let y = 0; y + streak.height <= height; y++) {
    for (let corner = y * width; corner <= (y + 1) * width - streak.width; corner++) {
      let overlap = 0
      for (let j = 0; j < lit.length; j++) overlap += streak.values[lit[j]] * model.values[corner + offsets[j]]
      if (overlap > best.overlap) best = { corner, overlap }
    }
  }
  const placed = { width, height, values: new Float64Array(width * height), clipped: new Uint8Array(width * height) }
  for (let y = 0; y < streak.height; y++) {
    const row = [y * streak.width, (y + 1) * streak.width]
    placed.values.set(streak.values.subarray(...row), best.corner + y * width)
    placed.clipped.set(streak.clipped.subarray(...row), best.corner + y * width)
  }
  return placed
}

/** The one shape that the streaks are multiples of. Where one is clipped, only the others say how bright it is. */
function commonShape(model: Streak, streaks: Streak[]): Kernel {
  const [width, height] = (['width', 'height'] as const).map((side) => Math.max(...streaks.map((s) => s[side])) + 6)
  let shape = new Float64Array(width * height)
  const corner = ((height - model.height) >> 1) * width + ((width - model.width) >> 1)
  model.values.forEach((value, i) => (shape[corner + Math.floor(i / model.width) * width + (i % model.width)] = value))
  const aligned = streaks.map((streak) => alignedTo({ width, height, values: shape }, streak))
  for (let round = 0; round < FIT_ROUNDS; round++) {
    const next = new Float64Array(shape.length)
    let total = 0
    for (const { values, clipped } of aligned) {
      let [seen, expected, own] = [0, 1e-30, 1e-30]
      shape.forEach((share, i) => {
        if (clipped[i]) return
        seen += values[i] * share
        expected += share * share
        own += values[i] * values[i]
      })
      const strength = seen / expected
      if (!(strength > 0)) continue
      // A light counts by how much of it was measured, and hardly at all if it has another one beside it.
      const agreement = ((seen * seen) / (expected * own)) ** AGREEMENT_POWER
      const weight = agreement * (expected / shape.reduce((sum, share) => sum + share * share, 0)) ** 2
      values.forEach(
        (value, i) => (next[i] += weight * (clipped[i] ? Math.max(value / strength, shape[i]) : value / strength)),
      )
      total += weight
    }
    if (total > 0) shape = next.map((sum) => sum / total)
  }
  return normalised(width, height, shape)
}

/** A blurred lamp or star is a picture of the kernel. This is the shape that most of the scene's lights share. */
function kernelOfLights(scene: Scene, longest: number): { kernel: Kernel; lights: number } | undefined {
  const streaks = streaksIn(scene, longest)
  const cores = streaks.map((streak) => cleaned(streak, 2 * FAINTEST * peakOf(streak), 0))
  const fellows = streaks.map((streak) => ({ group: [streak], accord: 0 }))
  for (let i = 0; i < streaks.length; i++) {
    for (let j = 0; j < i; j++) {
      const alike = likeness(cores[i], cores[j])
      if (alike < ALIKE) continue
      fellows[i].group.push(streaks[j])
      fellows[j].group.push(streaks[i])
      for (const fellow of [fellows[i], fellows[j]]) fellow.accord += alike - ALIKE
    }
  }
  if (streaks.length === 0) return undefined
  const [{ group }] = fellows.sort((a, b) => b.accord - a.accord)
  const shape = commonShape(group[0], group)
  const streak = cleaned(shape, (FAINTEST / 3) * peakOf(shape), FAINTEST)
  // Lamps are round by themselves, so only a path speaks for a blur.
  return { kernel: centred(thinned(streak, LAMP)), lights: isPath(streak) ? Math.max(0, group.length - BY_CHANCE) : 0 }
}

/** The lights' kernel, to be scored and refined on the scene with its lamps, and on the scene around them. */
export function candidatesFromLights(pyramid: Pyramid, map: BlurSummary, size: number): Candidate[] {
  const level = levelWithin(map.long.size, LARGEST)
  const scene = sceneIn(tellingViews(pyramid, level, [WINDOW_SIDE])[0], { light: 1 })
  const found = kernelOfLights(scene, Math.min(LONGEST, size * scaleOf(level) - 4))
  if (!found) return []
  const candidate: Candidate = { ...found, origin: 'lights', level, light: 1 }
  return found.lights ? [candidate, { ...candidate, withoutLamps: true }] : [candidate]
}
