import type { Rect } from '../../../contract/raster'
import { brightnessAt, candidateInks, isInked, largestGroup, placesIn, SAME, type Ink, type Page } from './inks'

/** In pixels, and as a share of the page. */
const HEIGHT = { least: 6, most: 0.2 }
/** In heights of a line: its least length, how tall a letter is at least, and how level it stands. */
const [LEAST_LENGTH, LETTER, BASELINE] = [4, 0.45, 0.07]
/** No blur is left in a letter where one pixel takes this share of the range in a run, both across and down. */
const STEP = 0.65
const RUN = [-3, -2, -1, 0, 1, 2, 3]
/** Shares of the squares along a line: those with a letter, and those with none that reaches lower. */
const [MOST_SQUARES, ON_BASELINE] = [0.55, 0.35]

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

/** The colours of a line's letters and of their outline, if it holds letters on one baseline. Otherwise none. */
export function inksOf(page: Page, line: Rect): Ink[] {
  const { x, width, height } = line
  const count = Math.round(width / height)
  if (height < HEIGHT.least || height > HEIGHT.most * page.height || count < LEAST_LENGTH) return []
  const edge = (index: number): number => x + Math.round((index * width) / count)
  const squares = Array.from({ length: count }, (_, i) => ({ ...line, x: edge(i), width: edge(i + 1) - edge(i) }))
  const enough = MOST_SQUARES * count
  const level = Math.max(1, BASELINE * height)
  const isWritten = (ink: Ink): boolean => {
    const letters = squares.map((square) => letterIn(page, square, ink)).filter((ends) => ends !== undefined)
    const standing = (end: number): number =>
      largestGroup(letters, (one, other) => Math.abs(one[end] - other[end]) <= level).length
    const isLevel = Math.max(standing(0), standing(1)) >= Math.max(LEAST_LENGTH - 1, ON_BASELINE * count)
    return letters.length >= enough && isLevel
  }
  const inks = candidateInks(page, line, squares, enough)
  return inks.some(isWritten) ? inks : []
}
