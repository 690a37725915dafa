import type { Mask } from '../../../contract/mask'
import type { Raster, Rect } from '../../../contract/raster'
import { blotsOf, type Blot } from './blots'
import { LAPLACIAN_GAIN, laplacianAt, type Gauge } from './gauge'
import { isInked, type Ink, type Page } from './inks'
import { OVERLAID } from './marks'
import { inksOf } from './writing'

const LEAST_AREA = 6
/** With more hard blots than this, the picture itself is sharp. */
const MOST_BLOTS = 1500
/** In heights of a line. */
const WIDEST_GAP = 1.2
/** More is a page, and the subject. */
const MOST_LINES = 5
/** Bold lettering, and faint: its Laplacian as a share of the span, and its least share of all the pixels so hard. */
const BOLDNESS = [
  { bend: 0.3, share: 0.15 },
  { bend: 0.1, share: 0.5 },
]
/** Within so many pixels of ink, this Laplacian is enough. */
const RIM = 2
const BESIDE_INK = { deviations: 3.5, span: 0.05 }

/** Pixels whose Laplacian is no noise, and its size at each. */
export interface HardPixels {
  pixels: number[]
  bends: number[]
}

interface Writing {
  page: Page
  line: Blot
  inks: Ink[]
}

const transposed = <T extends Rect>(box: T): T => ({ ...box, x: box.y, y: box.x, width: box.height, height: box.width })

/** Chains blots that stand side by side. */
function linesOf(blots: Blot[]): Blot[] {
  const lines: Blot[] = []
  for (const blot of [...blots].sort((a, b) => a.x - b.x)) {
    const line = lines.find(({ x, y, width, height }) => {
      const shared = Math.min(y + height, blot.y + blot.height) - Math.max(y, blot.y)
      const [lower, taller] = [Math.min(height, blot.height), Math.max(height, blot.height)]
      return shared > lower / 2 && blot.x - x - width < WIDEST_GAP * taller
    })
    if (!line) {
      lines.push({ ...blot })
      continue
    }
    const bottom = Math.max(line.y + line.height, blot.y + blot.height)
    line.y = Math.min(line.y, blot.y)
    line.height = bottom - line.y
    line.width = Math.max(line.width, blot.x + blot.width - line.x)
    line.area += blot.area
  }
  return lines
}

/** Marks the ink in a line, and beside it what is sharper than `threshold`: its soft rim, or an outline. */
function markInk(aside: Mask, { page, line, inks }: Writing, threshold: number): void {
  const { data, channels, width } = page.image
  const isSharp = (pixel: number): boolean => {
    for (let i = pixel * channels; i < (pixel + 1) * channels; i++) {
      if (laplacianAt(data, i, channels, width * channels) > threshold) return true
    }
    return false
  }
  const each = (box: Rect, visit: (x: number, y: number) => void): void => {
    for (let y = Math.max(1, box.y - RIM); y < Math.min(page.height - 1, box.y + box.height + RIM); y++) {
      for (let x = Math.max(1, box.x - RIM); x < Math.min(page.width - 1, box.x + box.width + RIM); x++) visit(x, y)
    }
  }
  each(line, (x, y) => {
    if (!inks.some((ink) => isInked(page, x, y, ink))) return
    aside.data[page.pixelAt(x, y)] = OVERLAID
    each({ x, y, width: 1, height: 1 }, (column, row) => {
      const pixel = page.pixelAt(column, row)
      const touches = Math.abs(column - x) + Math.abs(row - y) === 1
      if (aside.data[pixel] === 0 && (touches || isSharp(pixel))) aside.data[pixel] = OVERLAID
    })
  })
}

/** The lines of writing among `hard` pixels, upright or on their side, if they hold `share` of them. */
function findWriting(image: Raster, span: number, hard: number[], share: number): Writing[] {
  const { width, height } = image
  if (hard.length === 0) return []
  const mask = { width, height, data: new Uint8Array(width * height) }
  for (const pixel of hard) mask.data[pixel] = 1
  const blots = blotsOf(mask, hard).filter(({ area }) => area >= LEAST_AREA)
  if (blots.length > MOST_BLOTS) return []
  const read = (page: Page, parts: Blot[]): Writing[] =>
    linesOf(parts).flatMap((line) => {
      const inks = inksOf(page, line)
      return inks.length > 0 ? { page, line, inks } : []
    })
  const found = [
    ...read({ image, span, width, height, pixelAt: (x, y) => y * width + x }, blots),
    ...read({ image, span, width: height, height: width, pixelAt: (x, y) => x * width + y }, blots.map(transposed)),
  ]
  const area = found.reduce((sum, { line }) => sum + line.area, 0)
  return found.length <= MOST_LINES && area >= share * hard.length ? found : []
}

/** Marks date stamps and captions, and says whether there are any. */
export function markLettering(image: Raster, aside: Mask, hard: HardPixels, { grain, span }: Gauge): boolean {
  const found = BOLDNESS.flatMap(({ bend, share }) =>
    findWriting(
      image,
      span * Math.sqrt(image.channels),
      hard.pixels.filter((_, i) => hard.bends[i] > bend * span),
      share,
    ),
  )
  const threshold = Math.max(BESIDE_INK.deviations * LAPLACIAN_GAIN * grain, BESIDE_INK.span * span)
  for (const writing of found) markInk(aside, writing, threshold)
  return found.length > 0
}
