import type { Mask } from '../../../contract/mask'
import { boxMean, type Plane } from '../plane'
import { levelFor, sceneIn, sizeAt, viewOf, type Pyramid } from '../pyramid'
import type { Scene } from '../scene'
import { areaOf, grown, mainPiece, shrunk, smoothed } from './outline'

/** In pixels: the picture's shorter side where it is looked at, a cell of the map, and the lag of a far change. */
const [SIDE, CELL, FAR] = [600, 6, 6]
/** A cell is judged with those this near. */
const REACH = 2
const DIRECTIONS = 12
/** The square of the change over one pixel, over that of the far change: 1/6 across a sharp edge, 1/36 on a ramp. */
const STEEPNESS = { smeared: 0.075, sharp: 0.11 }
/** A direction is silent where its far change has less than this share of the strongest one's square: it runs along an edge. */
const SILENT = 0.08
/** A smear leaves the edges along it this many times steeper than those across; defocus does not. */
const CONTRAST = 1.6
/** At the standard contrast, the square of the least far change that tells anything. */
const FLAT = 0.0015
/** Shares of the picture: the least and most that a subject takes, and the least that must be sharp around it. */
const SHARE = { least: 0.025, most: 0.6, sharp: 0.12 }

/** Per cell, the mean square of the change over a lag. */
function changes({ brightness }: Scene, lag: number): Plane {
  const { width, height, values } = brightness
  const [columns, rows] = [Math.ceil(width / CELL), Math.ceil(height / CELL)]
  const sums = new Float32Array(columns * rows)
  for (let y = FAR; y < height - FAR; y++) {
    for (let x = FAR, row = Math.floor(y / CELL) * columns; x < width - FAR; x++) {
      const i = y * width + x
      sums[row + Math.floor(x / CELL)] += (values[i + lag] - values[i]) ** 2 / CELL ** 2
    }
  }
  return boxMean({ width: columns, height: rows, values: sums }, REACH)
}

/** Per direction and cell, how steep the edges across it are; NaN where there are none. */
function steepnessMaps(scene: Scene): { maps: Float32Array[]; width: number; height: number } {
  const row = scene.brightness.width
  const [xx, yy, diagonal, antidiagonal] = [1, row, row + 1, row - 1].map((lag) => changes(scene, lag))
  const angles = Array.from({ length: DIRECTIONS }, (_, d) => (Math.PI * d) / DIRECTIONS)
  const fars = angles.map((angle) => {
    const [x, y] = [Math.round(FAR * Math.cos(angle)), Math.round(FAR * Math.sin(angle))]
    return changes(scene, y * row + x).values.map((square) => (square * FAR ** 2) / (x * x + y * y))
  })
  const strongest = xx.values.map((_, i) => Math.max(...fars.map((far) => far[i])))
  const maps = angles.map((angle, d) => {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
    return fars[d].map((far, i) => {
      if (far < FLAT || far < SILENT * strongest[i]) return NaN
      const mixed = (diagonal.values[i] - antidiagonal.values[i]) / 2
      const near = cos * cos * xx.values[i] + sin * sin * yy.values[i] + cos * sin * mixed
      return Math.max(0, near - 2 * scene.noise ** 2) / far
    })
  })
  return { maps, width: xx.width, height: xx.height }
}

/** The one part of a sharp picture that is smeared in one direction, if there is such a part. */
export function findSmear(pyramid: Pyramid): Mask | undefined {
  const level = levelFor(pyramid, SIDE)
  const view = viewOf(pyramid, level, { x: 0, y: 0, ...sizeAt(pyramid.bounds, level) })
  const { maps, width, height } = steepnessMaps(sceneIn(view, { light: 0 }))
  const maskOf = (test: (cell: number) => boolean): Mask => ({
    width,
    height,
    data: new Uint8Array(width * height).map((_, i) => (test(i) ? 1 : 0)),
  })
  const sharp = maskOf((i) => maps.some((map) => map[i] > 0) && !maps.some((map) => map[i] < STEEPNESS.sharp))
  if (areaOf(sharp) < SHARE.sharp * width * height) return undefined

  const smears = maps.map((map, d) => {
    const across = maps[(d + DIRECTIONS / 2) % DIRECTIONS]
    const seeds = maskOf((i) => map[i] < STEEPNESS.smeared && across[i] > CONTRAST * map[i])
    return { map, seeds: mainPiece(smoothed(seeds, REACH)) }
  })
  const { map, seeds } = smears.reduce((a, b) => (areaOf(b.seeds) > areaOf(a.seeds) ? b : a))
  if (areaOf(seeds) < (SHARE.least * width * height) / 2) return undefined
  // The subject goes on wherever it is soft in that direction, and over plain patches between such places.
  const soft = smoothed(
    maskOf((i) => map[i] < STEEPNESS.smeared),
    1,
  )
  const closed = shrunk(grown(soft, 2 * REACH), 2 * REACH)
  const near = grown(seeds, Math.round(Math.sqrt(areaOf(seeds)) / 2))
  const body = mainPiece(
    smoothed(
      maskOf((i) => closed.data[i] > 0 && near.data[i] > 0 && !(map[i] > STEEPNESS.sharp)),
      REACH,
    ),
  )
  const subject = smoothed(mainPiece(grown(shrunk(body, 2 * REACH), 2 * REACH)), REACH)
  const share = areaOf(subject) / (width * height)
  return share > SHARE.least && share < SHARE.most ? subject : undefined
}
