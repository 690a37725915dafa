import type { Kernel } from '../../../contract/raster'
import type { Address, Engine } from '../../engine/engine'
import { Fft, fftLength } from '../../engine/fft'
import { cutAround, type Canvas } from './canvas'

/** Half a misfit as a function of the kernel, near a given one. */
export interface Quadratic {
  /** The gradient at the given kernel, tap by tap. */
  slope: Kernel
  /** The Hessian is convolution with this, which is twice the kernel's size. */
  curvature: Kernel
}

/**
 * ½‖mask·(k∗field − ∇b)‖². The curvature leaves the mask out, which overstates it and keeps steps safe. Of that, it is
 * the `share` that lies in the canvas's core: the rest would only slow the fit.
 */
export function misfitAround(canvas: Canvas, field: Address, kernel: Kernel, share = 1): Quadratic {
  const { engine, fft, area } = canvas
  const { simd } = engine
  return engine.scoped(() => {
    const transfer = fft.transferFunction(kernel)
    const [sharp, work, slope, curvature] = [canvas.spectrum(), canvas.spectrum(), canvas.spectrum(), canvas.spectrum()]
    const plane = canvas.plane()
    const observed = canvas.partsOf(canvas.gradients)
    canvas.partsOf(field).forEach((part, axis) => {
      fft.forward(sharp, part)
      simd.multiplySpectra(work, sharp, transfer, false, fft.length)
      fft.inverse(plane, work)
      simd.multiplyReals(plane, plane, canvas.mask, area)
      simd.combine(plane, 1, plane, -1, observed[axis], area)
      fft.forward(work, plane)
      simd.addCorrelation(slope, 1, work, sharp, fft.length)
      simd.addCorrelation(curvature, share, sharp, sharp, fft.length)
    })
    const around = (spectrum: Address, width: number, height: number): Kernel => {
      fft.inverse(plane, spectrum)
      return cutAround(engine, plane, canvas, { width, height })
    }
    return {
      slope: around(slope, kernel.width, kernel.height),
      curvature: around(curvature, 2 * kernel.width - 1, 2 * kernel.height - 1),
    }
  })
}

/** The curvature of one tap: the energy of the edges that the misfit was measured on. */
export const energyOf = ({ curvature: { values } }: Quadratic): number => values[values.length >> 1]

export function sumOf(misfits: Quadratic[]): Quadratic {
  const [slope, curvature] = (['slope', 'curvature'] as const).map((part) => ({
    ...misfits[0][part],
    values: misfits[0][part].values.map((_, i) => misfits.reduce((sum, misfit) => sum + misfit[part].values[i], 0)),
  }))
  return { slope, curvature }
}

/** Adds ½·weight·‖k‖², which spreads the light, and ½·smoothing·‖∇k‖², which keeps noise from speckling it. */
export function penalise({ slope, curvature }: Quadratic, kernel: Kernel, weight: number, smoothing: number): void {
  const { width, height, values } = kernel
  const at = (x: number, y: number): number => (x < 0 || y < 0 || x >= width || y >= height ? 0 : values[y * width + x])
  const own = weight + 4 * smoothing
  values.forEach((value, i) => {
    const [x, y] = [i % width, Math.floor(i / width)]
    slope.values[i] += own * value - smoothing * (at(x - 1, y) + at(x + 1, y) + at(x, y - 1) + at(x, y + 1))
  })
  const middle = curvature.values.length >> 1
  curvature.values[middle] += own
  for (const offset of [-1, 1, -curvature.width, curvature.width]) curvature.values[middle + offset] -= smoothing
}

/** The non-negative kernel that minimises the quadratic, by FISTA from `start`. Its sum is left free. */
export function minimise(engine: Engine, { slope, curvature }: Quadratic, start: Kernel, steps: number): Kernel {
  const { simd } = engine
  const { width, height } = start
  return engine.scoped(() => {
    const fft = new Fft(engine, fftLength(curvature.width), fftLength(curvature.height))
    const area = fft.width * fft.height
    const place = ({ values }: Kernel, outside: number): Address => {
      const address = engine.allocate(area)
      const view = engine.view(address, area).fill(outside)
      for (let y = 0; y < height; y++) view.set(values.subarray(y * width, (y + 1) * width), y * fft.width)
      return address
    }
    const hessian = fft.transferFunction(curvature)
    const [spectrum, curved] = [engine.allocate(fft.length), engine.allocate(area)]
    const [point, extrapolated] = [place(start, 0), place(start, 0)]
    // A huge slope outside the kernel's window holds the taps there at zero.
    const offset = place(slope, 1e20)
    const lipschitz = simd.largestGap(hessian, spectrum, fft.length)
    if (!(lipschitz > 0)) return start

    for (let k = 0; k < steps; k++) {
      fft.forward(spectrum, extrapolated)
      simd.multiplySpectra(spectrum, spectrum, hessian, false, fft.length)
      fft.inverse(curved, spectrum)
      if (k === 0) simd.combine(offset, 1, offset, -1, curved, area)
      simd.stepNonNegative(point, extrapolated, curved, offset, 1 / lipschitz, k / (k + 3), height * fft.width)
    }
    const view = engine.view(point, area)
    const values = new Float64Array(width * height)
    for (let y = 0; y < height; y++) values.set(view.subarray(y * fft.width, y * fft.width + width), y * width)
    return { width, height, values }
  })
}
