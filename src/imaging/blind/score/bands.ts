import type { Fft } from '../../engine/fft'

/** A band is a sector of a ring, half an octave wide. */
export const [RINGS, SECTORS] = [10, 24]
/** In cycles per pixel: where the second ring starts. */
const INNERMOST = 0.028

/** The frequencies of a spectrum, band after band: where it holds each, and the power that ∇ gives it. */
export interface Bands {
  places: Int32Array
  steepness: Float32Array
  /** Where each band starts in those lists, and at last their length. */
  starts: Int32Array
}

const known = new Map<string, Bands>()
const MOST_KNOWN = 24

function sortIntoBands(fft: Fft): Bands {
  const { width, height } = fft
  const bands = new Uint8Array(width * (height / 2 + 1))
  const starts = new Int32Array(RINGS * SECTORS + 1)
  for (let i = 0; i < bands.length; i++) {
    const fx = (i % width) / width - (2 * (i % width) < width ? 0 : 1)
    const fy = Math.floor(i / width) / height
    const ring = Math.max(0, Math.min(RINGS - 1, 1 + Math.floor(Math.log2((fx * fx + fy * fy) / INNERMOST ** 2))))
    bands[i] = ring * SECTORS + (Math.round((SECTORS * Math.atan2(fy, fx)) / Math.PI) % SECTORS)
    starts[bands[i] + 1]++
  }
  for (let band = 1; band < starts.length; band++) starts[band] += starts[band - 1]

  const [across, down] = [width, height].map((length) =>
    new Float64Array(length).map((_, i) => 4 * Math.sin((Math.PI * i) / length) ** 2),
  )
  const [places, steepness, next] = [new Int32Array(bands.length), new Float32Array(bands.length), starts.slice()]
  for (let i = 0; i < bands.length; i++) {
    const at = next[bands[i]]++
    places[at] = fft.indexOf(i % width, Math.floor(i / width))
    steepness[at] = across[i % width] + down[Math.floor(i / width)]
  }
  return { places, steepness, starts }
}

export function bandsOf(fft: Fft): Bands {
  const key = `${fft.width} ${fft.height}`
  const bands = known.get(key) ?? sortIntoBands(fft)
  if (known.size >= MOST_KNOWN) known.clear()
  known.set(key, bands)
  return bands
}
