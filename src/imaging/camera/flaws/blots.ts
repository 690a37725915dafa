import type { Mask } from '../../../contract/mask'
import type { Rect } from '../../../contract/raster'

/** Connected pixels, and the box around them. */
export interface Blot extends Rect {
  area: number
}

/** Turns the pixels that equal `seed`'s and are connected to it by sides or corners into `value`. */
function flood({ width, height, data }: Mask, seed: number, value: number): Blot {
  const old = data[seed]
  let [left, top, right, bottom, area] = [width, height, 0, 0, 0]
  data[seed] = value
  for (const pending = [seed]; pending.length > 0; area++) {
    const pixel = pending.pop()!
    const [x, y] = [pixel % width, Math.floor(pixel / width)]
    left = Math.min(left, x)
    right = Math.max(right, x)
    top = Math.min(top, y)
    bottom = Math.max(bottom, y)
    for (let row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
      for (let column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
        const next = row * width + column
        if (data[next] !== old) continue
        data[next] = value
        pending.push(next)
      }
    }
  }
  return { x: left, y: top, width: right - left + 1, height: bottom - top + 1, area }
}

/** The groups of pixels that are 1, which become 2. `pixels` lists them all, in order. */
export function blotsOf(mask: Mask, pixels: number[]): Blot[] {
  const blots: Blot[] = []
  for (const pixel of pixels) if (mask.data[pixel] === 1) blots.push(flood(mask, pixel, 2))
  return blots
}
