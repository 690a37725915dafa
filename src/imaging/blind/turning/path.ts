import type { Pose } from '../../../contract/field'
import type { Kernel, Size } from '../../../contract/raster'
import { normalised } from '../../operators/kernels'
import { scaleOf } from '../pyramid'

export interface Offset {
  x: number
  y: number
}

/** A shift in pixels, and a roll in pixels at the path's radius. */
export interface Move extends Offset {
  turn: number
}

export interface Stop extends Move {
  weight: number
}

/** Where a camera dwelt during the exposure. */
export interface Path {
  radius: number
  stops: Stop[]
  /** The smooth ways in which it may be bent, along any axis: each gives every stop a factor. */
  modes: Float64Array[]
}

export const AXES = ['x', 'y', 'turn'] as const
const SWEEP = { stops: 64, waves: 6 }

/** Roll is measured at the picture's corners. */
export const radiusOn = ({ width, height }: Size, level: number): number =>
  (Math.hypot(width, height) * scaleOf(level)) / 2

/** An even sweep through the pose at rest. It bends by waves in time. */
export function pathAlong({ x, y, turn }: Move, radius: number): Path {
  const times = new Float64Array(SWEEP.stops).map((_, i) => (i + 0.5) / SWEEP.stops - 0.5)
  const stops = Array.from(times, (t) => ({ x: t * x, y: t * y, turn: t * turn, weight: 1 / SWEEP.stops }))
  const waves = Array.from({ length: SWEEP.waves }, (_, m) =>
    times.map((t) => Math.sin(Math.PI * (m + 1) * (t + 0.5)) / (m + 1)),
  )
  return { radius, stops, modes: [times.map(() => 1), times.map((t) => 2 * t), ...waves] }
}

/** A kernel as a path without roll. Its taps have no times, so it bends by polynomials in their places. */
export function pathFrom({ width, height, values }: Kernel, radius: number): Path {
  const stops = Array.from(values, (weight, i) => ({
    x: (i % width) - (width >> 1),
    y: Math.floor(i / width) - (height >> 1),
    turn: 0,
    weight,
  })).filter(({ weight }) => weight > 0)
  const reach = Math.max(width, height) / 2
  const powers = [
    [0, 0],
    [1, 0],
    [0, 1],
    [2, 0],
    [1, 1],
    [0, 2],
  ]
  const modes = powers.map(([p, q]) => Float64Array.from(stops, ({ x, y }) => (x / reach) ** p * (y / reach) ** q))
  return { radius, stops, modes }
}

/** The path bent by `amounts`: for each axis in turn, one for each mode. */
export function bent(path: Path, amounts: Float64Array): Path {
  const { stops, modes } = path
  const moved = (stop: Stop, i: number): Stop => {
    const [x, y, turn] = AXES.map((axis, a) =>
      modes.reduce((sum, mode, m) => sum + amounts[a * modes.length + m] * mode[i], stop[axis]),
    )
    return { x, y, turn, weight: stop.weight }
  }
  return { ...path, stops: stops.map(moved) }
}

/** The path about its mean pose, so that restoring neither moves nor turns the picture. */
export function atRest(path: Path): Path {
  const [x, y, turn] = AXES.map((axis) => path.stops.reduce((sum, stop) => sum + stop[axis] * stop.weight, 0))
  // A fraction of a pixel would blur a path that lies on the pixels.
  const moved = (stop: Stop): Stop => ({
    ...stop,
    x: stop.x - Math.round(x),
    y: stop.y - Math.round(y),
    turn: stop.turn - turn,
  })
  return { ...path, stops: path.stops.map(moved) }
}

/** The same path on a picture `zoom` times larger. */
export function rescaled(path: Path, zoom: number): Path {
  const stops = path.stops.map(({ x, y, turn, weight }) => ({ x: x * zoom, y: y * zoom, turn: turn * zoom, weight }))
  return { ...path, radius: path.radius * zoom, stops }
}

/** How far the roll moves the picture's corners: the length of an even sweep with the same variance. */
export function rollOf({ stops }: Path): number {
  return Math.sqrt(12 * stops.reduce((sum, { turn, weight }) => sum + weight * turn * turn, 0))
}

/** Where a move takes the point at `offset` from the centre. */
export function tapOf({ x, y, turn }: Move, radius: number, offset: Offset): Offset {
  return { x: x - (turn * offset.y) / radius, y: y + (turn * offset.x) / radius }
}

/** A path's kernel at one place, in a window that holds it with `room` pixels to spare. */
export class LocalKernel {
  readonly width: number
  readonly height: number
  private readonly taps: Offset[]

  constructor(
    private readonly path: Path,
    offset: Offset,
    room = 0,
  ) {
    this.taps = path.stops.map((stop) => tapOf(stop, path.radius, offset))
    const sideFor = (axis: keyof Offset): number =>
      2 * (this.taps.reduce((most, tap) => Math.max(most, Math.floor(Math.abs(tap[axis]))), 0) + 1 + room) + 1
    this.width = sideFor('x')
    this.height = sideFor('y')
  }

  /** With a `mode`, each tap counts by its factor in that. */
  kernel(mode?: Float64Array): Kernel {
    const { width, height } = this
    const values = new Float64Array(width * height)
    this.taps.forEach(({ x, y }, i) => {
      const corner = (Math.floor(y) + (height >> 1)) * width + Math.floor(x) + (width >> 1)
      const weight = this.path.stops[i].weight * (mode ? mode[i] : 1)
      const [right, lower] = [x - Math.floor(x), weight * (y - Math.floor(y))]
      values[corner] += (weight - lower) * (1 - right)
      values[corner + 1] += (weight - lower) * right
      values[corner + width] += lower * (1 - right)
      values[corner + width + 1] += lower * right
    })
    return { width, height, values }
  }

  /** How the kernel changes as the taps move along an axis, each by its factor in `mode`. Needs room of one pixel. */
  slope(mode: Float64Array, axis: keyof Offset): Kernel {
    const { width, height, values } = this.kernel(mode)
    const step = axis === 'x' ? 1 : width
    const change = new Float64Array(values.length)
    for (let i = step; i < values.length - step; i++) {
      change[i + step] += values[i] / 2
      change[i - step] -= values[i] / 2
    }
    return { width, height, values: change }
  }
}

export function kernelAt(path: Path, offset: Offset): Kernel {
  const { width, height, values } = new LocalKernel(path, offset).kernel()
  return normalised(width, height, values)
}

export function posesOf({ radius, stops }: Path): Pose[] {
  const short = (value: number): number => Number(value.toPrecision(5))
  return stops.map(({ x, y, turn, weight }) => [
    short(x),
    short(y),
    short((turn / radius) * (180 / Math.PI)),
    short(weight),
  ])
}
