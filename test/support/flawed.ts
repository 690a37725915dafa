import { Random } from '../../src/solver/random'

/** A copy with the pixels painted for which `colourAt` gives a value. */
export function painted(image, colourAt) {
  const { width, channels } = image
  const data = image.data.map((value, i) => {
    const pixel = Math.floor(i / channels)
    return colourAt(pixel % width, Math.floor(pixel / width), i % channels) ?? value
  })
  return { ...image, data }
}

const SEGMENTS = ['abcdef', 'bc', 'abged', 'abgcd', 'fgbc', 'afgcd', 'afgedc', 'abc', 'abcdefg', 'abcdfg']

/** Whether (x, y) is on a date in seven-segment digits of 9×15 pixels, from the origin. */
export function onDate(x, y) {
  const [digit, across] = ['20240589'[Math.floor(x / 13)], x % 13]
  if (x < 0 || digit === undefined || across > 8 || y < 0 || y > 14) return false
  const [left, right, upper] = [across < 2, across > 6, y < 8]
  const lit = {
    a: y < 2,
    g: y === 7 || y === 6,
    d: y > 12,
    f: left && upper,
    b: right && upper,
    e: left && !upper,
    c: right && !upper,
  }
  return [...SEGMENTS[digit]].some((segment) => lit[segment])
}

/** A test of whether a pixel is one of `count` scattered ones. */
export function scattered({ width, height }, count, seed = 5) {
  const random = new Random(seed)
  const inside = (length) => 3 * Math.floor(random.between(3, length / 3 - 3))
  const pixels = new Set(Array.from({ length: count }, () => inside(height) * width + inside(width)))
  return (x, y) => pixels.has(y * width + x)
}
