import type { Mask } from '../../contract/mask'
import type { Size } from '../../contract/raster'
import type { Stroke } from '../viewer/tools'
import type { Point } from '../viewer/view'

/** No hand marks an outline more finely than this. */
const LONGEST_SIDE = 1536

export function maskSizeOf({ width, height }: Size): Size {
  const scale = Math.min(1, LONGEST_SIDE / Math.max(width, height))
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) }
}

/** Sets the pixels of row `y` whose centres lie between `from` and `to`. */
function fillRow({ width, data }: Mask, y: number, from: number, to: number, value: number): void {
  const column = (x: number): number => Math.min(width, Math.max(0, Math.round(x)))
  data.fill(value, y * width + column(from), y * width + column(to))
}

function eachRow(mask: Mask, top: number, bottom: number, paint: (y: number) => void): void {
  for (let y = Math.max(0, Math.floor(top)); y < Math.min(mask.height, bottom); y++) paint(y)
}

/** By winding number, so that a lasso which overshoots its start leaves no hole. */
function fillPolygon(mask: Mask, corners: Point[], value: number): void {
  const heights = corners.map(({ y }) => y)
  eachRow(mask, Math.min(...heights), Math.max(...heights), (row) => {
    const y = row + 0.5
    const crossings = corners.flatMap((a, index) => {
      const b = corners[(index + 1) % corners.length]
      return a.y <= y === b.y <= y
        ? []
        : { x: a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x), turn: Math.sign(b.y - a.y) }
    })
    crossings.sort((a, b) => a.x - b.x)
    let winding = 0
    crossings.forEach(({ x, turn }, index) => {
      winding += turn
      if (winding !== 0) fillRow(mask, row, x, crossings[index + 1].x, value)
    })
  })
}

function fillLine(mask: Mask, points: Point[], radius: number, value: number): void {
  points.forEach((b, index) => {
    eachRow(mask, b.y - radius, b.y + radius, (row) => {
      const half = Math.sqrt(Math.max(0, radius ** 2 - (row + 0.5 - b.y) ** 2))
      fillRow(mask, row, b.x - half, b.x + half, value)
    })
    const a = points[index - 1] ?? b
    const across = radius / Math.hypot(b.x - a.x, b.y - a.y)
    const beside = ({ x, y }: Point, side: number): Point => ({
      x: x + side * across * (b.y - a.y),
      y: y - side * across * (b.x - a.x),
    })
    if (Number.isFinite(across)) fillPolygon(mask, [beside(a, 1), beside(b, 1), beside(b, -1), beside(a, -1)], value)
  })
}

/** `scale` is the mask's pixels per pixel of the picture, in which the stroke is measured. */
export function paintStroke(mask: Mask, { tool, points, radius }: Stroke, scale: number): void {
  const scaled = points.map(({ x, y }) => ({ x: x * scale, y: y * scale }))
  if (tool === 'rectangle' || tool === 'lasso') fillPolygon(mask, scaled, 1)
  else fillLine(mask, scaled, Math.max(1, radius * scale), tool === 'brush' ? 1 : 0)
}

/** SVG paths in the mask's own pixels: what is inside, and the edge around it. */
export function pathsOf({ width, height, data }: Mask): { area: string; edge: string } {
  const at = (x: number, y: number): number => (x < width && y >= 0 && y < height ? data[y * width + x] : 0)
  const paths = { area: '', edge: '' }
  for (let y = 0; y <= height; y++) {
    let [insideFrom, edgeFrom] = [-1, -1]
    for (let x = 0; x <= width; x++) {
      const [isInside, isEdge] = [at(x, y) !== 0, at(x, y) !== at(x, y - 1)]
      if (isInside !== insideFrom >= 0) {
        paths.edge += `M${x} ${y}v1`
        if (!isInside) paths.area += `M${insideFrom} ${y}H${x}v1H${insideFrom}z`
        insideFrom = isInside ? x : -1
      }
      if (isEdge !== edgeFrom >= 0) {
        if (!isEdge) paths.edge += `M${edgeFrom} ${y}H${x}`
        edgeFrom = isEdge ? x : -1
      }
    }
  }
  return paths
}
