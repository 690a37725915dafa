import type { Response } from '../camera/response'
import type { Address } from '../engine/engine'
import type { Grid } from '../engine/grid'
import type { Colours } from './colours'
import type { Term } from './term'
import { weighByBrightness } from './weights'

/**
 * A term that is made for even noise, on the picture z = ψ(pilot) + slope·(u − pilot): ψ is the scale on which the
 * noise is even, and taking its tangent at the pilot keeps the term convex.
 */
export class EvenedTerm implements Term {
  readonly curvature: number
  private readonly inner: Term
  private readonly slope: Address
  private readonly offset: Address
  private readonly z: Address

  /** `termFor` is given ψ(pilot). */
  constructor(
    private readonly grid: Grid,
    colours: Colours,
    response: Response,
    pilot: Address,
    termFor: (evened: Address) => Term,
  ) {
    const { engine, length, plane } = grid
    const [slope, offset, z] = [engine.allocate(plane), grid.allocate(), grid.allocate()]
    colours.toRgb(z, pilot)
    weighByBrightness(grid, slope, z, response)
    const lights = engine.view(z, length)
    for (let i = 0; i < length; i++) lights[i] = response.evened(lights[i])
    colours.fromRgb(z, z)
    grid.scale(offset, pilot, slope)
    engine.simd.combine(offset, 1, z, -1, offset, length)
    this.slope = slope
    this.offset = offset
    this.z = z
    this.inner = termFor(z)
    this.curvature = this.inner.curvature * engine.simd.largest(slope, plane) ** 2
  }

  map(image: Address, u: Address): void {
    this.inner.map(image, this.evened(u))
  }

  value(image: Address, u: Address): number {
    return this.inner.value(image, this.evened(u))
  }

  halfGradient(out: Address, image: Address, u: Address): number {
    const value = this.inner.halfGradient(out, image, this.evened(u))
    this.grid.scale(out, out, this.slope)
    return value
  }

  addBound(diagonal: Address, scale: number): void {
    const { engine, plane } = this.grid
    engine.scoped(() => {
      const bound = engine.allocate(plane)
      this.inner.addBound(bound, scale)
      for (let power = 0; power < 2; power++) engine.simd.multiply(bound, bound, this.slope, plane)
      engine.simd.combine(diagonal, 1, diagonal, 1, bound, plane)
    })
  }

  private evened(u: Address): Address {
    const { grid, z } = this
    grid.scale(z, u, this.slope)
    grid.engine.simd.combine(z, 1, z, 1, this.offset, grid.length)
    return z
  }
}
