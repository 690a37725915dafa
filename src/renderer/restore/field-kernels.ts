import type { Tile } from '../../contract/api/images'
import { displacement, type Field } from '../../contract/field'
import type { Size } from '../../contract/raster'
import type { Point } from '../viewer/view'

const ALONG_LONGER_SIDE = 5
const MOST_SIDE = 48
/** Below 1, so that the faint parts of a path show. */
const GAMMA = 0.6

/** Pictures of the field's kernel, all to one scale, at a grid of places over the image. */
export function fieldKernels({ poses }: Field, { width, height }: Size): (Point & { picture: Tile })[] {
  const along = (side: number): number[] => {
    const count = Math.max(2, Math.round((ALONG_LONGER_SIDE * side) / Math.max(width, height)))
    return Array.from({ length: count }, (_, index) => ((index + 0.5) * side) / count)
  }
  const places = along(height).flatMap((y) =>
    along(width).map((x) => ({ x, y, taps: poses.map((pose) => displacement(pose, x - width / 2, y - height / 2)) })),
  )
  const reach = places.flatMap(({ taps }) => taps).reduce((most, [x, y]) => Math.max(most, Math.abs(x), Math.abs(y)), 1)
  const half = Math.min(MOST_SIDE / 2, Math.ceil(reach))
  const [side, scale] = [2 * half + 1, Math.min(1, half / reach)]

  return places.map(({ x, y, taps }) => {
    const values = new Float64Array(side * side)
    taps.forEach(
      ([u, v], index) =>
        (values[Math.round(half + v * scale) * side + Math.round(half + u * scale)] += poses[index][3]),
    )
    const peak = Math.max(...values)
    const pixels = new Uint8Array(4 * values.length).fill(255)
    values.forEach((value, i) => pixels.fill(255 * (value / peak) ** GAMMA, 4 * i, 4 * i + 3))
    return { x, y, picture: { width: side, height: side, pixels } }
  })
}
