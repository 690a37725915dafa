// A shot's kernel is fitted to the picture that the other shots restore. That picture is unsure at the frequencies which
// they lost, so those count for less. With two shots and no noise, this solves k₂∗b₁ = k₁∗b₂.
import type { Kernel, Size } from '../../contract/raster'
import { Canvas, cutAround } from '../blind/candidates/canvas'
import { energyOf, minimise, penalise, sumOf, type Quadratic } from '../blind/candidates/kernel-fit'
import { LEAST_ISLAND, type Tick } from '../blind/candidates/shake'
import { boundsOf, cleaned, localMeans, odd, peakOf, reframed } from '../blind/kernel-shape'
import { boxMean, fillHoles, medianOf, type Plane } from '../blind/plane'
import { engineFor, type Address, type Engine } from '../engine/engine'

export interface FittedShot {
  /** The same parts of the scene in every shot, with NaN where this one does not show them. */
  windows: Plane[]
  noise: number
  /** Left out, nothing is known of it but `extent`. */
  kernel?: Kernel
  /** What its own search found. It holds at the frequencies that the others say little of. */
  alone?: Kernel
  extent: number
  isFixed: boolean
}

const STEPS = 80
/** A sharp picture's gradient over the blurred one's, and how far off any kernel is taken to be, as in --kernel-error. */
const [SHARPER, KERNEL_ERROR] = [3, 0.15]
/** As shares of the curvature: what the kernel's roughness costs, and its distance from the one that was found alone. */
const [ROUGHNESS, DEPARTURE] = [0.003, 1.5]
/** Taps are dropped where their neighbourhood has less than this share of the peak's light. */
const FLOOR = 0.03
/** A misfit of so many times the usual one counts half: something has moved there. */
const OUTLIER = 3
/** In pixels: misfits are judged by such squares. */
const CELL = 5

/** One part of the scene in all shots, at the first one's brightness. Lives in the engine's current scope. */
class Window {
  readonly canvas: Canvas
  private readonly spectra: Address[]
  /** 1 where all shots are known, out to a kernel's reach. */
  private readonly known: Plane
  /** The variance of the sharp picture's gradient. */
  private readonly detail: number

  constructor(
    private readonly engine: Engine,
    planes: Plane[],
    reach: number,
  ) {
    const { width, height } = planes[0]
    const holes = new Float32Array(width * height)
    for (const { values } of planes) for (let i = 0; i < holes.length; i++) if (Number.isNaN(values[i])) holes[i] = 1
    holes.fill(1, 0, width).fill(1, -width)
    for (let i = width; i < holes.length; i += width) holes[i] = holes[i - 1] = 1
    const near = boxMean({ width, height, values: holes }, reach).values
    this.known = { width, height, values: near.map((share) => Number(share * (2 * reach + 1) ** 2 < 8)) }

    const first = fillHoles(planes[0]).values
    const states = new Uint8Array(first.length)
    const canvasOf = ({ values }: Plane): Canvas => {
      const brightness = { width, height, values: values.map((value, i) => (Number.isNaN(value) ? first[i] : value)) }
      return new Canvas(engine, { brightness, states, noise: 0 }, { width: 2 * reach, height: 2 * reach })
    }
    const canvas = (this.canvas = canvasOf(planes[0]))
    this.spectra = planes.map((plane) => {
      const spectrum = canvas.spectrum()
      engine.scoped(() => canvas.fft.forward(spectrum, canvasOf(plane).observed))
      return spectrum
    })
    const smooth = boxMean({ width, height, values: first }, 1).values
    const squares = smooth.reduce((sum, value, i) => sum + (i % width > 0 ? (value - smooth[i - 1]) ** 2 : 0), 1e-20)
    this.detail = (2 * SHARPER ** 2 * squares) / smooth.length
  }

