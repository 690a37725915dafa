import type { Mask } from '../../contract/mask'
import type { Kernel } from '../../contract/raster'
import { OVERLAID } from '../camera/flaws/marks'
import type { Address, Reals } from '../engine/engine'
import { Fft } from '../engine/fft'
import { Grid } from '../engine/grid'
import { createBlur } from '../operators/blur'
import { buildKernel, concentrationOf } from '../operators/kernels'
import type { DataTerm, Observation } from './data-term'
import type { Frame } from './frame'
import { quantile } from '../camera/flaws/gauge'

/** Frequencies where |K|² is under this share of its mean hold nothing of the subject. */
const EMPTIED = 0.07
const NEIGHBOURHOOD = buildKernel({ type: 'gaussian', sigma: 3 })
/**
 * Detail at those frequencies is the background's from so many times what chance gives: so many variances of
 * the noise, and this share of all detail.
 */
const EVIDENCE = { noise: 4, times: [0.7, 2], share: 0.02 }
/** The noise's variance is at most so many times the energy that this share of the mask stays under. */
const QUIET = { share: 0.3, times: 2, least: 0.1 }
/** The background's texture has so many times the variance that shows at those frequencies. */
const TEXTURE = 5
/** Shares of a pixel's blur between which it passes from one kind to the other: on sharp background, and on the mask. */
const FADES = { background: [0.6, 0.95], mask: [0.1, 0.6] }
/** How far beyond the kernel's reach from the mask a pixel may change. */
export const SUBJECT_MARGIN = NEIGHBOURHOOD.width >> 1

const ramp = (value: number, [from, to]: number[]): number => Math.min(1, Math.max(0, (value - from) / (to - from)))

/**
 * A moving subject f, of opacity α, in front of a still background g shows as K(αf) + (1 − Kα)·g. That is the blur of
 * the sharp picture, K(αf + (1 − α)·g), plus about (1 − Kα)·(g − Kg): the background's own texture. So one layer is
 * solved for, with that texture as more noise, and the texture is then put back. No exact outline is needed.
 */
export class Subject {
  /** Planes: the share of a sample's variance that is texture, and how much of the restoration each pixel takes. */
  private readonly texture: Address
  private readonly share: Address

  /** Lowers the observation's trust where the background shows. */
  constructor(
    private readonly frame: Frame,
    { values, trust }: Observation,
    mask: Mask,
    kernel: Kernel,
    noise: number,
  ) {
    const { grid, picture } = frame
    const { engine, plane, channels } = grid
    this.texture = engine.allocate(plane)
    this.share = engine.allocate(plane)
    engine.scoped(() => {
      const single = new Grid(engine, grid.width, grid.height, 1)
      const view = (address: Address): Reals => engine.view(address, plane)
      const [blur, around] = [createBlur(single, kernel, 'periodic'), createBlur(single, NEIGHBOURHOOD, 'reflect')]
      const through = (operator: typeof blur, image: Address): Address => {
        const out = single.allocate()
        operator.forward(out, image)
        return out
      }
      const brightness = single.allocate()
      for (let c = 0; c < channels; c++) {
        engine.simd.combine(brightness, 1, brightness, 1 / Math.sqrt(channels), grid.planeOf(values, c), plane)
      }
      // The frame wraps around, and a step there would pass for sharp detail. Around the picture it is blurred away.
      for (let round = 0; round < 3; round++) {
        const soft = through(blur, through(around, brightness))
        const corner = picture.y * grid.pitch + picture.x
        engine.simd.copyRows(
          engine.at(soft, corner),
          grid.pitch,
          engine.at(brightness, corner),
          grid.pitch,
          picture.width,
          picture.height,
        )
        engine.copy(brightness, soft, plane)
      }
      /** The local mean square, in variances of the noise there. */
      const energyOf = (detail: Address): Address => {
        const [details, trusts] = [view(detail), view(grid.planeOf(trust, channels >> 1))]
        for (let i = 0; i < plane; i++) details[i] = ((details[i] * trusts[i]) / noise) ** 2
        return through(around, detail)
      }
      const lacking = (soft: Address): Address => {
        engine.simd.combine(soft, 1, brightness, -1, soft, plane)
        return energyOf(soft)
      }

      const marked = single.allocate()
      const marks = view(marked)
      for (let y = 0; y < grid.height; y++) {
        const row = Math.min(mask.height - 1, Math.max(0, y - picture.y)) * mask.width
        for (let x = 0; x < grid.width; x++) {
          marks[y * grid.pitch + x] = mask.data[row + Math.min(mask.width - 1, Math.max(0, x - picture.x))]
        }
      }
      const energies = [energyOf(emptiedPart(single, brightness, kernel)), lacking(through(blur, brightness))]
      const sharp = single.allocate()
      const [unexplained, detail, inside, isSharp, texture] = [...energies, marked, sharp, this.texture].map(view)
      // Sharp background inside the mask raises the measured noise, so the quieter part of the mask has a say.
      const quiet = quantile(
        unexplained.filter((energy, i) => i % 7 === 0 && inside[i] > 0 && energy > 0),
        QUIET.share,
      )
      const grain = Math.min(1, Math.max(QUIET.least, QUIET.times * quiet))
      for (let i = 0; i < plane; i++) {
        const chance = EVIDENCE.noise * grain + EVIDENCE.share * detail[i]
        isSharp[i] = ramp(unexplained[i] / chance, EVIDENCE.times)
        const variance = inside[i]
          ? isSharp[i] * TEXTURE * unexplained[i]
          : TEXTURE * Math.max(0, unexplained[i] - 1) + detail[i]
        texture[i] = variance / (1 + variance)
      }

      const covers = [sharp, marked].map((image) => through(around, through(blur, image)))
      // Allocating may have emptied the earlier views.
      const [onBackground, onMask, share, textures] = [...covers, this.share, this.texture].map(view)
      const trusts = engine.view(trust, grid.length)
      for (let i = 0; i < plane; i++) {
        share[i] = (1 - ramp(onBackground[i], FADES.background)) * ramp(onMask[i], FADES.mask)
        for (let c = 0; c < channels; c++) trusts[c * plane + i] *= Math.sqrt(1 - textures[i])
      }
    })
  }

