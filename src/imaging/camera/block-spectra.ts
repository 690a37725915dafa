import { fullScale, type Raster } from '../../contract/raster'
import { engineFor } from '../engine/engine'

export const SIDE = 8
const AREA = SIDE * SIDE
const MOST_BLOCKS = 3000
/** A block with more pixels than this at either end of the range has lost part of its noise. */
const MOST_CLIPPED = 3

/** The frequencies with fx + fy from `least` to `most`, as indices into a spectrum. */
export const frequenciesOfOrder = (least: number, most: number): number[] =>
  [...Array(AREA).keys()].filter((i) => (i >> 3) + (i & 7) >= least && (i >> 3) + (i & 7) <= most)

function clippedPixels({ width, channels, data }: Raster, left: number, top: number): number {
  const white = fullScale(data)
  let count = 0
  for (let y = top; y < top + SIDE; y++) {
    for (let i = (y * width + left) * channels; i < (y * width + left + SIDE) * channels; i++) {
      if (data[i] === 0 || data[i] === white) count++
    }
  }
  return count / channels
}

/** The DCTs of 8×8 blocks of `values`, which has one per pixel. Left out are those that are hidden or, while others remain, clipped. */
export function blockSpectra(image: Raster, values: Float32Array, origin = { x: 0, y: 0 }): Float32Array[] {
  const { width, height } = image
  const stride = SIDE * Math.max(1, Math.round(Math.sqrt((width * height) / AREA / MOST_BLOCKS)))
  const corners: { left: number; top: number }[] = []
  for (let top = origin.y; top + SIDE <= height; top += stride) {
    for (let left = origin.x; left + SIDE <= width; left += stride) corners.push({ left, top })
  }
  const engine = engineFor('f32')
  const spectra = engine.scoped(() => {
    const [plane, out, scratch] = [
      engine.allocateFrom(values),
      engine.allocate(AREA * corners.length),
      engine.allocate(AREA),
    ]
    corners.forEach(({ left, top }, i) => {
      engine.simd.blockDct(engine.at(out, AREA * i), engine.at(plane, top * width + left), width, scratch)
    })
    return new Float32Array(engine.view(out, AREA * corners.length))
  })
  const [whole, clipped]: Float32Array[][] = [[], []]
  corners.forEach(({ left, top }, i) => {
    const spectrum = spectra.subarray(AREA * i, AREA * (i + 1))
    const count = clippedPixels(image, left, top)
    if (Number.isNaN(spectrum[0]) || count === AREA) return
    if (count > MOST_CLIPPED) clipped.push(spectrum)
    else whole.push(spectrum)
  })
  return whole.length >= Math.min(20, clipped.length) ? whole : [...whole, ...clipped]
}

export function median(values: number[]): number {
  return Float64Array.from(values).sort()[values.length >> 1]
}
