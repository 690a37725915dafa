import type { Reals } from '../../engine/engine'
import { RINGS, SECTORS, type Bands } from './bands'

/** The power of a patch's gradient, frequency by frequency. */
export interface PowerSpectrum extends Bands {
  power: Float32Array
  /** Of the noise in the pixels. */
  variance: number
  /** Reals between a frequency's real and imaginary parts. */
  lanes: number
}

/** No dip is taken to be deeper than this share of the mean power. */
const DEEPEST_DIP = 0.005
/** A band's level is fitted to at most about this many of its frequencies. */
const MOST_FITTED = 128
/** In a sharp photograph the gradient's log power falls by this much from ring to ring. */
const NATURAL_TILT = 0.2

/** The level S in power ≈ (response + filled)·S + noise, by Whittle's likelihood, and the mean share of the power that is S's. */
function fitBand(
  spectrum: PowerSpectrum,
  response: Float32Array,
  filled: number,
  band: number,
): { level: number; share: number } {
  const { power, steepness, starts, variance } = spectrum
  const [from, to] = [starts[band], starts[band + 1]]
  const stride = 1 + 2 * Math.floor((to - from) / (2 * MOST_FITTED))
  let [powers, responses, count, shares] = [1e-20, 1e-20, 0, 0]
  for (let i = from; i < to; i += stride, count++) {
    powers += power[i]
    responses += response[i] + filled + 0.002
  }
  let level = powers / responses
  for (let pass = 0; pass < 2; pass++) {
    let ratios = (shares = 1e-3)
    for (let i = from; i < to; i += stride) {
      const signal = (response[i] + filled) * level
      const reciprocal = 1 / (signal + 2 * variance * steepness[i] + 1e-20)
      const share = signal * reciprocal
      shares += share
      ratios += share * power[i] * reciprocal
    }
    level *= ratios / shares
  }
  return { level, share: count > 0 ? shares / count : 0 }
}

/** Half the variance of the rings' log level about a sharp photograph's. A ring counts as far as it is above the noise. */
function tiltOf(fits: { level: number; share: number }[]): number {
  let [weights, sum, squares] = [1e-9, 0, 0]
  for (let ring = 0; ring < RINGS - 1; ring++) {
    let [weight, total] = [1e-9, 0]
    for (const { level, share } of fits.slice(ring * SECTORS, (ring + 1) * SECTORS)) {
      weight += share
      total += share * (Math.log(level) + NATURAL_TILT * ring)
    }
    weights += weight
    sum += total
    squares += (total * total) / weight
  }
  return (squares / weights - (sum / weights) ** 2) / 2
}

/**
 * Turns a kernel's transfer function, in place, into the conjugate of the filter that restores the patch and gives
 * every band the same power, as far as it is above the noise. `leak` is how far the patch's window fills the kernel's dips.
 */
export function makeWhitening(
  spectrum: PowerSpectrum,
  transfer: Reals,
  leak: number,
): { misfit: number; tilt: number } {
  const { places, steepness, starts, power, variance, lanes } = spectrum
  const response = new Float32Array(power.length)
  let floor = 0
  for (let i = 0; i < power.length; i++) {
    response[i] = transfer[places[i]] ** 2 + transfer[places[i] + lanes] ** 2
    floor += power[i]
  }
  floor = (floor * DEEPEST_DIP) / power.length + 1e-20

  let [misfit, weights] = [0, 0]
  const fits = Array.from({ length: RINGS * SECTORS }, (_, band) => {
    const [from, to] = [starts[band], starts[band + 1]]
    if (from === to) return { level: 1, share: 0 }
    let [responses, steep, powers] = [0, 0, 1e-30]
    for (let i = from; i < to; i++) {
      responses += response[i]
      steep += steepness[i]
      powers += power[i]
    }
    const filled = (leak * responses) / (to - from)
    const fit = fitBand(spectrum, response, filled, band)
    // Multiplying and taking few logarithms is several times faster than adding logarithms.
    let [sum, product, restored] = [0, 1, 1e-30]
    for (let i = from; i < to; i++) {
      const reciprocal = 1 / ((response[i] + filled) * fit.level + 2 * variance * steepness[i] + floor)
      sum += power[i] * reciprocal
      product *= reciprocal
      restored += response[i] * reciprocal * reciprocal * power[i]
      response[i] = reciprocal
      if ((i & 7) !== 7) continue
      sum -= Math.log(product)
      product = 1
    }
    // The finest detail counts for less: there noise, compression and aliasing are.
    const weight = 1 / (1 + steep / (to - from))
    misfit += weight * (sum - Math.log(product))
    weights += weight * (to - from)
    // A band's power owes nothing to the kernel, or one that smooths would gain by taking out noise.
    const clarity = Math.max(0, 1 - (2 * variance * steep) / powers)
    const gain = clarity * Math.sqrt((weight * (to - from)) / restored)
    for (let i = from; i < to; i++) {
      transfer[places[i]] *= gain * response[i]
      transfer[places[i] + lanes] *= gain * response[i]
    }
    return fit
  })
  return { misfit: misfit / weights, tilt: tiltOf(fits) }
}
