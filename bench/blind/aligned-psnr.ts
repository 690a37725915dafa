import { convertSamples, type Raster } from '../../src/contract/raster'
import { engineFor } from '../../src/imaging/engine/engine'
import { Fft, fftLength } from '../../src/imaging/engine/fft'

const BORDER = 50
/** Larger pictures are compared at half size. */
const LARGEST = 4e6
const HIGHEST = 60

interface Picture {
  width: number
  height: number
  channels: number
  values: Float32Array
}

function pictureOf({ width, height, channels, data }: Raster): Picture {
  const values = convertSamples(data, 32) as Float32Array
  if (width * height <= LARGEST) return { width, height, channels, values }
  const [columns, row] = [(width >> 1) * channels, width * channels]
  const half = new Float32Array(columns * (height >> 1)).map((_, i) => {
    const at = 2 * Math.floor(i / columns) * row + 2 * (i % columns) - (i % channels)
    return (values[at] + values[at + channels] + values[at + row] + values[at + row + channels]) / 4
  })
  return { width: width >> 1, height: height >> 1, channels, values: half }
}

/** The whole pixels by which `image` is shifted against `sharp`: where their gradients agree best. */
function wholeShift(image: Picture, sharp: Picture, reach: number): [number, number] {
  const engine = engineFor('f32')
  const { width, height, channels } = sharp
  return engine.scoped(() => {
    const fft = new Fft(engine, fftLength(width + reach), fftLength(height + reach))
    const area = fft.width * fft.height
    const [plane, total, ...spectra] = [area, fft.length, fft.length, fft.length].map((length) =>
      engine.allocate(length),
    )
    for (const step of [channels, width * channels]) {
      for (const [which, { values }] of [image, sharp].entries()) {
        const view = engine.view(plane, area).fill(0)
        for (let y = 0; y < height - 1; y++) {
          for (let x = 0, i = y * width * channels + (channels >> 1); x < width - 1; x++, i += channels) {
            view[y * fft.width + x] = values[i + step] - values[i]
          }
        }
        fft.forward(spectra[which], plane)
      }
      engine.simd.addCorrelation(total, 1, spectra[0], spectra[1], fft.length)
    }
    fft.inverse(plane, total)
    const view = engine.view(plane, area)
    let best = { x: 0, y: 0, match: -Infinity }
    for (let y = -reach; y <= reach; y++) {
      for (let x = -reach; x <= reach; x++) {
        const match = view[((y + fft.height) % fft.height) * fft.width + ((x + fft.width) % fft.width)]
        if (match > best.match) best = { x, y, match }
      }
    }
    return [best.x, best.y]
  })
}

/** The weights of four pixels in a row, for a place `t` past the second: Keys' cubic with a = −0.75. */
function cubic(t: number): number[] {
  const near = (d: number): number => (1.25 * d - 2.25) * d * d + 1
  const far = (d: number): number => ((-0.75 * d + 3.75) * d - 6) * d + 3
  return [far(1 + t), near(t), near(1 - t), far(2 - t)]
}

/** The mean squared error inside the border, with `image` shifted back and scaled to fit. */
function errorAt(image: Picture, sharp: Picture, border: number, [dx, dy]: number[]): number {
  const { width, height, channels } = sharp
  const [row, { values }] = [width * channels, image]
  const [[a, b, c, d], [p, q, r, s]] = [dx, dy].map((shift) => cubic(shift - Math.floor(shift)))
  const line = new Float32Array(row + 4 * channels)
  let [own, shared, theirs] = [0, 0, 0]
  for (let y = border; y < height - border; y++) {
    const [r0, r1, r2, r3] = [-1, 0, 1, 2].map((j) => row * Math.max(0, Math.min(height - 1, y + Math.floor(dy) + j)))
    for (let i = 0; i < row; i++) {
      line[i + 2 * channels] = p * values[r0 + i] + q * values[r1 + i] + r * values[r2 + i] + s * values[r3 + i]
    }
    for (let i = border * channels; i < row - border * channels; i++) {
      const j = i + (Math.floor(dx) + 1) * channels
      const moved = a * line[j] + b * line[j + channels] + c * line[j + 2 * channels] + d * line[j + 3 * channels]
      const truth = sharp.values[y * row + i]
      own += moved * moved
      shared += moved * truth
      theirs += truth * truth
    }
  }
  return (theirs - (shared * shared) / own) / ((height - 2 * border) * (width - 2 * border) * channels)
}

/** PSNR at the best shift and gain, without a border: a found kernel has no true centre, and two shots no common exposure. */
export function alignedPsnr(restored: Raster, original: Raster): number {
  const [image, sharp] = [restored, original].map(pictureOf)
  const border = Math.min(BORDER, Math.min(sharp.width, sharp.height) >> 3)
  const known = new Map<string, number>()
  const error = (shift: number[]): number => {
    if (!known.has(shift.join())) known.set(shift.join(), errorAt(image, sharp, border, shift))
    return known.get(shift.join())!
  }
  let best: number[] = wholeShift(image, sharp, border - 2)
  for (const step of [4, 1, 0.5, 0.25]) {
    for (let from: number[] = []; from !== best;) {
      from = best
      const around = [
        [step, 0],
        [-step, 0],
        [0, step],
        [0, -step],
      ].map(([x, y]) => [from[0] + x, from[1] + y])
      for (const shift of around)
        if (Math.max(...shift.map(Math.abs)) < border && error(shift) < error(best)) best = shift
    }
  }
  return Math.min(HIGHEST, -10 * Math.log10(Math.max(0, error(best)) + 1e-12))
}
