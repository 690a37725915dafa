import { engineFor } from '../src/imaging/engine/engine'
import { Fft } from '../src/imaging/engine/fft'
import { Grid } from '../src/imaging/engine/grid'
import { UNet } from '../src/imaging/learned/u-net'
import { trainedWeights } from '../src/imaging/learned/weights'
import { Haar } from '../src/imaging/operators/haar'
import { Random } from '../src/solver/random'

/** The fastest of many calls, by when the engine has optimised the loop. */
function nanoseconds(work: () => void): number {
  let best = Infinity
  for (const end = performance.now() + 600; performance.now() < end;) {
    const start = performance.now()
    work()
    best = Math.min(best, performance.now() - start)
  }
  return best * 1e6
}

export interface LoopFigure {
  loop: string
  nanosecondsPerPixel: number
  /** Floating-point operations, and bytes that must be read or written, per pixel. */
  flops: number
  bytes: number
}

/** Times each hot loop in f32 on one plane of a tile's size. */
export function measureLoops(side = 600): LoopFigure[] {
  const engine = engineFor('f32')
  return engine.scoped(() => {
    const { simd } = engine
    const grid = new Grid(engine, side, side, 1)
    const { length, columns, pitch } = grid
    const random = new Random(1)
    const filled = (): number =>
      engine.allocateFrom(Float32Array.from({ length: length + 128 }, () => random.uniform()))
    const [a, b, c, out] = [filled(), filled(), filled(), filled()]
    const [dual, startDual] = [engine.allocate(2 * length), engine.allocate(2 * length)]
    const fft = new Fft(engine, side, side)
    const spectrum = engine.allocate(fft.length)
    const haar = new Haar(grid, 3)
    const taps = 64
    const offsets = engine.allocateIndices(Array.from({ length: taps }, (_, t) => 4 * t))
    const network = new UNet(engine, trainedWeights(), { width: grid.width / 2, height: grid.height / 2 })
    const ignore = (): void => undefined

    const loops: [string, number, number, () => void][] = [
      ['memory copy', 0, 8, () => engine.copy(out, a, length)],
      ['momentum', 3, 12, () => simd.interpolate(out, a, 0.5, b, length)],
      ["the dual's sum", 3, 12, () => simd.dotStep(a, b, c, length)],
      ['data misfit', 8, 16, () => simd.misfit(out, a, b, c, 2, length)],
      ['direct convolution, 64 taps', 2 * taps, 8, () => simd.applyTaps(out, a, length, offsets, b, taps)],
      ['FFT there and back', 5 * Math.log2(length), 32, () => (fft.forward(spectrum, a), fft.inverse(out, spectrum))],
      ['Haar there and back, 3 levels', 10.5, 21, () => (haar.analyse(out), haar.synthesise(out, out))],
      [
        'TV prox, 4 iterations',
        4 * 15 + 5 * 6,
        24,
        () => simd.proxTv(out, a, dual, startDual, b, c, 0.1, 4, 1, columns, pitch, side, 1),
      ],
      // The operations of plain convolutions. Winograd's take 3.5 times fewer.
      ['a round of the network', 2 * 36_300, 800, () => network.run(ignore, ignore)],
    ]
    return loops.map(([loop, flops, bytes, work]) => ({
      loop,
      nanosecondsPerPixel: nanoseconds(work) / length,
      flops,
      bytes,
    }))
  })
}