  /** Half the weighted misfit of one shot, around its `kernel`. Shots with no kernel yet have no say. */
  misfitOf(index: number, kernel: Kernel, shots: FittedShot[]): Quadratic {
    const { engine, canvas } = this
    const { fft, area } = canvas
    return engine.scoped(() => {
      const [scene, gap] = this.whitened(index, kernel, shots)
      const [plane, weights, work] = [canvas.plane(), canvas.plane(), canvas.spectrum()]
      fft.inverse(plane, gap)
      this.weigh(weights, plane)
      engine.simd.multiplyReals(plane, plane, weights, area)
      fft.forward(work, plane)
      engine.simd.multiplySpectra(work, work, scene, true, fft.length)
      const around = (size: Size): Kernel => {
        fft.inverse(plane, work)
        return cutAround(engine, plane, canvas, size)
      }
      const slope = around(kernel)

      engine.copy(work, scene, fft.length)
      fft.inverse(plane, work)
      const energy = engine.simd.dot(plane, plane, area)
      engine.simd.multiplyReals(weights, weights, plane, area)
      // A little more than the share that counts, so that steps stay safe.
      const share = Math.min(1, (1.15 * engine.simd.dot(weights, plane, area)) / energy || 0)
      engine.clear(work, fft.length)
      engine.simd.addCorrelation(work, share, scene, scene, fft.length)
      return { slope, curvature: around({ width: 2 * kernel.width - 1, height: 2 * kernel.height - 1 }) }
    })
  }

  /** Spectra: the others' picture, and what it leaves of the shot under `kernel`, over the deviation that is expected. */
  private whitened(index: number, kernel: Kernel, shots: FittedShot[]): Address[] {
    const { engine, canvas, detail } = this
    const { fft } = canvas
    const { lanes, length } = fft
    const [scene, gap, sureness, envelope, transfer] = [0, 1, 2, 3, 4].map(() => canvas.spectrum())
    const others = shots.filter((shot, j) => j !== index && shot.kernel)
    for (const other of others) {
      fft.transferFunction(other.kernel!, transfer)
      engine.simd.addCorrelation(scene, other.noise ** -2, this.spectra[shots.indexOf(other)], transfer, length)
      engine.simd.addCorrelation(sureness, other.noise ** -2, transfer, transfer, length)
      engine.simd.addCorrelation(envelope, 1 / others.length, transfer, transfer, length)
    }
    fft.transferFunction(kernel, transfer)
    const [u, r, sure, passed, k, b, steepness] = [
      ...[scene, gap, sureness, envelope, transfer],
      ...[this.spectra[index], canvas.laplacian],
    ].map((spectrum) => engine.view(spectrum, length))
    const isKnown = shots[index].kernel !== undefined
    const variance = shots[index].noise ** 2
    for (let start = 0; start < length; start += 2 * lanes) {
      for (let re = start, im = start + lanes; re < start + lanes; re++, im++) {
        const power = detail / (steepness[re] + 1e-9)
        const doubt = 1 / (sure[re] + 1 / power)
        const own = isKnown ? k[re] * k[re] + k[im] * k[im] : passed[re]
        const weight = 1 / Math.sqrt(variance + own * doubt + (KERNEL_ERROR ** 2 * power * (own + passed[re])) / 2)
        u[re] *= weight * doubt
        u[im] *= weight * doubt
        r[re] = k[re] * u[re] - k[im] * u[im] - weight * b[re]
        r[im] = k[re] * u[im] + k[im] * u[re] - weight * b[im]
      }
    }
    return [scene, gap]
  }

  /** Writes how much each pixel counts, given the misfit there. */
  private weigh(out: Address, misfit: Address): void {
    const { engine, canvas, known } = this
    const [weights, gaps] = [out, misfit].map((plane) => engine.view(plane, canvas.area))
    const [width, height] = [known.width, known.height].map((side) => Math.ceil(side / CELL))
    const squares = new Float32Array(width * height)
    const eachKnown = (visit: (pixel: number, cell: number) => void): void => {
      for (let y = 0; y < known.height; y++) {
        for (let x = 0; x < known.width; x++)
          if (known.values[y * known.width + x] > 0)
            visit(y * canvas.width + x, ((y / CELL) | 0) * width + ((x / CELL) | 0))
      }
    }
    eachKnown((pixel, cell) => (squares[cell] += gaps[pixel] * gaps[pixel]))
    const { values } = boxMean({ width, height, values: squares }, 1)
    const usual = medianOf(values.filter((_, i) => i % 3 === 0 && squares[i] > 0)) + 1e-20
    const shares = values.map((square) => 1 / (1 + (square / usual / OUTLIER ** 2) ** 2))
    eachKnown((pixel, cell) => (weights[pixel] = shares[cell]))
  }
}

