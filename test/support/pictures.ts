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
