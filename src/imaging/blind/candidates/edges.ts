import type { Kernel } from '../../../contract/raster'
import type { Address } from '../../engine/engine'
import type { Canvas } from './canvas'

/** The weight that ties the picture's gradients to their thresholded copy grows until it reaches this. */
const TIGHTEST_COUPLING = 4
/** On paper, what a pixel of ink costs and how it is tied to its thresholded copy, as shares of the same for an edge. */
const INK = { cost: 2.25, coupling: 0.25 }

export interface EdgeModel {
  /** What a non-zero gradient costs. */
  cost: number
  /** The factor by which the coupling grows: less is slower and finer. */
  pace: number
  /** For print: the brightness that no pixel exceeds, and that most pixels have. */
  paper?: number
}

/**
 * Writes the strong gradients of the sharp picture u that minimises ‖k∗u − b‖² + cost·(number of non-zero gradients),
 * by half-quadratic splitting. Such a picture is all steps, so what separates it from b is the blur.
 */
export function predictEdges(canvas: Canvas, field: Address, kernel: Kernel, { cost, pace, paper }: EdgeModel): void {
  const { engine, fft, area, observed } = canvas
  const { simd } = engine
  engine.scoped(() => {
    const transfer = fft.transferFunction(kernel)
    const [power, data, spectrum, work] = [canvas.spectrum(), canvas.spectrum(), canvas.spectrum(), canvas.spectrum()]
    const [sharp, pull] = [canvas.plane(), canvas.plane()]
    const inked = paper === undefined ? 0 : INK.coupling
    simd.multiplySpectra(power, transfer, transfer, true, fft.length)
    fft.forward(data, observed)
    simd.multiplySpectra(data, data, transfer, true, fft.length)

    engine.copy(sharp, observed, area)
    canvas.gradientOf(field, observed)
    for (let coupling = Math.min(2 * cost, 1); coupling < TIGHTEST_COUPLING; coupling *= pace) {
      simd.keepStrongGradients(field, cost / coupling, area)
      simd.wrappedGradientAdjoint(pull, field, canvas.width, canvas.height)
      const faintest = Math.sqrt((INK.cost * cost) / (INK.coupling * coupling))
      if (paper !== undefined) simd.addOnPaper(pull, inked, sharp, paper, faintest, area)
      fft.forward(spectrum, pull)
      simd.blendSpectra(spectrum, data, power, canvas.laplacian, inked, coupling, fft.length)
      if (coupling * pace >= TIGHTEST_COUPLING) simd.multiplySpectra(work, spectrum, transfer, false, fft.length)
      fft.inverse(sharp, spectrum)
      canvas.gradientOf(field, sharp)
    }
    simd.keepStrongGradients(field, cost, area)

    // Around the scene and in its highlights, take the blurred picture to be what this one predicts, next time.
    fft.inverse(sharp, work)
    canvas.complete(sharp)
  })
}
