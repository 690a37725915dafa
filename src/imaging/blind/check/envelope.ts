import type { Kernel } from '../../../contract/raster'
import { spreadOf } from '../kernel-shape'

/** An envelope's lags fade as a Gaussian of this deviation, and are kept out to so many of them. */
export const fadeFor = (kernel: Kernel): number => Math.max(0.5, 0.7 * spreadOf(kernel))
export const FADE_REACH = 4

/** So many taps, spread evenly, stand for a large kernel. */
const MOST_TAPS = 400
/** A gradient's mean square over the square of its typical size, since a few edges hold most of it. */
const PEAKEDNESS = 8

/**
 * The autocorrelation that a blurred picture's gradient is expected to have, where none was measured. A sharp picture's
 * gradient is about white, so this is the kernel's own, faded so that its spectrum has no dips.
 */
export function expectedEnvelope(kernel: Kernel, contrast: number): Kernel {
  const deviation = fadeFor(kernel)
  const reachAlong = (side: number): number => Math.min(side >> 1, Math.ceil(FADE_REACH * deviation))
  const [across, down] = [reachAlong(kernel.width), reachAlong(kernel.height)]
  const [width, height] = [2 * across + 1, 2 * down + 1]
  const lags = new Float64Array(width * height)
  const taps = [...kernel.values.keys()].filter((index) => kernel.values[index] > 0)
  const stride = Math.ceil(taps.length / MOST_TAPS)
  for (const from of taps.filter((_, index) => index % stride === 0)) {
    for (const to of taps) {
      const x = (to % kernel.width) - (from % kernel.width)
      const y = Math.floor(to / kernel.width) - Math.floor(from / kernel.width)
      if (Math.abs(x) > across || Math.abs(y) > down) continue
      lags[(y + down) * width + x + across] += kernel.values[from] * kernel.values[to]
    }
  }
  const scale = (PEAKEDNESS * contrast ** 2) / lags[lags.length >> 1]
  const fadeAt = (index: number): number =>
    Math.exp(-(((index % width) - across) ** 2 + (Math.floor(index / width) - down) ** 2) / (2 * deviation ** 2))
  return { width, height, values: lags.map((lag, index) => scale * lag * fadeAt(index)) }
}
