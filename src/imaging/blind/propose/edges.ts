import type { Kernel } from '../../../contract/raster'
import type { Address } from '../../engine/engine'
import type { Canvas } from './canvas'

/** The weight that ties the picture's gradients to their thresholded copy doubles until it reaches this. */
const TIGHTEST_COUPLING = 4

/**
 * Writes the strong gradients of the sharp picture u that minimises ‖k∗u − b‖² + cost·(number of non-zero gradients),
 * by half-quadratic splitting. Such a picture is all steps, so what separates it from b is the blur.
 */
export function predictEdges(canvas: Canvas, field: Address, kernel: Kernel, cost: number): void {
  const { engine, fft, area, observed } = canvas
  const { simd } = engine
  engine.scoped(() => {
    const transfer = fft.transferFunction(kernel)
    const [power, data, spectrum, work] = [canvas.spectrum(), canvas.spectrum(), canvas.spectrum(), canvas.spectrum()]
    const sharp = canvas.plane()
    simd.multiplySpectra(power, transfer, transfer, true, fft.length)
    fft.forward(data, observed)
    simd.multiplySpectra(data, data, transfer, true, fft.length)

    canvas.gradientOf(field, observed)
    for (let coupling = Math.min(2 * cost, 1); coupling < TIGHTEST_COUPLING; coupling *= 2) {
      simd.keepStrongGradients(field, cost / coupling, area)
      simd.wrappedGradientAdjoint(sharp, field, canvas.width, canvas.height)
      fft.forward(spectrum, sharp)
      simd.blendSpectra(spectrum, data, power, canvas.laplacian, coupling, fft.length)
      simd.multiplySpectra(work, spectrum, transfer, false, fft.length)
      fft.inverse(sharp, spectrum)
      canvas.gradientOf(field, sharp)
    }
    simd.keepStrongGradients(field, cost, area)

    // What lies around the scene is unknown: next time, take it to be what this picture predicts.
    fft.inverse(observed, work)
    canvas.pasteScene()
  })
}
