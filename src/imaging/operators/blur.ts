import type { Kernel } from '../../contract/raster'
import type { Address } from '../engine/engine'
import { fftLength } from '../engine/fft'
import { Grid } from '../engine/grid'
import {
  cheapestMethod,
  CircularConvolution,
  createConvolution,
  factorise,
  type ConvolutionMethod,
} from './convolution'

/** A linear map between two images on one grid. `out` is never `image`. */
export interface Operator {
  forward(out: Address, image: Address): void
  adjoint(out: Address, image: Address): void
}

/** What lies past the edge: the mirror image (`cba|abc`) or the opposite side. */
export type Extension = 'reflect' | 'periodic'

export function extendedIndex(index: number, length: number, extension: Extension): number {
  const period = extension === 'reflect' ? 2 * length : length
  const wrapped = ((index % period) + period) % period
  return wrapped < length ? wrapped : period - 1 - wrapped
}

/** (Bu)(p) = Σ k(q) · u(p − q), with q counted from the kernel's centre, on every channel. */
export function createBlur(
  grid: Grid,
  kernel: Kernel,
  extension: Extension,
  method = cheapestMethod(kernel),
): Operator {
  const factors = method === 'separable' && isMirrorSymmetric(kernel) ? factorise(kernel) : undefined
  if (factors) return symmetricSeparableBlur(grid, factors, extension)
  const wraps =
    extension === 'periodic' && fftLength(grid.width) === grid.width && fftLength(grid.height) === grid.height
  if (method !== 'fft' || !wraps) {
    const blur = paddedBlur(grid, kernel, extension, method)
    // Such a blur is its own adjoint, and the way forward is the shorter.
    return isMirrorSymmetric(kernel) ? { forward: blur.forward, adjoint: blur.forward } : blur
  }
  const convolution = new CircularConvolution(grid.engine, kernel, grid.width, grid.height)
  const apply = (out: Address, image: Address, adjoint: boolean): void => {
    for (let c = 0; c < grid.channels; c++) convolution.apply(grid.planeOf(out, c), grid.planeOf(image, c), adjoint)
  }
  return { forward: (out, image) => apply(out, image, false), adjoint: (out, image) => apply(out, image, true) }
}

/** Where each place of a line with margins takes its value from. */
function extendedIndices(length: number, margin: number, extension: Extension): number[] {
  return Array.from({ length: length + 2 * margin }, (_, i) => extendedIndex(i - margin, length, extension))
}

/** Gaussians and odd boxes: one trip through memory, with no padded copy. */
function symmetricSeparableBlur(grid: Grid, [row, column]: [Kernel, Kernel], extension: Extension): Operator {
  const { engine, width, height, pitch } = grid
  const margin = row.width >> 1
  const room = 16 * Math.ceil(margin / 16)
  const line = engine.at(engine.allocate(pitch + 2 * room), room)
  const toBytes = (counts: number[]): Address => engine.allocateIndices(counts.map((count) => count * engine.realBytes))
  const rowOffsets = toBytes(extendedIndices(height, column.height >> 1, extension).map((y) => y * pitch))
  const columnOffsets = toBytes([...row.values.keys()].map((x) => x - margin))
  const columnMap = engine.allocateIndices(extendedIndices(width, margin, extension))
  const [across, down] = [engine.allocateFrom(row.values), engine.allocateFrom(column.values)]
  const apply = (out: Address, image: Address): void => {
    for (let c = 0; c < grid.channels; c++) {
      engine.simd.filterSeparably(
        grid.planeOf(out, c),
        grid.planeOf(image, c),
        pitch,
        width,
        height,
        line,
        rowOffsets,
        down,
        column.height,
        columnOffsets,
        across,
        row.width,
        columnMap,
      )
    }
  }
  return { forward: apply, adjoint: apply }
}

/** Extend, convolve, crop. The adjoint undoes that in reverse: pad with zeros, correlate, fold the border back in. */
function paddedBlur(grid: Grid, kernel: Kernel, extension: Extension, method: ConvolutionMethod): Operator {
  const { engine, width, height, pitch } = grid
  const { simd } = engine
  const [marginX, marginY] = [kernel.width >> 1, kernel.height >> 1]
  const rows = height + 2 * marginY
  const convolution = createConvolution(engine, kernel, { width: width + 2 * marginX, height: rows }, method)
  const { input, output, width: padded } = convolution
  const rowMap = engine.allocateIndices(extendedIndices(height, marginY, extension))
  const columnMap = engine.allocateIndices(extendedIndices(width, marginX, extension))
  const corner = marginY * padded + marginX

  return {
    forward(out, image) {
      for (let c = 0; c < grid.channels; c++) {
        // An FFT spreads the rounding error of whatever its spare rows and columns still hold.
        if (method === 'fft') engine.clear(input, padded * convolution.height)
        simd.extendBorders(input, padded, rows, grid.planeOf(image, c), pitch, width, marginX, rowMap, columnMap)
        convolution.apply(false)
        simd.copyRows(grid.planeOf(out, c), pitch, engine.at(output, corner), padded, width, height)
      }
    },
    adjoint(out, image) {
      for (let c = 0; c < grid.channels; c++) {
        engine.clear(input, padded * convolution.height)
        simd.copyRows(engine.at(input, corner), padded, grid.planeOf(image, c), pitch, width, height)
        convolution.apply(true)
        engine.clear(grid.planeOf(out, c), grid.plane)
        simd.foldBorders(output, padded, rows, grid.planeOf(out, c), pitch, width, marginX, rowMap, columnMap)
      }
    },
  }
}

const POWER_ITERATIONS = 20

/**
 * A bound on ‖B‖². It is (Σ|k|)², which is 1 for a blur, unless a mirror piles a lopsided kernel's light up along one
 * edge. Then, for any positive v, max (BᵀBv) / v bounds it (Collatz and Wielandt), and power iteration tightens that.
 */
export function blurNormSquared(grid: Grid, kernel: Kernel, extension: Extension): number {
  const sizes = kernel.values.map(Math.abs)
  const sum = sizes.reduce((total, value) => total + value, 0)
  if (extension === 'periodic' || isMirrorSymmetric(kernel)) return Math.abs(sum - 1) < 1e-12 ? 1 : sum * sum

  const { engine } = grid
  return engine.scoped(() => {
    const single = new Grid(engine, grid.width, grid.height, 1)
    const blur = createBlur(single, { ...kernel, values: sizes }, extension)
    const [vector, blurred, next] = [single.allocate(), single.allocate(), single.allocate()]
    const [before, after] = [engine.view(vector, single.plane), engine.view(next, single.plane)]
    for (let step = 0, peak = 1; step < POWER_ITERATIONS; step++) {
      // The constant keeps v away from zero, where the ratio would be rounding error.
      for (let i = 0; i < single.plane; i++) if (i % single.pitch < single.width) before[i] = after[i] / peak + 1e-3
      blur.forward(blurred, vector)
      blur.adjoint(next, blurred)
      peak = 0
      for (const value of after) peak = Math.max(peak, value)
    }
    let bound = 0
    for (let i = 0; i < single.plane; i++) if (before[i] > 0) bound = Math.max(bound, after[i] / before[i])
    return bound
  })
}

function isMirrorSymmetric({ width, height, values }: Kernel): boolean {
  if (width % 2 === 0 || height % 2 === 0) return false
  return values.every((value, i) => {
    const [x, y] = [i % width, Math.floor(i / width)]
    const mirrors = [values[y * width + width - 1 - x], values[(height - 1 - y) * width + x]]
    return mirrors.every((mirror) => Math.abs(mirror - value) < 1e-14)
  })
}
