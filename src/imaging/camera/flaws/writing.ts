import type { Raster, Rect, Size } from '../../../contract/raster'
import { quantile } from './gauge'

/** A picture read along or across. */
export interface Page extends Size {
  image: Raster
  pixelAt(x: number, y: number): number
}

type Colour = number[]

export interface Ink {
  colour: Colour
  /** Its distance from the background. */
  contrast: number
}

/** In pixels, and as a share of the page. */
const HEIGHT = { least: 6, most: 0.2 }
/** In heights of a line: its least length, how tall a letter is at least, and how level it stands. */
const [LEAST_LENGTH, LETTER, BASELINE] = [4, 0.45, 0.07]
/** As shares of the ink's distance from the background: what is the same colour, and what still counts as ink. */
const [SAME, INKED] = [0.15, 0.45]
/** No blur is left in a letter where one pixel takes this share of the range in a run, both across and down. */
const STEP = 0.65
const RUN = [-3, -2, -1, 0, 1, 2, 3]
/** Shares of the squares along a line: those with a letter, and those with none that reaches lower. */
const [MOST_SQUARES, ON_BASELINE] = [0.55, 0.35]
/** The share of the rows just above and below that may have the ink's colour. */
const STRAY = 0.06

const distance = (a: Colour, b: Colour): number => Math.hypot(...a.map((value, c) => value - b[c]))

function colourAt({ image: { data, channels }, pixelAt }: Page, x: number, y: number): Colour {
  return Array.from(data.subarray(pixelAt(x, y) * channels, (pixelAt(x, y) + 1) * channels))
}

export function isInked(page: Page, x: number, y: number, { colour, contrast }: Ink): boolean {
  return distance(colourAt(page, x, y), colour) < INKED * contrast
}

function brightnessAt(page: Page, x: number, y: number): number {
  const within = (place: number, length: number): number => Math.max(0, Math.min(length - 1, place))
  const [red, green = red, blue = red] = colourAt(page, within(x, page.width), within(y, page.height))
  return 0.299 * red + 0.587 * green + 0.114 * blue
}

/** The places in a box. Of a large one, only some columns. */
function placesIn({ x, y, width, height }: Rect): [number, number][] {
  const stride = Math.ceil(height / 40)
  const columns = Math.ceil(width / stride)
  return Array.from({ length: columns * height }, (_, i) => [x + stride * (i % columns), y + Math.floor(i / columns)])
}

/** The colour in a square that is furthest from its usual one, and how far. */
function boldestIn(page: Page, square: Rect): Ink {
  const colours = placesIn(square).map(([x, y]) => colourAt(page, x, y))
  const usual = colours[0].map((_, c) =>
    quantile(
      colours.map((colour) => colour[c]),
      0.5,
    ),
  )
  return colours
    .map((colour) => ({ colour, contrast: distance(colour, usual) }))
    .reduce((best, one) => (one.contrast > best.contrast ? one : best))
}

/** The first and last row of the ink in a square, if that is a letter with unblurred strokes. */
function letterIn(page: Page, square: Rect, ink: Ink): [number, number] | undefined {
  const inked = placesIn(square).filter(([x, y]) => isInked(page, x, y, ink))
  if (inked.length === 0 || inked[inked.length - 1][1] - inked[0][1] < LETTER * square.height) return undefined
  const isHard = (dx: number, dy: number): boolean =>
    inked.some(([x, y]) => {
      // JPEG blurs colour, and keeps brightness sharp.
      const run = RUN.map((step) => brightnessAt(page, x + step * dx, y + step * dy))
      const range = Math.max(...run) - Math.min(...run)
      return range > SAME * ink.contrast && run.some((value, i) => i > 0 && Math.abs(value - run[i - 1]) > STEP * range)
    })
  return isHard(1, 0) && isHard(0, 1) ? [inked[0][1], inked[inked.length - 1][1]] : undefined
}

/** The largest group of items that are like one of them. */
function largestGroup<T>(items: T[], isLike: (one: T, other: T) => boolean): T[] {
  return items
    .map((one) => items.filter((other) => isLike(one, other)))
    .reduce((a, b) => (b.length > a.length ? b : a), [])
}

/** The ink of a line, if it holds letters of one ink on one baseline, with none of it around. */
export function inkOf(page: Page, line: Rect): Ink | undefined {
  const { x, y, width, height } = line
  const count = Math.round(width / height)
  if (height < HEIGHT.least || height > HEIGHT.most * page.height || count < LEAST_LENGTH) return undefined
  const edge = (index: number): number => x + Math.round((index * width) / count)
  const squares = Array.from({ length: count }, (_, i) => ({ ...line, x: edge(i), width: edge(i + 1) - edge(i) }))
  const enough = MOST_SQUARES * count

  const alike = largestGroup(
    squares.map((square) => boldestIn(page, square)),
    (one, other) => distance(one.colour, other.colour) < SAME * one.contrast,
  )
  if (alike.length < enough) return undefined
  const ink = alike.sort((a, b) => a.contrast - b.contrast)[alike.length >> 1]

  const around = [y - 3, y + height + 2]
    .filter((row) => row >= 0 && row < page.height)
    .flatMap((row) => placesIn({ x, y: row, width, height: 1 }))
  const stray = around.filter(([column, row]) => isInked(page, column, row, ink))
  if (stray.length > STRAY * around.length) return undefined

  const letters = squares.map((square) => letterIn(page, square, ink)).filter((ends) => ends !== undefined)
  const level = Math.max(1, BASELINE * height)
  const standing = (end: number): number =>
    largestGroup(letters, (one, other) => Math.abs(one[end] - other[end]) <= level).length
  const isLevel = Math.max(standing(0), standing(1)) >= Math.max(LEAST_LENGTH - 1, ON_BASELINE * count)
  return letters.length >= enough && isLevel ? ink : undefined
}
