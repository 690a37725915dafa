import type { Address } from '../engine/engine'
import type { Grid } from '../engine/grid'
import type { Term } from './term'

/** Patches are compared by surroundings of this side, so no smaller image has any. */
export const WINDOW_SIDE = 8
const PATCH_SIDE = 4
const GROUP_SIZE = 8
const COEFFICIENTS = GROUP_SIZE * PATCH_SIDE * PATCH_SIDE
/** Pixels between the patches that start a group, and how far their likes are sought. */
const STRIDE = 2
const SEARCH_RADIUS = 4
const EVENING_ROUNDS = 2
/** How much a coefficient's neighbours add to its energy, and how fast its weight falls once that is large. */
const SPREAD = 0.15
const STEEPNESS = 0.03

/** Every displacement within the radius. Near ones come first: they tend to match, and then fewer later ones get in. */
const SHIFTS = Array.from({ length: (2 * SEARCH_RADIUS + 1) ** 2 }, (_, i) => [
  (i % (2 * SEARCH_RADIUS + 1)) - SEARCH_RADIUS,
  Math.floor(i / (2 * SEARCH_RADIUS + 1)) - SEARCH_RADIUS,
])
  .filter(([dx, dy]) => Math.hypot(dx, dy) >= 1 && Math.hypot(dx, dy) < SEARCH_RADIUS + 0.5)
  .sort((a, b) => Math.hypot(...a) - Math.hypot(...b))

/** Positions `STRIDE` apart, from `phase` on, with the first and the last possible among them. */
function positions(length: number, phase: number): number[] {
  const last = length - PATCH_SIDE
  const inner = Array.from({ length: Math.max(0, Math.ceil((last - phase) / STRIDE)) }, (_, i) => phase + i * STRIDE)
  return [...new Set([0, ...inner, last])]
}

/**
 * uᵀQu = Σ weight · (Φu)², where Φ takes the 3-D DCT of groups of similar patches. A coefficient that is large in the
 * pilot picture gets a small weight, so the term holds down what the pilot lacks and spares its edges and textures.
 * Groups are found on the first channel and serve all.
 */
export class PatchTerm implements Term {
  readonly curvature: number
  private readonly count: number
  private readonly groups: Address
  private readonly weights: Address[] = []
  private readonly scratch: Address

  /** A coefficient of the pilot as large as its channel's floor has half the weight of one that is zero. */
  constructor(
    private readonly grid: Grid,
    pilot: Address,
    floors: number[],
    phase: number,
  ) {
    const { engine, pitch, width, height } = grid
    const [columns, rows] = [positions(width, phase % STRIDE), positions(height, phase % STRIDE)]
    this.count = columns.length * rows.length
    this.scratch = engine.allocate(3 * COEFFICIENTS)
    this.groups = engine.allocateIndices(new Int32Array(GROUP_SIZE * this.count))
    engine.scoped(() => {
      const [lefts, shifts] = [engine.allocateIndices(columns), engine.allocateIndices(SHIFTS.flat())]
      const [distances, sums] = [engine.allocate(2 * GROUP_SIZE * columns.length), engine.allocate(pitch)]
      rows.forEach((top, index) => {
        const groups = this.groups + index * columns.length * GROUP_SIZE * Int32Array.BYTES_PER_ELEMENT
        engine.simd.matchRow(
          groups,
          lefts,
          columns.length,
          top,
          shifts,
          SHIFTS.length,
          pilot,
          pitch,
          width,
          height,
          distances,
          sums,
        )
      })
    })

    const shares = engine.allocateFrom(new Float32Array(this.count).fill(1))
    this.curvature = this.evenOut(shares)
    for (let c = 0; c < grid.channels; c++) {
      const weights = (this.weights[c] = engine.allocate(this.count * COEFFICIENTS))
      engine.simd.weighGroups(
        weights,
        grid.planeOf(pilot, c),
        pitch,
        this.groups,
        this.count,
        shares,
        floors[c],
        SPREAD,
        STEEPNESS,
        this.scratch,
      )
    }
  }

  map(image: Address, u: Address): void {
    const { grid, groups, count, weights, scratch } = this
    grid.engine.clear(image, grid.length)
    for (let c = 0; c < grid.channels; c++) {
      grid.engine.simd.applyGroups(
        grid.planeOf(image, c),
        grid.planeOf(u, c),
        grid.pitch,
        groups,
        count,
        weights[c],
        scratch,
      )
    }
  }

  value(image: Address, u: Address): number {
    return this.grid.engine.simd.dot(image, u, this.grid.length)
  }

  halfGradient(out: Address, image: Address, u: Address): number {
    this.grid.engine.copy(out, image, this.grid.length)
    return this.value(image, u)
  }

  addBound(diagonal: Address, scale: number): void {
    const entries = this.grid.engine.view(diagonal, this.grid.plane)
    for (let i = 0; i < entries.length; i++) entries[i] += scale * this.curvature
  }

  /**
   * Some patches join many groups. This sets the groups' shares so that those over each pixel add up to about 1, and
   * returns the largest such sum, which bounds Q.
   */
  private evenOut(shares: Address): number {
    const { groups, count } = this
    const { engine, pitch, plane } = this.grid
    return engine.scoped(() => {
      const cover = engine.allocate(plane)
      for (let round = 0; round <= EVENING_ROUNDS; round++) {
        if (round > 0) engine.simd.evenShares(shares, cover, pitch, groups, count)
        engine.clear(cover, plane)
        engine.simd.coverGroups(cover, pitch, groups, count, shares)
      }
      return engine.simd.largest(cover, plane)
    })
  }
}
