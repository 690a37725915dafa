import { Random } from '../../src/solver/random'

/** Overlapping disks on a slope, as 8-bit samples between 0.1 and 0.9 of full scale. */
export function scene(width, height, channels = 1, seed = 1) {
  const random = new Random(seed)
  const data = new Uint8Array(width * height * channels).map(
    (_, i) => 70 + (100 * Math.floor(i / channels / width)) / height,
  )
  for (let disk = 0; disk < (width * height) / 250; disk++) {
    const [cx, cy, radius] = [random.between(0, width), random.between(0, height), random.between(3, 12)]
    const grey = random.between(50, 205)
    const colour = Array.from({ length: channels }, () => grey + random.between(-22, 22))
    for (let y = Math.max(0, Math.ceil(cy - radius)); y < Math.min(height, cy + radius); y++) {
      for (let x = Math.max(0, Math.ceil(cx - radius)); x < Math.min(width, cx + radius); x++) {
        if (Math.hypot(x - cx, y - cy) < radius) data.set(colour, (y * width + x) * channels)
      }
    }
  }
  return { width, height, channels, data }
}

/** Dense lines of made-up letters, each a few dark strokes on grey paper. */
export function printedPage(side, seed = 1) {
  const random = new Random(seed)
  const data = new Uint8Array(side * side).fill(215)
  for (let top = 4; top + 16 < side; top += 24) {
    for (let left = 4; left + 12 < side; left += Math.round(random.between(10, 15))) {
      for (let stroke = 0; stroke < 3; stroke++) {
        const [x0, x1, y0, y1] = [8, 8, 13, 13].map((room) => random.between(0, room))
        for (let t = 0; t <= 1; t += 0.04) {
          const at = Math.round(top + y0 + t * (y1 - y0)) * side + Math.round(left + x0 + t * (x1 - x0))
          data.fill(35, at, at + 2).fill(35, at + side, at + side + 2)
        }
      }
    }
  }
  return { width: side, height: side, channels: 1, data }
}

/** Overlapping oblongs of all sizes and slants, the small ones most numerous, as things are in a photograph. */
export function leaves(width, height, seed = 1) {
  const random = new Random(seed)
  const data = new Uint8Array(width * height).fill(128)
  for (let leaf = 0; leaf < (width * height) / 40; leaf++) {
    const [cx, cy, size] = [
      random.between(0, width),
      random.between(0, height),
      2 / Math.sqrt(random.between(0.002, 1)),
    ]
    const [angle, grey, thinness] = [random.between(0, Math.PI), random.between(40, 215), random.between(1, 3)]
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
    for (let y = Math.max(0, Math.ceil(cy - size)); y < Math.min(height, cy + size); y++) {
      for (let x = Math.max(0, Math.ceil(cx - size)); x < Math.min(width, cx + size); x++) {
        const [along, across] = [cos * (x - cx) + sin * (y - cy), thinness * (cos * (y - cy) - sin * (x - cx))]
        if (along * along + across * across < size * size) data[y * width + x] = grey
      }
    }
  }
  return { width, height, channels: 1, data }
}
