// The colours that a line of writing may be in.
import type { Raster, Rect, Size } from '../../../contract/raster'
import { LUMA } from '../colour'
import { quantile } from './gauge'

/** A picture read along or across. */
export interface Page extends Size {
  image: Raster
  /** The distance from its darkest colour to its brightest. */
  span: number
  pixelAt(x: number, y: number): number
}

type Colour = number[]

export interface Ink {
  colour: Colour
  /** Its distance from the background. */
  contrast: number
}

/** As shares of the ink's distance from the background: what is the same colour, and what still counts as ink. */
export const SAME = 0.15
const INKED = 0.45
/** The share of the rows just above and below that may have the ink's colour. */
const STRAY = 0.06
/** As a share of the span, and for each column of the line. */
const OUTLINE = { contrast: 0.7, meetings: 0.7 }

const distance = (a: Colour, b: Colour): number => Math.sqrt(a.reduce((sum, value, c) => sum + (value - b[c]) ** 2, 0))
const brightnessOf = ([red, green = red, blue = red]: Colour): number =>
  LUMA[0] * red + LUMA[1] * green + LUMA[2] * blue

function colourAt({ image: { data, channels }, pixelAt }: Page, x: number, y: number): Colour {
  const first = pixelAt(x, y) * channels
  return channels === 1 ? [data[first]] : [data[first], data[first + 1], data[first + 2]]
}

export function isInked(page: Page, x: number, y: number, { colour, contrast }: Ink): boolean {
  return distance(colourAt(page, x, y), colour) < INKED * contrast
}

export function brightnessAt(page: Page, x: number, y: number): number {
  const within = (place: number, length: number): number => Math.max(0, Math.min(length - 1, place))
  return brightnessOf(colourAt(page, within(x, page.width), within(y, page.height)))
}

/** The places in a box. Of a large one, only some columns. */
export function placesIn({ x, y, width, height }: Rect): [number, number][] {
  const stride = Math.ceil(height / 40)
  const columns = Math.ceil(width / stride)
  return Array.from({ length: columns * height }, (_, i) => [x + stride * (i % columns), y + Math.floor(i / columns)])
}

/** Of a square: the colour that is furthest from its usual one, and its two ends, each with its contrast to the other. */
type Extremes = Record<'boldest' | 'darkest' | 'brightest', Ink>

function extremesIn(page: Page, square: Rect): Extremes {
  const colours = placesIn(square).map(([x, y]) => colourAt(page, x, y))
  const usual = colours[0].map((_, c) =>
    quantile(
      colours.map((colour) => colour[c]),
      0.5,
    ),
  )
  const withMost = (measures: number[]): Colour => colours[measures.indexOf(measures.reduce((a, b) => Math.max(a, b)))]
  const brightnesses = colours.map(brightnessOf)
  const bold = withMost(colours.map((colour) => distance(colour, usual)))
  const [dark, bright] = [withMost(brightnesses.map((value) => -value)), withMost(brightnesses)]
  const against = (colour: Colour, other: Colour): Ink => ({ colour, contrast: distance(colour, other) })
  return { boldest: against(bold, usual), darkest: against(dark, bright), brightest: against(bright, dark) }
}

/** The largest group of items that are like one of them. */
export function largestGroup<T>(items: T[], isLike: (one: T, other: T) => boolean): T[] {
  return items
    .map((one) => items.filter((other) => isLike(one, other)))
    .reduce((a, b) => (b.length > a.length ? b : a), [])
}

/** The ink that `enough` of these are, if any. */
function commonInk(inks: Ink[], enough: number): Ink[] {
  const alike = largestGroup(inks, (one, other) => distance(one.colour, other.colour) < SAME * one.contrast)
  return alike.length < enough ? [] : [alike.sort((a, b) => a.contrast - b.contrast)[alike.length >> 1]]
}

/** Whether two inks are as far apart, and meet as often along a line, as letters and their outline do. */
function isOutline(page: Page, line: Rect, [one, other]: Ink[]): boolean {
  if (!(one.contrast > OUTLINE.contrast * page.span)) return false
  const has = (x: number, y: number, { colour, contrast }: Ink): boolean =>
    distance(colourAt(page, x, y), colour) < 2 * SAME * contrast
  const places = placesIn({ ...line, width: line.width - 2 })
  const meetings = places.filter(([x, y]) => has(x, y, one) && has(x + 2, y, other))
  return meetings.length * line.height > OUTLINE.meetings * places.length
}

/** The inks that `enough` squares of a line have, and that the rows around it lack. */
export function candidateInks(page: Page, line: Rect, squares: Rect[], enough: number): Ink[] {
  const { x, y, width, height } = line
  const around = [y - 3, y + height + 2]
    .filter((row) => row >= 0 && row < page.height)
    .flatMap((row) => placesIn({ x, y: row, width, height: 1 }))
    .map(([column, row]) => colourAt(page, column, row))
  const extremes = squares.map((square) => extremesIn(page, square))
  const commonAs = (name: keyof Extremes): Ink[] =>
    commonInk(
      extremes.map((square) => square[name]),
      enough,
    )
  const outlined = [...commonAs('darkest'), ...commonAs('brightest')]
  // An outline is there to set letters off from a ground of nearly their colour.
  const isOutlined = outlined.length === 2 && isOutline(page, line, outlined)
  return (isOutlined ? outlined : commonAs('boldest')).flatMap(({ colour, contrast }) => {
    const gaps = around.map((ground) => distance(ground, colour))
    const nearest = quantile(gaps, STRAY)
    const standsOut = nearest > (isOutlined ? SAME : INKED) * contrast
    return standsOut ? { colour, contrast: Math.min(contrast, nearest / INKED) } : []
  })
}
