import type { Kernel } from '../../../contract/raster'
import { engineFor, type Engine } from '../../engine/engine'
import { Fft, fftLength } from '../../engine/fft'
import { extentOf } from '../kernel-shape'
import { Canvas } from '../candidates/canvas'
import type { Quadratic } from '../candidates/kernel-fit'
import { edgeMisfit, type Manner, type Tick } from '../candidates/shake'
import { offsetOf, sceneIn, sizeAt, spreadViews, type Pyramid } from '../pyramid'
import { solveInPlace } from '../spectrum/linear-system'
import { atRest, AXES, bent, kernelAt, LocalKernel, tapOf, type Offset, type Path } from './path'

/** The picture is cut into about this many cells, each small enough to have one kernel. */
const CELLS = 24
const LARGEST_CELL = 150
/** Around a cell, this many pixels and half a kernel are restored but not fitted to. */
const CONTEXT = 8
/** Levenberg's damping, as a share of the mean curvature, and the longest step of a mode in pixels. */
const DAMPING = 0.01
const LONGEST_STEP = 1.5
/** The edges follow the kernel part of the way, so a step falls short by about this factor. */
const STRIDE = 1.5

export type PathManner = Omit<Manner, 'floor' | 'steps'>

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i]
  return sum
}

/** The Hessian of a misfit times each of the kernels. */
function curvedBy(engine: Engine, { curvature }: Quadratic, kernels: Kernel[]): Float64Array[] {
  return engine.scoped(() => {
    const fft = new Fft(engine, fftLength(curvature.width), fftLength(curvature.height))
    const area = fft.width * fft.height
    const [hessian, spectrum, plane] = [
      fft.transferFunction(curvature),
      engine.allocate(fft.length),
      engine.allocate(area),
    ]
    const view = engine.view(plane, area)
    return kernels.map(({ width, height, values }) => {
      view.fill(0)
      for (let y = 0; y < height; y++) view.set(values.subarray(y * width, (y + 1) * width), y * fft.width)
      fft.forward(spectrum, plane)
      engine.simd.multiplySpectra(spectrum, spectrum, hessian, false, fft.length)
      fft.inverse(plane, spectrum)
      const curved = new Float64Array(values.length)
      for (let y = 0; y < height; y++) curved.set(view.subarray(y * fft.width, y * fft.width + width), y * width)
      return curved
    })
  })
}

/** The normal equations of a Gauss-Newton step in the amounts by which a path is bent. */
class Equations {
  private readonly count: number
  private readonly matrix: Float64Array
  private readonly descent: Float64Array

  constructor(private readonly path: Path) {
    this.count = AXES.length * path.modes.length
    this.matrix = new Float64Array(this.count ** 2)
    this.descent = new Float64Array(this.count)
  }

  /** Adds one cell. The height of its edges is not known, so the kernel's sum is left free. */
  add(engine: Engine, local: LocalKernel, offset: Offset, misfit: Quadratic): void {
    const { count, matrix, descent, path } = this
    const modes = path.modes.length
    const changes = [
      ...(['x', 'y'] as const).flatMap((axis) => path.modes.map((mode) => local.slope(mode, axis))),
      local.kernel(),
    ]
    const curved = curvedBy(engine, misfit, changes)
    const sum = changes.length - 1
    const shared = changes.map(({ values }) => dot(values, curved[sum]))
    const slopes = changes.map(({ values }) => dot(values, misfit.slope.values))

    // Each amount moves the taps along x and along y, by these factors.
    const rolled = tapOf({ x: 0, y: 0, turn: 1 }, path.radius, offset)
    const partsOf = (i: number): [number, number][] =>
      i < 2 * modes
        ? [[i, 1]]
        : [
            [i - 2 * modes, rolled.x],
            [i - modes, rolled.y],
          ]
    const products = changes.map(({ values }, p) =>
      curved.map((other, q) => (q > p ? 0 : dot(values, other) - (shared[p] * shared[q]) / shared[sum])),
    )
    for (let i = 0; i < count; i++) {
      for (const [p, a] of partsOf(i)) {
        descent[i] -= a * (slopes[p] - (shared[p] * slopes[sum]) / shared[sum])
        for (let j = 0; j < count; j++) {
          for (const [q, b] of partsOf(j)) matrix[i * count + j] += a * b * products[Math.max(p, q)][Math.min(p, q)]
        }
      }
    }
  }

  step(): Float64Array {
    const { count, matrix, descent } = this
    const trace = descent.reduce((sum, _, i) => sum + matrix[i * (count + 1)], 0)
    if (!(trace > 0)) return new Float64Array(count)
    for (let i = 0; i < count; i++) matrix[i * (count + 1)] += (DAMPING * trace) / count
    const step = solveInPlace(matrix, descent)
    const scale = Math.min(STRIDE, LONGEST_STEP / Math.max(...step.map(Math.abs)))
    return step.map((amount) => amount * scale || 0)
  }
}

/**
 * Alternates between the edges that each cell's own kernel implies and the one path that blurs all those edges into
 * the picture's. A cell of plain sky adds nothing to the sum, and gets its kernel from the others.
 */
export function fitPath(pyramid: Pyramid, level: number, path: Path, manner: PathManner, tick: Tick): Path {
  const engine = engineFor('f32')
  const { width, height } = sizeAt(pyramid.bounds, level)
  const corners = [-1, 1].flatMap((x) => [-1, 1].map((y) => ({ x: (x * width) / 2, y: (y * height) / 2 })))
  const longest = Math.max(...corners.map((corner) => extentOf(kernelAt(path, corner))))
  const context = CONTEXT + (longest >> 1)
  const cell = Math.min(LARGEST_CELL, Math.round(Math.sqrt((width * height) / CELLS)))
  const views = spreadViews(pyramid, level, cell + 2 * context, CELLS, 2 * context)

  return engine.scoped(() => {
    const margin = { width: longest + CONTEXT, height: longest + CONTEXT }
    const cells = views.map((view) => {
      const core = {
        x: context,
        y: context,
        width: view.rect.width - 2 * context,
        height: view.rect.height - 2 * context,
      }
      return { offset: offsetOf(pyramid, view), canvas: new Canvas(engine, sceneIn(view, manner), margin, core) }
    })
    for (let round = 0; round < manner.rounds; round++) {
      tick()
      const equations = new Equations(path)
      for (const { offset, canvas } of cells) {
        const local = new LocalKernel(path, offset, 1)
        const misfit = edgeMisfit(canvas, local.kernel(), manner)
        if (misfit) equations.add(engine, local, offset, misfit)
      }
      path = atRest(bent(path, equations.step()))
    }
    return path
  })
}
