import { allocateSamples, depthOf, fullScale, type Kernel, type Raster } from '../../contract/raster'
import { engineFor } from '../engine/engine'
import { fftLength } from '../engine/fft'
import { Grid } from '../engine/grid'
import { createBlur } from '../operators/blur'
import { normalised } from '../operators/kernels'
import type { Camera, UnsharpMask } from './response'

/** In pixels. Any camera's sharpening is taken for an unsharp mask of this radius, which differs little under a blur. */
export const SHARPENING_RADIUS = 1.5
/** The inverse reaches so many radii, and has so many terms. */
const [REACH, TERMS] = [6, 24]

/** (1 + a·(1 − G))⁻¹ for the Gaussian G, as the series Σ qⁿGⁿ with q = a / (1 + a). */
export function inverseOf({ amount, radius }: UnsharpMask): Kernel {
  const reach = Math.ceil(REACH * radius)
  const side = 2 * reach + 1
  const values = new Float64Array(side * side)
  values[values.length >> 1] = 1
  for (let n = 1; n <= TERMS; n++) {
    const [share, twiceVariance] = [(amount / (1 + amount)) ** n, 2 * n * radius ** 2]
    const bell = Float64Array.from({ length: side }, (_, i) => Math.exp(-((i - reach) ** 2) / twiceVariance))
    const scale = share / bell.reduce((sum, value) => sum + value) ** 2
    for (let i = 0; i < values.length; i++) values[i] += scale * bell[i % side] * bell[Math.floor(i / side)]
  }
  return normalised(side, side, values)
}

/** The stored values as they were before the camera sharpened them. Integers get 16 bits, and what was clipped stays so. */
export function unsharpened(image: Raster, { sharpening, ceilings, white }: Camera): Raster {
  if (!sharpening) return image
  const { width, height, channels, data, alpha } = image
  const depth = depthOf(data) === 32 ? 32 : 16
  const out = allocateSamples(depth, data.length)
  const [scale, rounding] = [fullScale(out) / fullScale(data), depth === 32 ? 0 : 0.5]
  const kernel = inverseOf(sharpening)
  const engine = engineFor('f32')
  engine.scoped(() => {
    const grid = new Grid(engine, fftLength(width + kernel.width), fftLength(height + kernel.height), 1)
    const filter = createBlur(grid, kernel, 'periodic', 'fft')
    const [stored, shown, smooth, cover] = [0, 1, 2, 3].map(() => grid.allocate())
    const [values, shows, sums, covers] = [stored, shown, smooth, cover].map((plane) => engine.view(plane, grid.plane))
    // Only the pixels that show the scene are mixed.
    for (let y = 0; y < height; y++)
      for (let x = 0; x < width; x++) shows[y * grid.pitch + x] = alpha?.[y * width + x] === 0 ? 0 : 1
    filter.forward(cover, shown)
    for (let c = 0; c < channels; c++) {
      const ceiling = (ceilings[c] ?? Infinity) * white * fullScale(data)
      for (let y = 0; y < height; y++) {
        for (let x = 0, i = y * width * channels + c, at = y * grid.pitch; x < width; x++, i += channels, at++)
          values[at] = shows[at] * data[i]
      }
      filter.forward(smooth, stored)
      for (let y = 0; y < height; y++) {
        for (let x = 0, i = y * width * channels + c, at = y * grid.pitch; x < width; x++, i += channels, at++)
          out[i] = scale * (data[i] >= ceiling || shows[at] === 0 ? data[i] : sums[at] / covers[at]) + rounding
      }
    }
  })
  return { ...image, data: out }
}
