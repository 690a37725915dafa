import type { Engine, Reals } from '../../engine/engine'
import { Fft } from '../../engine/fft'
import type { Plane } from '../plane'
import { BLOCK } from './inputs'

/** A block's spectrum has this many coarse frequencies, and as many fine ones. */
const HALF = 512
export const FREQUENCIES = 2 * HALF
const SIDE = 2 * BLOCK
const LEAST_POWER = 0.001
const TAPER = new Float32Array(SIDE).map((_, i) => Math.sin((Math.PI * (i + 0.5)) / SIDE))

/** Transposed, since the FFT keeps half of the vertical frequencies, and the network knows half of the horizontal. */
function writeWindow(window: Reals, { width, height, values }: Plane, left: number, top: number): void {
  window.fill(0)
  for (let y = Math.max(0, -top); y < Math.min(SIDE, height - top); y++) {
    for (let x = Math.max(0, -left), row = (top + y) * width + left; x < Math.min(SIDE, width - left); x++) {
      window[x * SIDE + y] = TAPER[x] * TAPER[y] * values[row + x]
    }
  }
}

/** Adds up the power in squares of 2×2 frequencies, and then lists that of the lowest one by one. */
function writePower(powers: Float32Array, spectrum: Reals, places: Int32Array, lanes: number): void {
  for (let i = 0; i < places.length; i++) {
    const power = spectrum[places[i]] ** 2 + spectrum[places[i] + lanes] ** 2 + LEAST_POWER
    const row = i >> 5
    const column = i & 31
    powers[16 * (row >> 1) + (column >> 1)] += power
    if (row >= 16 && row < 48 && column < 16) powers[HALF + 16 * (row - 16) + column] = power
  }
}

function add(sums: Float32Array, values: Float32Array): void {
  for (let i = 0; i < sums.length; i++) sums[i] += values[i]
}

function toCentredLogs(values: Float32Array): void {
  let mean = 0
  for (let i = 0; i < values.length; i++) mean += (values[i] = Math.log(values[i])) / values.length
  for (let i = 0; i < values.length; i++) values[i] = (values[i] - mean) / 2
}

/** Per block, the log power around it: all of it coarsely, and the low frequencies of a wider area finely. */
export function spectraOf(engine: Engine, detail: Plane): Float32Array {
  const [columns, rows] = [detail.width / BLOCK, detail.height / BLOCK]
  const [powers, spectra] = [0, 1].map(() => new Float32Array(FREQUENCIES * columns * rows))
  const of = (all: Float32Array, block: number, half = 0): Float32Array =>
    all.subarray(FREQUENCIES * block + HALF * half)
  engine.scoped(() => {
    const fft = new Fft(engine, SIDE, SIDE)
    const [plane, spectrum] = [engine.allocate(SIDE * SIDE), engine.allocate(fft.length)]
    const places = new Int32Array(SIDE * BLOCK).map((_, i) => fft.indexOf(((i >> 5) + BLOCK) % SIDE, i & 31))
    for (let block = 0; block < columns * rows; block++) {
      const [left, top] = [block % columns, Math.floor(block / columns)].map((place) => BLOCK * (place - 0.5))
      writeWindow(engine.view(plane, SIDE * SIDE), detail, left, top)
      fft.forward(spectrum, plane)
      writePower(of(powers, block), engine.view(spectrum, fft.length), places, fft.lanes)
    }
  })
  for (let block = 0; block < columns * rows; block++) {
    const [coarse, fine] = [0, 1].map((half) => of(spectra, block, half).subarray(0, HALF))
    const [x, y] = [block % columns, Math.floor(block / columns)]
    add(coarse, of(powers, block))
    for (let row = Math.max(0, y - 1); row < Math.min(rows, y + 2); row++) {
      for (let i = Math.max(0, x - 1); i < Math.min(columns, x + 2); i++) add(fine, of(powers, row * columns + i, 1))
    }
    toCentredLogs(coarse)
    toCentredLogs(fine)
  }
  return spectra
}