  /** Turns the solved layer `u` into the picture, in RGB, at `out`. */
  compose(out: Address, u: Address, fit: DataTerm): void {
    const { grid } = this.frame
    const { engine, plane, length } = grid
    engine.scoped(() => {
      const blurred = grid.allocate()
      fit.blur.forward(blurred, u)
      fit.colours.toRgb(blurred, blurred)
      fit.colours.toRgb(out, u)
      const [result, explained, observed] = [out, blurred, fit.observation.values].map((image) =>
        engine.view(image, length),
      )
      const [texture, share] = [this.texture, this.share].map((address) => engine.view(address, plane))
      for (let i = 0; i < length; i++) {
        const restored = result[i] + texture[i % plane] * (observed[i] - explained[i])
        result[i] = observed[i] + share[i % plane] * (restored - observed[i])
      }
    })
  }

  /** `aside`, with the pixels that take nothing of the restoration marked to come back as they were. */
  untouched(aside?: Mask): Mask {
    const { grid, picture } = this.frame
    const { width, height } = picture
    const share = grid.engine.view(this.share, grid.plane)
    const data = aside?.data.slice() ?? new Uint8Array(width * height)
    for (let y = 0; y < height; y++) {
      const row = (picture.y + y) * grid.pitch + picture.x
      for (let x = 0; x < width; x++) if (share[row + x] === 0) data[y * width + x] = OVERLAID
    }
    return { width, height, data }
  }
}

/** What a plane holds at the frequencies that the kernel empties. */
function emptiedPart(grid: Grid, plane: Address, kernel: Kernel): Address {
  const { engine } = grid
  const out = grid.allocate()
  engine.scoped(() => {
    const fft = new Fft(engine, grid.width, grid.height)
    const [transfer, spectrum, divisor] = [
      fft.transferFunction(kernel),
      engine.allocate(fft.length),
      engine.allocate(fft.length),
    ]
    engine.simd.addCorrelation(divisor, 1 / (EMPTIED * concentrationOf(kernel)), transfer, transfer, fft.length)
    fft.addConstant(divisor, 1)
    fft.forward(spectrum, plane)
    engine.simd.divideSpectra(spectrum, spectrum, divisor, 0, fft.length)
    fft.inverse(out, spectrum)
  })
  return out
}
