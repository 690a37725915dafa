import type { Field } from '../../contract/field'
import type { Kernel, Rect, Size } from '../../contract/raster'
import type { Address } from '../engine/engine'
import { Fft, fftLength } from '../engine/fft'
import type { Grid } from '../engine/grid'
import type { Operator } from './blur'
import { driftOf, kernelAt } from './field'

/** From one cell to the next, taps move by this many pixels, unless cells would then be narrower than so many kernels. */
const [STEP, LEAST_KERNELS] = [0.55, 1.2]
const LEAST_CELL = 32
/** The share of a cell over which it fades into the next. */
const FADE = 0.3

/** A field, and where on a grid it acts. */
export interface PlacedField {
  /** Levelled. */
  field: Field
  /** The part that is blurred, which keeps the taps' reach from the grid's edge. */
  area: Rect
  /** The whole picture's centre. */
  centre: { x: number; y: number }
}

export interface VaryingBlur extends Operator {
  /** Those of its cells. */
  kernels: Kernel[]
  /** A bound on ‖B‖². */
  normSquared: number
}

/** One row or column of cells. */
interface Band {
  start: number
  length: number
  middle: number
  window: Address
}

/** Cuts a stretch into bands whose windows add up to 1. */
function bandsOf({ engine }: Grid, start: number, length: number, side: number): Band[] {
  const count = Math.max(1, Math.round(length / side))
  const fade = Math.round((FADE * length) / count / 2)
  const cut = (index: number): number => start + Math.round((index * length) / count)
  /** The share that the bands from `index` on have at a place. */
  const onwards = (index: number, place: number): number =>
    index === 0 ? 1 : index === count ? 0 : Math.min(1, Math.max(0, (place + 0.5 - cut(index) + fade) / (2 * fade)))
  return Array.from({ length: count }, (_, index) => {
    const [from, to] = [Math.max(start, cut(index) - fade), Math.min(start + length, cut(index + 1) + fade)]
    const window = Array.from({ length: to - from }, (_, i) => onwards(index, from + i) - onwards(index + 1, from + i))
    const middle = (cut(index) + cut(index + 1) - 1) / 2
    return { start: from, length: to - from, middle, window: engine.allocateFrom([...window, 0, 0, 0]) }
  })
}

/**
 * Bu = Σ window_j · (k_j ∗ u) over overlapping cells j, each with the field's kernel at its middle. The windows add up
 * to 1 on the area, so a constant field is its kernel, and outside the area Bu is 0.
 */
export function createVaryingBlur(grid: Grid, { field, area, centre }: PlacedField): VaryingBlur {
  const { engine, pitch } = grid
  const { simd } = engine
  const own = kernelAt(field, area.x + area.width / 2 - centre.x, area.y + area.height / 2 - centre.y)
  const side = Math.max(LEAST_CELL, STEP / driftOf(field), LEAST_KERNELS * Math.sqrt(own.width * own.height))
  const columns = bandsOf(grid, area.x, area.width, side)
  const ones = engine.allocateFrom(new Float32Array(grid.height).fill(1))
  const plans = new Map<string, Fft>()
  const fftFor = (size: Size): Fft => {
    const [width, height] = [fftLength(size.width), fftLength(size.height)]
    const key = `${width} ${height}`
    if (!plans.has(key)) plans.set(key, new Fft(engine, width, height))
    return plans.get(key)!
  }

  const cells = bandsOf(grid, area.y, area.height, side).flatMap((row) =>
    columns.map((column) => {
      const kernel = kernelAt(field, column.middle - centre.x, row.middle - centre.y)
      const [left, top] = [kernel.width >> 1, kernel.height >> 1]
      const seen = { width: column.length + 2 * left, height: row.length + 2 * top }
      const fft = fftFor(seen)
      return {
        kernel,
        fft,
        seen,
        transfer: fft.transferFunction(kernel),
        /** Offsets: of the cell and of what it sees on the grid, and of the cell in a patch. */
        places: [
          row.start * pitch + column.start,
          (row.start - top) * pitch + column.start - left,
          top * fft.width + left,
        ],
        window: [column.window, row.window, column.length, row.length] as const,
        everywhere: [
          engine.allocateFrom([...Array(seen.width).fill(1), 0, 0, 0]),
          ones,
          seen.width,
          seen.height,
        ] as const,
      }
    }),
  )
  const room = Math.max(...cells.map(({ fft }) => fft.length))
  const [patch, spectrum] = [engine.allocate(room), engine.allocate(room)]

  const applyToPlane = (out: Address, plane: Address, adjoint: boolean): void => {
    engine.clear(out, grid.plane)
    for (const { fft, seen, transfer, places, window, everywhere } of cells) {
      const [cell, surroundings, inPatch] = places
      engine.clear(patch, fft.width * fft.height)
      if (adjoint) simd.addWindowed(engine.at(patch, inPatch), fft.width, engine.at(plane, cell), pitch, ...window)
      else simd.copyRows(patch, fft.width, engine.at(plane, surroundings), pitch, seen.width, seen.height)
      fft.forward(spectrum, patch)
      simd.multiplySpectra(spectrum, spectrum, transfer, adjoint, fft.length)
      fft.inverse(patch, spectrum)
      if (adjoint) simd.addWindowed(engine.at(out, surroundings), pitch, patch, fft.width, ...everywhere)
      else simd.addWindowed(engine.at(out, cell), pitch, engine.at(patch, inPatch), fft.width, ...window)
    }
  }
  const apply = (out: Address, image: Address, adjoint: boolean): void => {
    for (let c = 0; c < grid.channels; c++) applyToPlane(grid.planeOf(out, c), grid.planeOf(image, c), adjoint)
  }

  // No entry is negative and no row adds up to more than 1, so the largest sum of a column bounds ‖B‖² (Schur).
  const normSquared = engine.scoped(() => {
    const [flat, sums] = [engine.allocate(grid.plane), engine.allocate(grid.plane)]
    engine.view(flat, grid.plane).fill(1)
    applyToPlane(sums, flat, true)
    return simd.largest(sums, grid.plane)
  })
  return {
    forward: (out, image) => apply(out, image, false),
    adjoint: (out, image) => apply(out, image, true),
    kernels: cells.map(({ kernel }) => kernel),
    normSquared,
  }
}
