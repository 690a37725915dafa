import type { Address, Reals } from '../engine/engine'
import type { Grid } from '../engine/grid'
import { UNet } from './u-net'
import { CHANNELS, trainedWeights } from './weights'

/** What the network is shown. Images are in opponent colours, and all is in tones. */
export interface View {
  picture: Address
  /** How the data would change the brightness if they were believed boldly (a plane), and every colour if warily. */
  bold: Address
  wary: Address
  /** Planes: the noise of those data, and how much of a change of the picture they would show, about 1. */
  noise: Address
  strength: Address
  /** What the bold filter multiplies white noise by. */
  gain: number
  /** From 0 to 1: how far off the kernel may be. */
  doubt: number
}

/** The share of its features that a round hands to the next. */
const MEMORY = 0.5
/** Where each part begins in a cell. */
const [DETAIL, BOLD, WARY, CONDITIONS] = [0, 12, 16, 28]

/** How the network looks at a picture: from which end of each axis, and how many pixels before it its cells begin. */
export type Outlook = Record<'across' | 'down', { reversed: boolean; lead: 0 | 1 }>

/** Which pixel of an axis each of `count` places shows. Places beyond the ends repeat them. */
function pixelsAlong(count: number, length: number, { reversed, lead }: Outlook['across']): Int32Array {
  return new Int32Array(count).map((_, place) => {
    const pixel = Math.min(length - 1, Math.max(0, place - lead))
    return reversed ? length - 1 - pixel : pixel
  })
}

/** A network, and the way between a grid's planes and its cells. */
export class Cells {
  private readonly network: UNet
  /** Offsets in a plane of the pixels' columns and rows, two for each cell. */
  private readonly columns: Int32Array
  private readonly rows: Int32Array
  private readonly means: [Float32Array, Float32Array]

  constructor(
    private readonly grid: Grid,
    private readonly outlook: Outlook,
  ) {
    const { across, down } = outlook
    const size = { width: (grid.width + across.lead) / 2, height: (grid.height + down.lead) / 2 }
    this.network = new UNet(grid.engine, trainedWeights(), size, MEMORY)
    const { width, height } = this.network
    this.columns = pixelsAlong(2 * width, grid.width, across)
    this.rows = pixelsAlong(2 * height, grid.height, down).map((y) => y * grid.pitch)
    this.means = [new Float32Array(width * height), new Float32Array(width * height)]
  }

  /** Writes what the network answers to a view. */
  answer(out: Address, view: View): void {
    this.network.run(
      (cells) => this.show(cells, view),
      (cells) => this.read(out, cells),
    )
  }

  private show(cells: Float32Array, view: View): void {
    const { grid, network } = this
    const planeAt = (image: Address, c = 0): Reals => grid.engine.view(grid.planeOf(image, c), grid.plane)
    const [first, second] = this.means
    for (let c = 0; c < grid.channels; c++) {
      this.average(first, planeAt(view.picture, c))
      smooth(second, first, 1, network.width)
      smooth(first, second, network.width, network.height)
      this.gather(cells, DETAIL + 4 * c, planeAt(view.picture, c), first)
    }
    first.fill(0)
    this.gather(cells, BOLD, planeAt(view.bold), first)
    for (let c = 0; c < grid.channels; c++) this.gather(cells, WARY + 4 * c, planeAt(view.wary, c), first)

    this.average(first, planeAt(view.noise))
    this.average(second, planeAt(view.strength))
    for (let i = 0, at = CONDITIONS; i < first.length; i++, at += CHANNELS.input) {
      cells[at] = 2 * first[i]
      cells[at + 1] = view.gain * first[i]
      cells[at + 2] = 4 * (1 - second[i]) * first[i]
      cells[at + 3] = 4 * view.doubt * first[i]
    }
  }

  private read(out: Address, cells: Float32Array): void {
    const { grid, network, rows, columns } = this
    const [left, top] = [this.outlook.across.lead, this.outlook.down.lead]
    for (let c = 0; c < grid.channels; c++) {
      const plane = grid.engine.view(grid.planeOf(out, c), grid.plane)
      for (let y = top; y < top + grid.height; y++) {
        const start = (y >> 1) * network.width * CHANNELS.output + 4 * c + 2 * (y & 1)
        for (let x = left; x < left + grid.width; x++)
          plane[rows[y] + columns[x]] = cells[start + (x >> 1) * CHANNELS.output + (x & 1)]
      }
    }
  }

  /** A mean for each cell. */
  private average(means: Float32Array, plane: Reals): void {
    const { rows, columns } = this
    for (let y = 0, i = 0; y < rows.length; y += 2) {
      for (let x = 0; x < columns.length; x += 2, i++) {
        const upper = plane[rows[y] + columns[x]] + plane[rows[y] + columns[x + 1]]
        means[i] = (upper + plane[rows[y + 1] + columns[x]] + plane[rows[y + 1] + columns[x + 1]]) / 4
      }
    }
  }

  /** Puts each cell's four pixels, less its level, into the slots from `slot` on. */
  private gather(cells: Float32Array, slot: number, plane: Reals, levels: Float32Array): void {
    const { rows, columns } = this
    for (let y = 0, i = 0, at = slot; y < rows.length; y += 2) {
      for (let x = 0; x < columns.length; x += 2, i++, at += CHANNELS.input) {
        cells[at] = plane[rows[y] + columns[x]] - levels[i]
        cells[at + 1] = plane[rows[y] + columns[x + 1]] - levels[i]
        cells[at + 2] = plane[rows[y + 1] + columns[x]] - levels[i]
        cells[at + 3] = plane[rows[y + 1] + columns[x + 1]] - levels[i]
      }
    }
  }
}

/** The mean of three neighbours along an axis of `length` entries, `step` apart. Its ends count twice. */
function smooth(out: Float32Array, values: Float32Array, step: number, length: number): void {
  for (let start = 0; start < values.length; start += step * length) {
    const end = start + step * length
    for (let i = start; i < end; i++) {
      out[i] = (values[i - step < start ? i : i - step] + values[i] + values[i + step < end ? i + step : i]) / 3
    }
  }
}
