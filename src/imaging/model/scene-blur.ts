import type { Kernel } from '../../contract/raster'
import type { Address } from '../engine/engine'
import { Grid } from '../engine/grid'
import { blurNormSquared, createBlur, type Extension, type Operator } from '../operators/blur'
import type { Colours } from './colours'

/** B, whether it is one kernel, one per colour, or a field. */
export interface Blur extends Operator {
  /** A bound on ‖B‖². */
  normSquared: number
  /** All that it convolves with, somewhere or in some colour. */
  kernels: Kernel[]
  /** Set if it is nothing but the convolution with this. */
  kernel?: Kernel
  /** The same on RGB, if that is another map. */
  onRgb?: Operator
}

export function uniformBlur(grid: Grid, kernel: Kernel, extension: Extension): Blur {
  const normSquared = blurNormSquared(grid, kernel, extension)
  return { ...createBlur(grid, kernel, extension), normSquared, kernels: [kernel], kernel }
}

/** A kernel each for red, green and blue. */
export function colourBlur(grid: Grid, colours: Colours, kernels: Kernel[], extension: Extension): Blur {
  const single = new Grid(grid.engine, grid.width, grid.height, 1)
  const blurs = kernels.map((kernel) => uniformBlur(single, kernel, extension))
  const rgb = grid.allocate()
  const byChannel = (way: keyof Operator) => (out: Address, image: Address) =>
    blurs.forEach((blur, c) => blur[way](grid.planeOf(out, c), grid.planeOf(image, c)))
  const turned = (way: keyof Operator) => (out: Address, image: Address) => {
    colours.toRgb(rgb, image)
    byChannel(way)(out, rgb)
    colours.fromRgb(out, out)
  }
  return {
    forward: turned('forward'),
    adjoint: turned('adjoint'),
    normSquared: Math.max(...blurs.map((blur) => blur.normSquared)),
    kernels,
    onRgb: { forward: byChannel('forward'), adjoint: byChannel('adjoint') },
  }
}
