import type { Reals } from '../../engine/engine'
import { RINGS, SECTORS, type Bands } from './bands'

/** The power of a patch's gradient, frequency by frequency. */
export interface PowerSpectrum extends Bands {
  power: Float32Array
  meanPower: number
  /** Of the noise in the pixels. */
  variance: number
  /** Reals between a frequency's real and imaginary parts. */
  lanes: number
}

interface Filtering {
  transfer: Reals
  /** |K|², in the order of the bands. */
  response: Float32Array
  /** The least power expected anywhere. */
  floor: number
}

interface Band {
  from: number
  to: number
  /** What the window adds to the kernel's response. */
  filled: number
  /** The finest detail counts for less: there noise, compression and aliasing are. */
  weight: number
  /** The share of its power that is not noise. */
  clarity: number
}

interface Fit {
  level: number
  share: number
}

/** No dip is taken to be deeper than this share of the mean power. */
const DEEPEST_DIP = 0.005
/** A band's level is fitted to at most about this many of its frequencies. */
const MOST_FITTED = 128
/** In a sharp photograph the gradient's log power falls by this much from ring to ring. */
const NATURAL_TILT = 0.2

/** The level S in power ≈ (response + filled)·S + noise, by Whittle's likelihood, and the mean share of the power that is S's. */
function fitBand(spectrum: PowerSpectrum, response: Float32Array, { from, to, filled }: Band): Fit {
  const { power, steepness, variance } = spectrum
  const stride = 1 + 2 * Math.floor((to - from) / (2 * MOST_FITTED))
  let powers = 1e-20
  let responses = 1e-20
  let count = 0
  let shares = 0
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
function tiltOf(fits: Fit[]): number {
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

/** Scales a band's part of `transfer`, and returns the band's misfit: Whittle's, summed over its frequencies. */
function whitenBand(spectrum: PowerSpectrum, { response, transfer, floor }: Filtering, band: Band, fit: Fit): number {
  const { places, steepness, power, variance, lanes } = spectrum
  const { from, to } = band
  const least = band.filled * fit.level + floor
  // Multiplying and taking few logarithms is several times faster than adding logarithms.
  let sum = 0
  let product = 1
  let restored = 1e-30
  for (let i = from; i < to; i++) {
    const reciprocal = 1 / (response[i] * fit.level + 2 * variance * steepness[i] + least)
    sum += power[i] * reciprocal
    product *= reciprocal
    restored += response[i] * reciprocal * reciprocal * power[i]
    response[i] = reciprocal
    if ((i & 7) !== 7) continue
    sum -= Math.log(product)
    product = 1
  }
  // A band's power owes nothing to the kernel, or one that smooths would gain by taking out noise.
  const gain = band.clarity * Math.sqrt((band.weight * (to - from)) / restored)
  for (let i = from; i < to; i++) {
    transfer[places[i]] *= gain * response[i]
    transfer[places[i] + lanes] *= gain * response[i]
  }
  return sum - Math.log(product)
}

function measureBand(spectrum: PowerSpectrum, { response, transfer }: Filtering, index: number, leak: number): Band {
  const { places, steepness, starts, power, variance, lanes } = spectrum
  const [from, to] = [starts[index], starts[index + 1]]
  let responses = 0
  let steep = 0
  let powers = 1e-30
  for (let i = from; i < to; i++) {
    const real = transfer[places[i]]
    const imaginary = transfer[places[i] + lanes]
    responses += response[i] = real * real + imaginary * imaginary
    steep += steepness[i]
    powers += power[i]
  }
  const count = Math.max(1, to - from)
  const clarity = Math.max(0, 1 - (2 * variance * steep) / powers)
  return { from, to, filled: (leak * responses) / count, weight: 1 / (1 + steep / count), clarity }
}

/**
 * Turns a kernel's transfer function, in place, into the conjugate of the filter that restores the patch and gives
 * every band the same power, as far as it is above the noise. `leak` is how far the patch's window fills the dips.
 */
export function makeWhitening(
  spectrum: PowerSpectrum,
  transfer: Reals,
  leak: number,
): { misfit: number; tilt: number } {
  const filtering = {
    transfer,
    response: new Float32Array(spectrum.power.length),
    floor: DEEPEST_DIP * spectrum.meanPower + 1e-20,
  }
  const fits: Fit[] = []
  let [misfit, weights] = [0, 0]
  for (let index = 0; index < RINGS * SECTORS; index++) {
    const band = measureBand(spectrum, filtering, index, leak)
    fits.push(fitBand(spectrum, filtering.response, band))
    misfit += band.weight * whitenBand(spectrum, filtering, band, fits[index])
    weights += band.weight * (band.to - band.from)
  }
  return { misfit: misfit / weights, tilt: tiltOf(fits) }
}
