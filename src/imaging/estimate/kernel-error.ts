import { cropRaster, type Kernel, type Raster } from '../../contract/raster'
import { luminance } from '../colour'
import { engineFor, type Address } from '../engine'
import { LAPLACIAN } from '../kernels'
import { odd, spreadOf } from './kernel-shape'
import { fillHoles } from './plane'
import { chooseRegion } from './region'
import { SpectrumWindow } from './spectrum-window'

export interface KernelFit {
  /** How far the kernel's transfer function is off, as a share of its size at nearby frequencies. */
  error: number
  /** The autocorrelation of the picture's gradient without its noise, faded so that its spectrum has no dips. */
  envelope: Kernel
}

/** The window is this many kernels wide, within these pixels: a narrower one would fill the dips by itself. */
const WINDOW = { kernels: 12, least: 256, most: 1024, fade: 0.25 }
const LARGEST_REGION = 1280
/** Lags fade as a Gaussian of this share of the kernel's RMS radius, and are kept out to this many deviations. */
const FADE = { share: 0.7, least: 0.5, reach: 4 }
/** A dip is where |K|² is under this share of its local mean. It tells something where the picture is this far over the noise. */
const DIP = { depth: 0.15, signalToNoise: 3 }
const ERRORS = [0, 0.02, 0.03, 0.05, 0.07, 0.1, 0.14, 0.2, 0.3]
/** In nats: what any error must explain better than none. */
const LEAST_EVIDENCE = 3
/** Tails as heavy as a Lomax law of this shape keep the peaks of a regular pattern from ruling the fit. */
const TAIL = 6
const LEAST_SIDE = 32
/** In a picture fewer kernels wide, the subject fills the dips as much as a wrong kernel does. */
const LEAST_KERNELS = 6

function windowFor({ width, height }: Kernel): number {
  return Math.min(WINDOW.most, Math.max(WINDOW.least, WINDOW.kernels * Math.max(width, height)))
}

/** The part of an image that a kernel is held against. */
export function partToFit(image: Raster, kernel: Kernel): Raster {
  const side = Math.min(LARGEST_REGION, 2 * windowFor(kernel))
  return cropRaster(image, chooseRegion(image, { ...image, x: 0, y: 0 }, side))
}

/** The power found at a dip, and the parts of what is expected there. */
interface Dip {
  power: number
  /** The picture's power at nearby frequencies, and the share of it that the kernel lets through here. */
  level: number
  depth: number
  noise: number
}

function likeliestError(dips: Dip[], windows: number): number {
  const misfits = ERRORS.map((error) => {
    let sum = 0
    for (const { power, level, depth, noise } of dips) {
      const expected = level * (depth + error * error) + noise
      sum += Math.log(expected) + (TAIL + 1) * Math.log1p(power / expected / TAIL)
    }
    return windows * sum + (error > 0 ? LEAST_EVIDENCE : 0)
  })
  return ERRORS[Math.max(0, misfits.indexOf(Math.min(...misfits)))]
}

/**
 * A kernel wipes out some frequencies. If it is the true one, the picture holds only noise there; whatever more it
 * holds measures how wrong the kernel is. Undefined if the picture is too small to tell.
 */
export function fitOfKernel(part: Raster, kernel: Kernel, noise: number, linear: boolean): KernelFit | undefined {
  const { width, height } = part
  if (Math.min(width, height) < LEAST_SIDE) return undefined
  const picture = fillHoles({ width, height, values: luminance(part, linear) })
  const engine = engineFor('f32')
  return engine.scoped(() => {
    const window = new SpectrumWindow(engine, picture, { side: windowFor(kernel), fade: WINDOW.fade })
    const { fft } = window
    const deviation = Math.max(FADE.least, FADE.share * spreadOf(kernel))
    const sideWithin = (length: number): number => Math.min(length - 1, odd(2 * FADE.reach * deviation))
    const size = { width: sideWithin(fft.width), height: sideWithin(fft.height) }
    const work = engine.allocate(fft.length)
    const fadedLags = (spectrum: Address): Kernel => {
      engine.copy(work, spectrum, fft.length)
      const lags = window.lagsOf(work, size)
      const fadeAt = (index: number, length: number): number =>
        Math.exp(-(((index - (length >> 1)) / deviation) ** 2) / 2)
      const faded = (value: number, i: number): number =>
        value * fadeAt(i % size.width, size.width) * fadeAt(Math.floor(i / size.width), size.height)
      return { ...size, values: lags.values.map(faded) }
    }

    const power = window.gradientPower()
    const white = fft.transferFunction(LAPLACIAN)
    engine.simd.combine(work, 1, power, -noise * noise, white, fft.length)
    const envelope = fadedLags(work)
    const response = engine.allocate(fft.length)
    window.respond(response, kernel)
    const spectra = [power, white, response, fft.transferFunction(envelope), fft.transferFunction(fadedLags(response))]

    const [powers, whites, responses, levels, means] = spectra.map((spectrum) => engine.view(spectrum, fft.length))
    const dips: Dip[] = []
    for (let fy = 0; fy < fft.height / 2; fy++) {
      for (let i = fft.indexOf(0, fy), end = fft.indexOf(fft.width, fy); i < end; i += 2 * fft.lanes) {
        const floor = noise * noise * whites[i]
        if (responses[i] >= DIP.depth * means[i] || means[i] <= 0 || levels[i] <= DIP.signalToNoise * floor) continue
        dips.push({ power: powers[i], level: levels[i], depth: Math.max(0, responses[i]) / means[i], noise: floor })
      }
    }
    const tells = width >= LEAST_KERNELS * kernel.width && height >= LEAST_KERNELS * kernel.height
    const windows = Math.max(1, (width * height) / (fft.width * fft.height))
    return { error: tells ? likeliestError(dips, windows) : 0, envelope }
  })
}
