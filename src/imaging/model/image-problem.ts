import type { Problem } from '../../solver/problem'
import type { Address } from '../engine/engine'
import type { Grid } from '../engine/grid'
import type { Prior } from './prior'
import type { Sum, Term } from './term'

/** Half of ∇f_i(y) is `scale` times the image at `address`. */
interface Gradient {
  address: Address
  scale: number
}

/**
 * Any number of F_i = a sum of terms + a prior's g_i. A point is the variables x followed by each term's affine
 * image of them, so an iteration costs each operator and its adjoint once, whatever the method.
 */
export class ImageProblem implements Problem<Address> {
  readonly objectiveCount: number
  readonly lipschitz: number
  readonly epsilon: number
  private readonly terms: Term[]
  private readonly termGradients: Address[]
  private readonly termValues: Float64Array
  private readonly gradients: (Gradient | undefined)[]
  private readonly pointLength: number
  private readonly moved: Address

  /** `heed` is a plane, by which each pixel's step counts towards the stop. The variables must then be pixels. */
  constructor(
    private readonly grid: Grid,
    private readonly sums: Sum[],
    readonly prior: Prior,
    private readonly heed?: Address,
  ) {
    this.objectiveCount = sums.length
    this.epsilon = grid.engine.epsilon
    const curvatures = sums.map((sum) => sum.reduce((total, { term, scale }) => total + scale * term.curvature, 0))
    this.lipschitz = 2 * Math.max(...curvatures)
    this.terms = [...new Set(sums.flat().map(({ term }) => term))]
    this.termGradients = this.terms.map(() => grid.allocate())
    this.termValues = new Float64Array(this.terms.length)
    this.gradients = sums.map((sum) => {
      if (sum.length === 0) return undefined
      const address = sum.length === 1 ? this.gradientOf(sum[0].term) : grid.allocate()
      return { address, scale: sum.length === 1 ? sum[0].scale : 1 }
    })
    this.pointLength = grid.length * (1 + this.terms.length)
    this.moved = grid.allocate()
  }

  /** The point that stands for a picture. */
  pointFrom(picture: Address): Address {
    const point = this.createPoint()
    this.grid.engine.copy(point, picture, this.grid.length)
    this.prior.analyse(point)
    return point
  }

  createPoint(): Address {
    return this.grid.engine.allocate(this.pointLength)
  }

  copy(target: Address, source: Address): void {
    this.grid.engine.copy(target, source, this.pointLength)
  }

  interpolate(target: Address, from: Address, share: number, to: Address): void {
    this.grid.engine.simd.interpolate(target, from, share, to, this.pointLength)
  }

  smooth(point: Address, values: Float64Array): void {
    const picture = this.prior.pictureOf(point)
    for (let j = 0; j < this.terms.length; j++) {
      this.terms[j].map(this.imageOf(point, j), picture)
      this.termValues[j] = this.terms[j].value(this.imageOf(point, j))
    }
    this.addUp(values)
  }

  nonsmooth(point: Address, values: Float64Array): void {
    this.prior.values(point, values)
  }

  linearise(y: Address, values: Float64Array): void {
    for (let j = 0; j < this.terms.length; j++) {
      this.termValues[j] = this.terms[j].halfGradient(this.termGradients[j], this.imageOf(y, j))
      this.prior.analyse(this.termGradients[j])
    }
    this.addUp(values)
    for (let i = 0; i < this.objectiveCount; i++) {
      const gradient = this.gradients[i]
      if (gradient && this.sums[i].length > 1) this.addGradients(gradient.address, this.sums[i])
    }
    this.prior.nextIteration()
  }

  proximalStep(
    z: Address,
    y: Address,
    weights: Float64Array,
    ell: number,
    penalties: Float64Array,
    slopes?: Float64Array,
  ): void {
    const { engine, length } = this.grid
    const [first, ...others] = this.gradients
    if (first && others.every((other) => !other) && this.prior.proxAlong) {
      const scale = 2 * first.scale
      const slope = this.prior.proxAlong(z, y, (-weights[0] * scale) / ell, first.address, weights, ell, penalties)
      slopes?.fill(0).fill(scale * slope, 0, 1)
      return
    }
    let moved = y
    for (let i = 0; i < this.objectiveCount; i++) {
      const gradient = this.gradients[i]
      if (!gradient || weights[i] === 0) continue
      engine.simd.combine(this.moved, 1, moved, (-2 * weights[i] * gradient.scale) / ell, gradient.address, length)
      moved = this.moved
    }
    this.prior.prox(z, moved, weights, ell, penalties)
    for (let i = 0; slopes && i < this.objectiveCount; i++) {
      const gradient = this.gradients[i]
      slopes[i] = gradient ? 2 * gradient.scale * engine.simd.dotStep(gradient.address, z, y, length) : 0
    }
  }

  largestChange(z: Address, y: Address): number {
    const { grid, heed } = this
    const { simd } = grid.engine
    if (!heed) return simd.largestGap(z, y, grid.length)
    let largest = 0
    for (let c = 0; c < grid.channels; c++) {
      largest = Math.max(largest, simd.largestWeightedGap(grid.planeOf(z, c), grid.planeOf(y, c), heed, grid.plane))
    }
    return largest
  }

  squaredDistance(z: Address, y: Address): number {
    const { engine, length } = this.grid
    engine.simd.combine(this.moved, 1, z, -1, y, length)
    return engine.simd.dotStep(this.moved, z, y, length)
  }

  private imageOf(point: Address, termIndex: number): Address {
    return this.grid.engine.at(point, (termIndex + 1) * this.grid.length)
  }

  private gradientOf(term: Term): Address {
    return this.termGradients[this.terms.indexOf(term)]
  }

  private addUp(values: Float64Array): void {
    for (let i = 0; i < this.objectiveCount; i++) {
      values[i] = 0
      for (const { term, scale } of this.sums[i]) values[i] += scale * this.termValues[this.terms.indexOf(term)]
    }
  }

  private addGradients(out: Address, sum: Sum): void {
    const { engine, length } = this.grid
    for (let j = 1; j < sum.length; j++) {
      const soFar = j === 1 ? this.gradientOf(sum[0].term) : out
      engine.simd.combine(out, j === 1 ? sum[0].scale : 1, soFar, sum[j].scale, this.gradientOf(sum[j].term), length)
    }
  }
}
