import type { Kernel, Raster } from '../../../contract/raster'
import { hasStreaks } from '../../camera/light'
import type { Camera } from '../../camera/response'
import { ordinaryPart, sceneLight } from '../../camera/scene-light'
import { unsharpened } from '../../camera/sharpening'
import { quantile } from '../../camera/flaws/gauge'
import { engineFor, type Address } from '../../engine/engine'
import { LAPLACIAN } from '../../operators/kernels'
import { roundingNoise } from '../../camera/noise'
import { windowFor } from '../../camera/sample'
import { FADE_REACH, fadeFor } from './envelope'
import { fillingOf, readDips, type Dip, type DipFindings } from './dips'
import { withHighlights } from './highlights'
import { odd } from '../kernel-shape'
import { fillHoles, type Plane } from '../plane'
import { SpectrumWindow } from '../spectrum/spectrum-window'

export interface CheckRequest {
  /** From `rectToCheck`. */
  part: Raster
  kernel: Kernel
  noise: number
  /** The noise was measured, not given, so it may be corrected. */
  measured: boolean
  /** Where it was given: what was measured. The envelope goes by that, so that a report repeats its run. */
  surveyed?: number
  camera: Camera
}

export interface KernelCheck extends DipFindings {
  /** The autocorrelation of the picture's gradient without its noise, faded so that its spectrum has no dips. */
  envelope: Kernel
}

/** The share of the window, at each end, over which it fades. */
const TAPER = 0.25
/** A dip is where |K|² is under this share of its local mean. */
const DIP_DEPTH = 0.15
/** A curve is judged by the dips that stand furthest above the noise. */
const CLEAREST = { share: 0.02, least: 300 }
/** What is left of clipped streaks fills the dips of the true kernel too, so no more error than this is read from them. */
const STREAKED_ERROR = 0.07
const LEAST_SIDE = 32
/** In a picture fewer kernels wide, the subject fills the dips as much as a wrong kernel does. */
const LEAST_KERNELS = 6

interface Spectrum {
  /** In an order that depends on the kernel and the size alone. */
  dips: Dip[]
  /** How many windows the powers are means of. */
  windows: number
  envelope(noise: number): Kernel
}

/** Has `read` see a picture's spectrum at the dips of a kernel. */
function readSpectrum<T>(holed: Plane, kernel: Kernel, read: (spectrum: Spectrum) => T): T {
  const { width, height } = holed
  const picture = fillHoles(holed)
  const engine = engineFor('f32')
  return engine.scoped(() => {
    const window = new SpectrumWindow(engine, picture, { side: windowFor(kernel), fade: TAPER })
    const { fft } = window
    const deviation = fadeFor(kernel)
    const sideWithin = (length: number): number => Math.min(length - 1, odd(2 * FADE_REACH * deviation))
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

    const smoothed = (spectrum: Address): Address => fft.transferFunction(fadedLags(spectrum))

    const [power, white, response] = [
      window.gradientPower(),
      fft.transferFunction(LAPLACIAN),
      engine.allocate(fft.length),
    ]
    window.respond(response, kernel)
    const spectra = [power, smoothed(power), response, smoothed(response), white]
    const [powers, levels, responses, means, whites] = spectra.map((spectrum) => engine.view(spectrum, fft.length))
    const dips: Dip[] = []
    const tells = width >= LEAST_KERNELS * kernel.width && height >= LEAST_KERNELS * kernel.height
    for (let fy = 0; tells && fy < fft.height / 2; fy++) {
      for (let i = fft.indexOf(0, fy), end = fft.indexOf(fft.width, fy); i < end; i += 2 * fft.lanes) {
        if (!(means[i] > 0 && responses[i] < DIP_DEPTH * means[i])) continue
        dips.push({ power: powers[i], level: levels[i], depth: Math.max(0, responses[i]) / means[i], white: whites[i] })
      }
    }
    const windows = Math.max(1, (width * height) / (fft.width * fft.height))
    const envelope = (noise: number): Kernel => {
      engine.simd.combine(power, 1, power, -(noise ** 2), white, fft.length)
      return fadedLags(power)
    }
    return read({ dips, windows, envelope })
  })
}

/** Holds a kernel against the picture's spectrum. Undefined if the picture is too small for one. */
export function checkKernel(request: CheckRequest): KernelCheck | undefined {
  const { part, kernel, noise, measured, surveyed = noise, camera } = request
  const { width, height } = part
  if (Math.min(width, height) < LEAST_SIDE) return undefined
  const { values, gain } = sceneLight(unsharpened(part, camera), ordinaryPart(part, camera), camera)
  const light = withHighlights({ width, height, values }, part, camera, kernel)
  return readSpectrum(light, kernel, ({ dips, windows, envelope }) => {
    const own = readDips(dips, windows, gain * surveyed, gain * roundingNoise(part))
    const reading = measured ? own : readDips(dips, windows, gain * noise)
    const error = Math.min(reading.error, hasStreaks(part, camera) ? STREAKED_ERROR : Infinity)
    return { ...reading, error, noise: reading.noise / gain, envelope: envelope(own.noise) }
  })
}

/**
 * How full a kernel's dips are under each camera. The blur emptied them in the light that it acted on, and any other
 * curve spills the picture's edges into them. Zero for all if the picture is too small to tell.
 */
export function fillingsUnder(cameras: Camera[], part: Raster, kernel: Kernel, noise: number): number[] {
  const { width, height } = part
  if (Math.min(width, height) < LEAST_SIDE) return cameras.map(() => 0)
  const ordinary = ordinaryPart(part, cameras[0])
  const plain = unsharpened(part, cameras[0])
  const readings = cameras.map((camera) => {
    const { values, gain } = sceneLight(plain, ordinary, camera)
    return { dips: readSpectrum({ width, height, values }, kernel, ({ dips }) => dips), gain }
  })
  const clarities = readings[readings.length >> 1].dips.map(({ level, white }) => level / white)
  const least = quantile(clarities, 1 - Math.min(1, Math.max(CLEAREST.share, CLEAREST.least / clarities.length)))
  const isClear = (_: Dip, i: number): boolean => clarities[i] >= least
  return readings.map(({ dips, gain }) => fillingOf(dips.filter(isClear), gain * noise))
}
