import type { Defocus } from '../../contract/blur-schemas'
import type { Kernel, Rect, Size } from '../../contract/raster'
import type { Address } from '../engine/engine'
import type { Grid } from '../engine/grid'
import { createBlur } from './blur'
import { buildKernel } from './kernels'
import type { VaryingBlur } from './varying-blur'

/** Any radius is a mix of two of a few disks: the smallest, and each larger one by this ratio. */
const DISKS = { least: 1.5, ratio: 1.35 }

export interface PlacedDefocus {
  map: Defocus
  /** Where the whole picture lies. */
  area: Rect
  /** The radii of the disks, upwards. */
  disks: number[]
}

export function placedOver(map: Defocus, { width, height }: Size): PlacedDefocus {
  const widest = map.radii.reduce((most, radius) => Math.max(most, radius), 0)
  const disks = [DISKS.least]
  while (disks[disks.length - 1] < widest) disks.push(DISKS.least * DISKS.ratio ** disks.length)
  return { map, area: { x: 0, y: 0, width, height }, disks }
}

/** That of the middle one of the cells that are not sharp. */
export function typicalDisk({ radii }: Defocus): { type: 'disk'; radius: number } {
  const sorted = radii.filter((radius) => radius > 0).sort((a, b) => a - b)
  return { type: 'disk', radius: Math.max(DISKS.least, sorted[sorted.length >> 1] ?? 0) }
}

export const diskOf = (radius: number): Kernel => buildKernel({ type: 'disk', radius })

/** A function of the cells' radii, at each pixel of a part of this size. It runs straight from one cell's middle to the next. */
export function spreadOver({ map, area }: PlacedDefocus, size: Size, of: (radius: number) => number): Float32Array {
  const cells = Float32Array.from(map.radii, of)
  const placesOf = (count: number, start: number, length: number, last: number): Float64Array =>
    new Float64Array(count).map((_, i) => Math.min(last, Math.max(0, ((i - start + 0.5) * (last + 1)) / length - 0.5)))
  const columns = placesOf(size.width, area.x, area.width, map.width - 1)
  const values = new Float32Array(size.width * size.height)
  const between = (list: Float32Array, place: number, step: number, start: number): number => {
    const before = list[start + step * Math.floor(place)]
    return before + (place - Math.floor(place)) * (list[start + step * Math.ceil(place)] - before)
  }
  placesOf(size.height, area.y, area.height, map.height - 1).forEach((down, y) => {
    const row = new Float32Array(map.width).map((_, x) => between(cells, down, map.width, x))
    for (let x = 0; x < size.width; x++) values[y * size.width + x] = between(row, columns[x], 1, 0)
  })
  return values
}

/** The disks that have a share in a part of this size, with that share at each pixel. The rest is sharp. */
export function layersOf(defocus: PlacedDefocus, size: Size): { radius: number; shares: Float32Array }[] {
  return defocus.disks.flatMap((radius, index, disks) => {
    const [below, above] = [disks[index - 1] ?? 0, disks[index + 1] ?? Infinity]
    const shares = spreadOver(defocus, size, (own) =>
      Math.max(0, own < radius ? (own - below) / (radius - below) : 1 - (own - radius) / (above - radius)),
    )
    return shares.some((share) => share > 0) ? { radius, shares } : []
  })
}

/** Bu = Σ share_j · (disk_j ∗ u), where the shares add up to 1 with that of no blur. `picture` is where the part lies on the grid. */
export function createDefocus(grid: Grid, defocus: PlacedDefocus, picture: Rect): VaryingBlur {
  const { engine, length, plane } = grid
  const { simd } = engine
  const area = { ...defocus.area, x: defocus.area.x + picture.x, y: defocus.area.y + picture.y }
  const sharp = engine.allocate(plane)
  engine.view(sharp, plane).fill(1)
  const layers = layersOf({ ...defocus, area }, { width: grid.pitch, height: grid.height }).map(
    ({ radius, shares }) => {
      const [kernel, share] = [diskOf(radius), engine.allocateFrom(shares)]
      simd.combine(sharp, 1, sharp, -1, share, plane)
      return { kernel, share, blur: createBlur(grid, kernel, 'periodic') }
    },
  )
  const [part, weighed] = [grid.allocate(), grid.allocate()]
  const forward = (out: Address, image: Address): void => {
    grid.scale(out, image, sharp)
    for (const { blur, share } of layers) {
      blur.forward(part, image)
      grid.scale(part, part, share)
      simd.combine(out, 1, out, 1, part, length)
    }
  }
  const adjoint = (out: Address, image: Address): void => {
    grid.scale(out, image, sharp)
    for (const { blur, share } of layers) {
      grid.scale(weighed, image, share)
      blur.adjoint(part, weighed)
      simd.combine(out, 1, out, 1, part, length)
    }
  }
  // No entry is negative and each row adds up to 1, so the largest sum of a column bounds ‖B‖² (Schur).
  const normSquared = engine.scoped(() => {
    const [flat, sums] = [grid.allocate(), grid.allocate()]
    engine.view(flat, length).fill(1)
    adjoint(sums, flat)
    return simd.largest(sums, plane)
  })
  return { forward, adjoint, kernels: [diskOf(0), ...layers.map(({ kernel }) => kernel)], normSquared }
}
