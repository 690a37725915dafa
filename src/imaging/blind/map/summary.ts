import { headOf, oddsFrom, pooledOutputs, sizeOfBin, type Cell } from './cells'

/** A blur's size in pixels of the image, and how unsure that is, in octaves. */
export interface Extent {
  size: number
  doubt: number
}

/** What the cells of a blur map say together. */
export interface BlurSummary {
  /** The shares of the picture's detail that are of each kind. */
  sharp: number
  aperture: number
  softness: number
  path: number
  /** The share of the detail that is sharp beyond doubt, as a subject before a soft background is. */
  inFocus: number
  /** If the blur is round, and if it is a path. */
  round: Extent
  long: Extent
  /** Of a path: its angle from x towards y in radians, how plain that is from 0 to 1, and its width over its size. */
  angle: number
  directedness: number
  width: number
}

const BEYOND_DOUBT = 0.8

const meanOf = (odds: Float32Array, of: (bin: number) => number): number =>
  odds.reduce((sum, share, bin) => sum + share * of(bin), 0)

function extentFrom(logits: Float32Array, scale: number): Extent {
  const odds = oddsFrom(logits)
  const middle = meanOf(odds, (bin) => bin)
  return { size: sizeOfBin(middle) / scale, doubt: Math.sqrt(meanOf(odds, (bin) => (bin - middle) ** 2)) / 3 }
}

/** `scale` is that of the level which the cells were read on. */
export function summaryOf(cells: Cell[], scale: number): BlurSummary {
  const total = cells.reduce((sum, { weight }) => sum + weight, 1e-20)
  const share = (of: (cell: Cell) => number): number =>
    cells.reduce((sum, cell) => sum + cell.weight * of(cell), 0) / total
  const round = pooledOutputs(cells, ({ aperture, softness }) => aperture + softness)
  const long = pooledOutputs(cells, ({ path }) => path)
  const [directions, widths] = (['direction', 'width'] as const).map((head) => oddsFrom(headOf(long, head)))
  const [x, y] = [Math.cos, Math.sin].map((part) =>
    meanOf(directions, (bin) => part((2 * Math.PI * bin) / directions.length)),
  )
  return {
    sharp: share((cell) => cell.sharp),
    aperture: share((cell) => cell.aperture),
    softness: share((cell) => cell.softness),
    path: share((cell) => cell.path),
    inFocus: share((cell) => Number(cell.sharp > BEYOND_DOUBT)),
    round: extentFrom(headOf(round, 'round'), scale),
    long: extentFrom(headOf(long, 'path'), scale),
    angle: Math.atan2(y, x) / 2,
    directedness: Math.hypot(x, y),
    width: meanOf(widths, (bin) => (bin + 0.5) / widths.length),
  }
}

/** Whether most of the detail is sharp. */
export const isSharp = ({ sharp }: BlurSummary): boolean => sharp > 0.5

export const isRound = ({ aperture, softness, path }: BlurSummary): boolean => aperture + softness > path

/** The size of the likelier kind of blur. */
export const sizeOf = (summary: BlurSummary): number => (isRound(summary) ? summary.round : summary.long).size
