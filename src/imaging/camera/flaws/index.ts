import type { Capture } from '../../../contract/capture'
import type { Mask } from '../../../contract/mask'
import { allocateSamples, type Raster, type Rect, type Samples } from '../../../contract/raster'
import { markBlackEdges } from './black-edges'
import { withinBorders } from './borders'
import { rangeOf, type Range } from './clipping'
import { isStuck, markDeadLines, markUnmeasured } from './defects'
import { gaugeOf, LAPLACIAN_GAIN, laplacianAt, type Gauge } from './gauge'
import { markLettering, type HardPixels } from './lettering'
import { mark, MISSING, OVERLAID } from './marks'

/** A Laplacian is no noise above this many of its deviations, and worth a look above this share of the span. */
const HARD = { deviations: 5, span: 0.1 }
/** A picture with more hard pixels has nothing to gain from a search among them. */
const MOST_HARD = 1_000_000
/** If more pixels than this share look stuck, they are the picture: a halftone, a star field. */
const MOST_STUCK = 0.01

/** What of an image did not go through the blur and the sensor as the rest did. Finding it takes no kernel. */
export interface Flaws extends Range {
  /** `OVERLAID` or `MISSING` where pixels are set aside. Left out if none are. */
  aside?: Mask
  /** What was set aside, for the user. */
  notes: string[]
}

/** Whether a pixel or one of its four neighbours is out of the picture. */
function isHidden({ width, alpha }: Raster, aside: Mask, pixel: number): boolean {
  const isOut = (at: number): boolean => aside.data[at] !== 0 || alpha?.[at] === 0
  return isOut(pixel) || isOut(pixel - 1) || isOut(pixel + 1) || isOut(pixel - width) || isOut(pixel + width)
}

/** The first sample from `i` on and before `end` whose Laplacian is over the threshold, or `end`. */
function nextHard(data: Samples, i: number, end: number, step: number, row: number, threshold: number): number {
  while (i < end && !(laplacianAt(data, i, step, row) > threshold)) i++
  return i
}

function findHardPixels(image: Raster, aside: Mask, inner: Rect, { grain, span }: Gauge): HardPixels {
  const { width, channels, data } = image
  const [pixels, bends]: number[][] = [[], []]
  const threshold = Math.max(HARD.deviations * LAPLACIAN_GAIN * grain, HARD.span * span)
  const row = width * channels
  for (let y = inner.y + 1; y < inner.y + inner.height - 1; y++) {
    const end = y * row + (inner.x + inner.width - 1) * channels
    for (let i = y * row + (inner.x + 1) * channels; (i = nextHard(data, i, end, channels, row, threshold)) < end;) {
      const pixel = Math.floor(i / channels)
      let bend = 0
      for (; i < (pixel + 1) * channels; i++) bend = Math.max(bend, laplacianAt(data, i, channels, row))
      if (isHidden(image, aside, pixel)) continue
      pixels.push(pixel)
      bends.push(bend)
    }
    if (pixels.length > MOST_HARD) return { pixels: [], bends: [] }
  }
  return { pixels, bends }
}

const counted = (count: number, one: string, many: string): string[] =>
  count === 0 ? [] : [count === 1 ? one : `${count} ${many}`]

/** Without a `search`, only what was NaN is set aside. */
export function findFlaws(image: Raster, capture: Capture = {}, search = true): Flaws {
  const { width, height } = image
  const aside = { width, height, data: allocateSamples(8, width * height) as Uint8Array }
  const unmeasured = markUnmeasured(image, aside)
  const gauge = gaugeOf(image, aside)
  const { overlaid, missing } = search ? markFlaws(image, aside, gauge) : { overlaid: [], missing: [] }
  const isAltered = overlaid.length + missing.length > 0
  missing.push(...counted(unmeasured, 'a pixel without a value', 'pixels without a value'))
  const notes = [
    ...(overlaid.length > 0 ? [`Set aside as never blurred, and left unchanged: ${overlaid.join(', ')}.`] : []),
    ...(missing.length > 0 ? [`Set aside as never measured, and filled in: ${missing.join(', ')}.`] : []),
  ]
  return {
    ...rangeOf(image, aside, isAltered ? gaugeOf(image, aside) : gauge, capture.clip),
    aside: notes.length > 0 ? aside : undefined,
    notes,
  }
}

/** Marks what it finds, and names it. */
function markFlaws(image: Raster, aside: Mask, whole: Gauge): { overlaid: string[]; missing: string[] } {
  const { width, height } = image
  const inner = withinBorders(image, whole.span)
  const [right, bottom] = [inner.x + inner.width, inner.y + inner.height]
  const borders = [
    { x: 0, y: 0, width, height: inner.y },
    { x: 0, y: bottom, width, height: height - bottom },
    { x: 0, y: 0, width: inner.x, height },
    { x: right, y: 0, width: width - right, height },
  ].filter((rect) => rect.width * rect.height > 0 && !isOutOfSight(image, aside, rect))
  for (const rect of borders) mark(aside, rect, OVERLAID)
  const hasBlackEdge = !image.alpha && markBlackEdges(image, aside, inner, whole.span)

  const gauge = borders.length > 0 || hasBlackEdge ? gaugeOf(image, aside) : whole
  const lines = markDeadLines(image, aside, inner, gauge)
  const hard = findHardPixels(image, aside, inner, gauge)
  const hasLettering = markLettering(image, aside, hard, gauge)
  const stuck = hard.pixels.filter((pixel) => aside.data[pixel] === 0 && isStuck(image, pixel, gauge))
  const hot = stuck.length > MOST_STUCK * width * height ? [] : stuck
  for (const pixel of hot) aside.data[pixel] = MISSING

  const overlaid = [
    ...(borders.length > 0 ? [borders.length > 2 ? 'a frame' : 'bars at the edge'] : []),
    ...(hasBlackEdge ? ['an uneven black edge'] : []),
    ...(hasLettering ? ['a stamp or caption'] : []),
  ]
  const missing = [
    ...counted(hot.length, 'a hot or dead pixel', 'hot or dead pixels'),
    ...counted(lines, 'a dead column or row', 'dead columns or rows'),
  ]
  return { overlaid, missing }
}

/** Whether the middle of a border is transparent or unmeasured already. */
function isOutOfSight({ width, alpha }: Raster, aside: Mask, rect: Rect): boolean {
  const middle = (rect.y + (rect.height >> 1)) * width + rect.x + (rect.width >> 1)
  return aside.data[middle] !== 0 || alpha?.[middle] === 0
}