/** A kernel about the same centre, in a window that leaves it room to grow. */
function inWindow({ kernel, extent }: FittedShot, largest: number): Kernel {
  const sideFor = (used: number): number => odd(Math.min(largest, 1.2 * used + 12))
  if (!kernel)
    return { width: sideFor(extent), height: sideFor(extent), values: new Float64Array(sideFor(extent) ** 2) }
  const [centre, bounds] = [{ x: kernel.width >> 1, y: kernel.height >> 1 }, boundsOf(kernel)]
  const width = sideFor(bounds.width + 2 * Math.abs(bounds.x - centre.x))
  return reframed(kernel, centre, { width, height: sideFor(bounds.height + 2 * Math.abs(bounds.y - centre.y)) })
}

function departureOf(kernel: Kernel, from: Kernel): Kernel {
  const { values } = reframed(from, { x: from.width >> 1, y: from.height >> 1 }, kernel)
  return { ...kernel, values: kernel.values.map((value, i) => value - values[i]) }
}

function cleared(kernel: Kernel): Kernel {
  const light = localMeans(kernel)
  const least = FLOOR * peakOf(light)
  const values = kernel.values.map((value, i) => (light.values[i] < least ? 0 : value))
  return cleaned({ ...kernel, values }, 0, LEAST_ISLAND)
}

/** The windows at the first shot's brightness, by the means of what both show. */
function matched(shot: FittedShot, first: FittedShot): FittedShot {
  let own = 1e-20
  let wanted = 1e-20
  for (const [w, { values }] of shot.windows.entries()) {
    const firsts = first.windows[w].values
    for (let i = 0; i < values.length; i++) {
      if (Number.isNaN(values[i] + firsts[i])) continue
      own += Math.abs(values[i])
      wanted += Math.abs(firsts[i])
    }
  }
  const windows = shot.windows.map((plane) => ({
    ...plane,
    values: plane.values.map((value) => (value * wanted) / own),
  }))
  return { ...shot, windows, noise: (shot.noise * wanted) / own }
}

/** Every shot's kernel, each fitted in turn with the help of the others. At least one must have a kernel to start from. */
export function fitJointly(given: FittedShot[], rounds: number, tick: Tick): Kernel[] {
  const shots = given.map((shot) => matched(shot, given[0]))
  const { width, height } = shots[0].windows[0]
  const largest = Math.min(width, height) / 3
  const reach = Math.ceil(Math.min(largest, Math.max(...shots.map(({ extent }) => extent))) / 2) + 2
  const engine = engineFor('f32')
  return engine.scoped(() => {
    const windows = shots[0].windows.map(
      (_, w) =>
        new Window(
          engine,
          shots.map((shot) => shot.windows[w]),
          reach,
        ),
    )
    const order = [...shots.keys()].filter((i) => !shots[i].isFixed)
    order.sort((a, b) => Number(!!shots[a].kernel) - Number(!!shots[b].kernel) || shots[b].extent - shots[a].extent)
    for (let round = 0; round < rounds; round++) {
      for (const index of order) {
        tick()
        const start = inWindow(shots[index], largest)
        const misfit = sumOf(windows.map((window) => window.misfitOf(index, start, shots)))
        const energy = energyOf(misfit)
        penalise(misfit, start, 0, ROUGHNESS * energy)
        const { alone } = shots[index]
        if (alone) penalise(misfit, departureOf(start, alone), DEPARTURE * energy, 0)
        shots[index].kernel = cleared(minimise(engine, misfit, start, STEPS))
      }
    }
    return shots.map(({ kernel }) => kernel!)
  })
}
