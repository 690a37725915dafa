import {
  allocateSamples,
  convertSamples,
  fullScale,
  type Depth,
  type Raster,
  type Rect,
  type Samples,
  type Size,
} from '../../contract/raster'
import type { Mask } from '../../contract/mask'
import type { Boundary } from '../../contract/settings'
import { addChannel } from '../camera/colour'
import { OVERLAID } from '../camera/flaws/marks'
import type { Response } from '../camera/response'
import type { Address, Engine, Reals } from '../engine/engine'
import { fftLength } from '../engine/fft'
import { Grid } from '../engine/grid'
import type { Extension } from '../operators/blur'

/** Under this opacity a pixel's colour is coarsely rounded, and counts for less. */
const FAINT = 1 / 8

/**
 * The grid that a picture is solved on, and the way onto it and back. Under the unknown boundary the grid is larger
 * than the picture by the kernel's reach, and blur wraps around it only where nothing was observed.
 */
export class Frame {
  readonly grid: Grid
  readonly extension: Extension
  /** Where the picture lies on the grid. */
  readonly picture: Rect

  constructor(
    engine: Engine,
    { width, height, channels }: Raster,
    reach: Size,
    boundary: Boundary,
    readonly response: Response,
  ) {
    const side = (length: number, margin: number): number =>
      boundary === 'unknown' ? fftLength(length + 2 * margin) : length
    this.grid = new Grid(engine, side(width, reach.width), side(height, reach.height), channels)
    this.extension = boundary === 'reflect' ? 'reflect' : 'periodic'
    this.picture = { x: (this.grid.width - width) >> 1, y: (this.grid.height - height) >> 1, width, height }
  }

  /** The image's light. Where it has none to show, outside it or under transparency, the nearest are repeated. */
  place(image: Raster, response = this.response): Address {
    const { grid, picture } = this
    const { width, height, channels, data, alpha } = image
    const address = grid.allocate()
    const table = response.tableFor(data)
    for (let c = 0; c < channels; c++) {
      const plane = grid.engine.view(grid.planeOf(address, c), grid.plane)
      const shown: number[] = []
      for (let y = 0; y < height; y++) {
        const row = plane.subarray((picture.y + y) * grid.pitch, (picture.y + y) * grid.pitch + grid.width)
        addChannel(
          row.subarray(picture.x, picture.x + width),
          1,
          data.subarray(y * width * channels + c),
          channels,
          table,
        )
        for (let x = picture.x; !table && x < picture.x + width; x++) row[x] = response.lightOf(row[x])
        if (alpha && !fillHidden(row.subarray(picture.x), alpha.subarray(y * width, (y + 1) * width))) continue
        row.fill(row[picture.x], 0, picture.x).fill(row[picture.x + width - 1], picture.x + width)
        shown.push(picture.y + y)
      }
      repeatRows(plane, grid, shown)
    }
    return address
  }

  /** How far each sample of the image is trusted: 0 outside it and where it is transparent. */
  weigh({ width, height, alpha }: Raster): Address {
    const { grid, picture } = this
    const address = grid.allocate()
    const plane = grid.engine.view(address, grid.plane)
    const opaque = alpha ? fullScale(alpha) * FAINT : 1
    for (let y = 0; y < height; y++) {
      const start = (picture.y + y) * grid.pitch + picture.x
      if (!alpha) plane.fill(1, start, start + width)
      else
        for (let x = 0; x < width; x++)
          plane[start + x] = Math.sqrt(Math.min(1, Math.max(0, alpha[y * width + x] / opaque)))
    }
    for (let c = 1; c < grid.channels; c++) grid.engine.copy(grid.planeOf(address, c), address, grid.plane)
    return address
  }

  /**
   * The picture's part of `address`, which is overwritten, as an image. Transparency, the colour hidden under it
   * and what is overlaid come from `original`.
   */
  extract(address: Address, original: Raster, depth: Depth, aside?: Mask): Raster {
    const { grid, picture, response } = this
    const { width, height, channels } = original
    const data = allocateSamples(depth, width * height * channels)
    const values = grid.engine.view(address, grid.length)
    for (let c = 0; c < channels; c++) {
      for (let y = 0; y < height; y++) {
        const start = c * grid.plane + (picture.y + y) * grid.pitch
        const row = values.subarray(start + picture.x, start + picture.x + width)
        response.store(row, depth !== 32)
        if (depth !== 32) grid.engine.simd.quantise(grid.engine.at(address, start), fullScale(data), grid.pitch)
        writeRow(data, y * width * channels + c, channels, row)
      }
    }
    const { alpha } = original
    if (!alpha && !aside) return { width, height, channels, data }
    const kept = convertSamples(original.data, depth)
    for (let pixel = 0; pixel < width * height; pixel++) {
      if (alpha?.[pixel] !== 0 && aside?.data[pixel] !== OVERLAID) continue
      for (let i = pixel * channels; i < (pixel + 1) * channels; i++) data[i] = kept[i]
    }
    return { width, height, channels, data, ...(alpha && { alpha: convertSamples(alpha, depth) }) }
  }
}

/** A function of its own is optimised within the first few rows. */
function writeRow(data: Samples, start: number, step: number, row: Reals): void {
  for (let x = 0; x < row.length; x++) data[start + x * step] = row[x]
}

/** Gives each transparent pixel of a row the nearest shown value. False, and all zero, if none is shown. */
function fillHidden(row: Reals, alpha: ArrayLike<number>): boolean {
  let last = -1
  for (let x = 0; x < alpha.length; x++) {
    if (alpha[x] === 0) continue
    const middle = last < 0 ? 0 : (last + x + 1) >> 1
    if (last + 1 < x) row.fill(row[last], last + 1, middle).fill(row[x], middle, x)
    last = x
  }
  row.fill(last < 0 ? 0 : row[last], last + 1, alpha.length)
  return last >= 0
}

/** Copies the nearest of the rows `shown`, which ascend, into every other row. */
function repeatRows(plane: Reals, { height, pitch }: Grid, shown: number[]): void {
  for (let y = 0, nearest = 0; y < height && shown.length > 0; y++) {
    if (nearest + 1 < shown.length && shown[nearest + 1] - y <= y - shown[nearest]) nearest++
    if (shown[nearest] !== y) plane.copyWithin(y * pitch, shown[nearest] * pitch, (shown[nearest] + 1) * pitch)
  }
}
