import { LIMITS } from '../../contract/limits'
import type { Kernel } from '../../contract/raster'
import { FileFault } from '../faults'
import { groundOf, lifted, type Ground } from './ground'
import { cropped, isWrapped, shiftOf, unwrapped, windowOf, type Window } from './placement'
import { added, largestOf, mapped, riseOf, sumOf, weightOf, type Offset, type Table } from './table'

export interface MeasuredKernel {
  /** For a file with one kernel per colour, their blend. */
  kernel: Kernel
  /** Red, green and blue, if they differ in shape. Each has the size of `kernel`. */
  channels?: [Kernel, Kernel, Kernel]
  /** How the file was read, where that was not just as it stands. Whole sentences. */
  notes: string[]
}

/** A sum this small beside the values is rounding, and dividing by it would make noise of the kernel. */
const LEAST_SUM = 1e-6
/** A file this wide is padding, if a quarter of each side holds the spot. */
const PADDED_SIDE = 64
/** The share of its light that a colour's kernel must have elsewhere than the blend, to be more than a tint. */
const LEAST_DIFFERENCE = 0.025
/** A colour whose spot is fainter than this beside the brightest was not measured. */
const FAINTEST_COLOUR = 0.05

/** Scales the values to sum 1. `place` says where in the file they stand. */
function normalised(table: Table, place = ''): Kernel {
  const [sum, weight] = [sumOf(table.values), weightOf(table.values)]
  if (!(sum > LEAST_SUM * weight)) {
    const found = sum < -LEAST_SUM * weight ? 'a negative number' : 'zero'
    throw new FileFault(`the values${place} sum to ${found}, and a blur kernel needs a positive sum`)
  }
  return mapped(table, (value) => value / sum)
}

/** So that no sum overflows. */
function withinRange(table: Table): Table {
  const largest = largestOf(table.values.map(Math.abs))
  return largest > 1e300 ? mapped(table, (value) => value / largest) : table
}

function spotOf(table: Table): { spot: Table; ground?: Ground } {
  const ground = groundOf(table)
  return { spot: ground ? lifted(table, ground) : table, ground }
}

/** Undefined for a table that is a kernel as it stands. */
function paddingOf(spot: Table, wasChanged: boolean): Window | undefined {
  const side = Math.max(spot.width, spot.height)
  if (side < PADDED_SIDE && !wasChanged) return undefined
  const window = windowOf(spot)
  const isPadded = 4 * window.width <= spot.width && 4 * window.height <= spot.height
  const isSmaller = window.width < spot.width && window.height < spot.height
  return side > LIMITS.kernelSide || isPadded || (wasChanged && isSmaller) ? window : undefined
}

function ownKernels(colours: Table[], blend: Kernel, crop: (spot: Table) => Table): MeasuredKernel['channels'] {
  if (colours.length !== 3) return undefined
  const spots = colours.map((colour) => crop(spotOf(colour).spot))
  const heights = spots.map((spot) => largestOf(riseOf(spot).values))
  const isMeasured = (spot: Table, i: number): boolean =>
    heights[i] >= FAINTEST_COLOUR * Math.max(...heights) && sumOf(spot.values) > weightOf(spot.values) / 2
  if (!spots.every(isMeasured)) return undefined
  const [red, green, blue] = spots.map((spot) => normalised(spot))
  const differs = ({ values }: Kernel): boolean =>
    weightOf(values.map((value, i) => value - blend.values[i])) / 2 > LEAST_DIFFERENCE
  return [red, green, blue].some(differs) ? [red, green, blue] : undefined
}

/** The kernel in one plane of a file, given as one table or as one for each of red, green and blue. */
export function measuredKernel(plane: Table[], place = ''): MeasuredKernel {
  const stored = plane.map(withinRange)
  const wraps = isWrapped(added(stored))
  const colours = wraps ? stored.map(unwrapped) : stored
  const { spot, ground } = spotOf(added(colours))
  const whole = normalised(spot, place)
  const window = paddingOf(spot, ground !== undefined)
  const crop = (table: Table): Table => (window ? cropped(table, window) : table)
  const kernel = window ? normalised(crop(spot), place) : whole
  const channels = ownKernels(colours, kernel, crop)
  const shift = shiftOf(kernel)

  const notes = [
    wraps && 'The kernel was centred at its corner, as for an FFT, and has been moved to the middle.',
    ground && groundNote(ground, spot),
    window && windowNote(window, spot),
    channels && 'The kernel differs between red, green and blue, so each colour has its own.',
    shift &&
      `The kernel is off centre, so the restored picture will shift by ${inWords({ x: -shift.x, y: -shift.y })}.`,
  ]
  return { kernel, ...(channels && { channels }), notes: notes.filter((note) => typeof note === 'string') }
}

function groundNote({ level, scatter, isPaper }: Ground, spot: Table): string {
  if (isPaper) return 'The kernel is dark on a light ground, so it has been inverted.'
  if (Math.abs(level) <= scatter) return 'The noise around the kernel has been removed.'
  const share = Number(((100 * level) / (level + largestOf(spot.values))).toPrecision(2))
  return `The kernel lay on a background of ${share} % of its peak, which has been removed.`
}

function windowNote({ width, height, centre }: Window, file: Table): string {
  const part = `Of the kernel's ${file.width}×${file.height} pixels, the ${width}×${height} that hold its light are used`
  if (centre.x === 0 && centre.y === 0) return `${part}.`
  return `${part}; they lie ${inWords(centre)} from the middle, and are taken as centred.`
}

/** "5 pixels to the left and 3 pixels up" */
function inWords({ x, y }: Offset): string {
  const along = (offset: number, back: string, forth: string): string[] => {
    const pixels = Math.round(Math.abs(offset))
    return pixels === 0 ? [] : [`${pixels} ${pixels === 1 ? 'pixel' : 'pixels'} ${offset < 0 ? back : forth}`]
  }
  return [...along(x, 'to the left', 'to the right'), ...along(y, 'up', 'down')].join(' and ')
}
