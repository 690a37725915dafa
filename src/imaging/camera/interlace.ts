import { allocateSamples, depthOf, fullScale, type Raster, type Rect, type Samples } from '../../contract/raster'

// An interlaced video frame holds two moments, one in its even rows and one in its odd rows. Where something moved
// between them, its edges are combs, which no blur explains and a restoration would sharpen.

/** No interlaced video has more rows. */
const MOST_ROWS = 1200
const BLOCK = 32
/** How far apart the two fields are looked for, in pixels. */
const REACH = { x: 32, y: 16 }
/** In a comb, neighbouring rows differ this many times as much as rows of one field, and by this share of full scale. */
const COMB = { ratio: 1.3, least: 0.012 }
/** Moved onto each other, the fields of a comb differ by at most this share of what they did. */
const EXPLAINED = 0.6
/** Of all blocks, for the picture to count as interlaced. */
const LEAST_SHARE = 0.03
const MOST_TRIED = 16

interface Shift {
  x: number
  /** Even, so that a field stays on its own rows. */
  y: number
}

const STILL: Shift = { x: 0, y: 0 }

/** The mean difference within a block between each sample of the middle channel and the one (dx, dy) further on. */
function differenceIn({ width, channels, data }: Raster, block: Rect, dx: number, dy: number): number {
  const offset = (dy * width + dx) * channels
  let sum = 0
  for (let y = block.y; y < block.y + block.height; y++) {
    const start = (y * width + block.x) * channels + (channels >> 1)
    for (let i = start; i < start + block.width * channels; i += 2 * channels)
      sum += Math.abs(data[i] - data[i + offset])
  }
  return (2 * sum) / (block.width * block.height)
}

/** Dither, a mosaic and sharpened noise alternate along the rows as well. */
function isCombed(image: Raster, block: Rect): boolean {
  const between = differenceIn(image, block, 0, 1)
  if (between < COMB.least * fullScale(image.data)) return false
  const along = differenceIn(image, block, 1, 0)
  return (
    between > COMB.ratio * Math.max(differenceIn(image, block, 0, 2), along) && along < differenceIn(image, block, 2, 0)
  )
}

/** How far the odd field lies from the even one in `area`, and what share of their difference is left at that shift. */
function motionIn({ width, height, channels, data }: Raster, area: Rect, step: number): Shift & { left: number } {
  const at = (x: number, y: number): number => data[(y * width + x) * channels + (channels >> 1)]
  const mismatch = (shift: Shift): number => {
    let [sum, count] = [0, 0]
    for (let y = area.y; y < area.y + area.height; y += step) {
      const row = y + shift.y
      if (row < 1 || row + 1 >= height) continue
      for (let x = area.x; x < area.x + area.width; x += step) {
        const column = x + shift.x
        if (column < 0 || column >= width) continue
        sum += Math.abs(2 * at(x, y) - at(column, row - 1) - at(column, row + 1))
        count++
      }
    }
    return count * step * step > (area.width * area.height) / 2 ? sum / count : Infinity
  }
  const still = mismatch(STILL)
  let best = { ...STILL, left: 1 }
  for (let y = -REACH.y; y <= REACH.y; y += 2) {
    for (let x = -REACH.x; x <= REACH.x; x++) {
      const left = mismatch({ x, y }) / still
      if (left < best.left) best = { x, y, left }
    }
  }
  return best
}

/** Stripes of the scene can look like a comb, but only a comb closes when one field is moved. */
function isInterlaced(image: Raster): boolean {
  if (image.height > MOST_ROWS || depthOf(image.data) === 32) return false
  const [across, down] = [image.width, image.height].map((side) => Math.max(0, Math.floor((side - 2) / BLOCK)))
  const blocks = Array.from({ length: across * down }, (_, i) => ({
    x: (i % across) * BLOCK,
    y: Math.floor(i / across) * BLOCK,
    width: BLOCK,
    height: BLOCK,
  }))
  const combed = blocks.filter((block) => isCombed(image, block))
  const least = Math.max(3, LEAST_SHARE * blocks.length)
  if (combed.length < least) return false
  const tried = combed.filter((_, i) => i % Math.ceil(combed.length / MOST_TRIED) === 0)
  return tried.filter((block) => motionIn(image, block, 2).left < EXPLAINED).length > tried.length / 2
}

/**
 * The even field of an interlaced frame at the frame's size; undefined for any other picture. In a pan it is moved
 * halfway to the odd field, where the frame showed the scene, and that field fills the edge that this uncovers.
 */
export function oneFieldOf(image: Raster): Raster | undefined {
  if (!isInterlaced(image)) return undefined
  const { width, height, channels } = image
  const pan = motionIn(image, { x: 0, y: 0, width, height }, 2 * Math.ceil(Math.sqrt(width * height) / 128))
  const apart = pan.left < EXPLAINED ? pan : STILL
  const [right, down] = [apart.x >> 1, apart.y >> 1]
  const [even, odd] = [0, 1].map((parity) => filledField(image, parity))
  const data = allocateSamples(depthOf(image.data), image.data.length)
  const within = (position: number, side: number): number => Math.min(side - 1, Math.max(0, position))
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const isInEven = within(x - right, width) === x - right && within(y - down, height) === y - down
      const [column, row] = isInEven ? [x - right, y - down] : [x - right + apart.x, y - down + apart.y]
      const from = (within(row, height) * width + within(column, width)) * channels
      for (let c = 0; c < channels; c++) data[to++] = (isInEven ? even : odd)[from + c]
    }
  }
  return { ...image, data }
}

/** The rows of one parity, with those between them by cubic interpolation. */
function filledField({ width, height, channels, data }: Raster, parity: number): Samples {
  const [length, full] = [width * channels, fullScale(data)]
  const last = height - 1 - ((height - 1 + parity) % 2)
  const filled = data.slice()
  for (let y = 1 - parity; y < height; y += 2) {
    const [a, b, c, d] = [-3, -1, 1, 3].map((offset) => Math.min(last, Math.max(parity, y + offset)) * length)
    for (let i = 0; i < length; i++) {
      const value = (9 * (data[b + i] + data[c + i]) - data[a + i] - data[d + i]) / 16
      filled[y * length + i] = Math.min(full, Math.max(0, value + 0.5))
    }
  }
  return filled
}
