import type { Kernel } from '../../contract/raster'
import type { Address } from '../engine/engine'
import type { Grid } from '../engine/grid'
import { blurNormSquared, createBlur, type Extension, type Operator } from '../operators/blur'
import type { Term } from './term'

export interface Observation {
  values: Address
  /** One plane, from 0 to 1. */
  weight: Address
  /** Values from here up were clipped. Infinity if none are. */
  ceiling: number
  /** The values are RGB, and the picture is in opponent colours. */
  needsRgb: boolean
}

/** Σ weight · (Bu + e − b)², where a clipped b only asks that Bu + e be no darker. Without leeway, e is zero. */
export class DataTerm implements Term {
  readonly curvature: number
  /** What the head start may put down to an inexact kernel, and e, which it did. */
  readonly leeway?: { envelope: Kernel; error: Address }
  private readonly blur: Operator
  private readonly residual: Address

  constructor(
    private readonly grid: Grid,
    readonly kernel: Kernel,
    extension: Extension,
    readonly observation: Observation,
    envelope?: Kernel,
  ) {
    this.leeway = envelope && { envelope, error: grid.allocate() }
    this.curvature = blurNormSquared(grid, kernel, extension)
    this.blur = createBlur(grid, kernel, extension)
    this.residual = grid.allocate()
  }

  map(blurred: Address, u: Address): void {
    this.blur.forward(blurred, u)
    if (this.leeway) this.grid.engine.simd.combine(blurred, 1, blurred, 1, this.leeway.error, this.grid.length)
  }

  value(blurred: Address): number {
    return this.misfit(this.residual, blurred, this.observation.weight)
  }

  halfGradient(out: Address, blurred: Address): number {
    const value = this.value(blurred)
    this.blur.adjoint(out, this.residual)
    return value
  }

  /** Writes the weighted residual, and returns the weighted sum of its squares. */
  misfit(out: Address, blurred: Address, weight: Address): number {
    const { grid } = this
    const { simd } = grid.engine
    const { values, ceiling, needsRgb } = this.observation
    if (needsRgb) return simd.misfitOpponent(out, blurred, values, weight, ceiling, grid.plane)
    let sum = 0
    for (let c = 0; c < grid.channels; c++) {
      sum += simd.misfit(
        grid.planeOf(out, c),
        grid.planeOf(blurred, c),
        grid.planeOf(values, c),
        weight,
        ceiling,
        grid.plane,
      )
    }
    return sum
  }
}
