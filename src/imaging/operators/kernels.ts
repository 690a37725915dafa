import type { KnownKernelSpec } from '../../contract/kernel-spec'
import { LIMITS } from '../../contract/limits'
import type { Kernel } from '../../contract/raster'

/** Samples per pixel side when a shape's cover of a pixel is measured. */
const SUBSAMPLES = 16

/** −Δ, which is ∇ᵀ∇ on a plane that wraps around. */
export const LAPLACIAN: Kernel = { width: 3, height: 3, values: Float64Array.of(0, -1, 0, -1, 4, -1, 0, -1, 0) }

export function normalised(width: number, height: number, values: Float64Array): Kernel {
  const sum = values.reduce((total, value) => total + value, 0)
  return { width, height, values: values.map((value) => value / sum) }
}

/** A square kernel from a function of the offset from its middle, which for an even size lies between pixels. */
function sampled(size: number, profile: (x: number, y: number) => number): Kernel {
  const middle = (size - 1) / 2
  const values = new Float64Array(size * size).map((_, i) =>
    profile((i % size) - middle, Math.floor(i / size) - middle),
  )
  return normalised(size, size, values)
}

const sideFor = (radius: number): number => Math.min(LIMITS.kernelSide, 2 * Math.ceil(radius) + 1)

function gaussian(sigma: number, size = sideFor(3 * sigma)): Kernel {
  // Measured from the nearest sample, so that a narrow, even-sized kernel does not underflow to nothing.
  const nearest = size % 2 === 0 ? 0.5 : 0
  return sampled(size, (x, y) => Math.exp((nearest - x * x - y * y) / (2 * sigma * sigma)))
}

/** Each pixel weighs the share of it that the disk covers. */
function disk(radius: number): Kernel {
  return sampled(sideFor(Math.max(0, radius - 0.5)), (x, y) => {
    if (radius <= 0.5) return 1
    let cover = 0
    for (let step = 0; step < 4 * SUBSAMPLES; step++) {
      const across = x - 0.5 + (step + 0.5) / (4 * SUBSAMPLES)
      const chord = Math.sqrt(Math.max(0, radius * radius - across * across))
      cover += Math.max(0, Math.min(y + 0.5, chord) - Math.max(y - 0.5, -chord))
    }
    return cover
  })
}

/** Spreads a weight over the four pixels around (x, y), in pixels from the kernel's corner. */
export function splat(kernel: Kernel, x: number, y: number, weight: number): void {
  const [left, top] = [Math.floor(x), Math.floor(y)]
  for (let row = top; row <= top + 1; row++) {
    for (let column = left; column <= left + 1; column++) {
      const share = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row))
      if (share > 1e-12) kernel.values[row * kernel.width + column] += weight * share
    }
  }
}

/** A line through the centre that covers `length` pixels, so a horizontal one of odd length is a row of equal taps. */
function motion(length: number, degrees: number): Kernel {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)]
  // Walk the longer axis a pixel at a time, and share each pixel's stretch of the line between its two neighbours.
  const major = Math.max(Math.abs(cos), Math.abs(sin))
  const half = (length * major) / 2
  const reach = Math.max(0, Math.ceil(half - 0.5))
  const size = 2 * reach + 1
  const kernel = { width: size, height: size, values: new Float64Array(size * size) }
  for (let step = -reach; step <= reach; step++) {
    const stretch = Math.min(step + 0.5, half) - Math.max(step - 0.5, -half)
    splat(kernel, reach + (step * cos) / major, reach - (step * sin) / major, stretch)
  }
  return trimmed(normalised(size, size, kernel.values))
}

function moffat(fwhm: number, beta: number, size?: number): Kernel {
  const alpha = fwhm / (2 * Math.sqrt(2 ** (1 / beta) - 1))
  // Out to where the profile has fallen to a thousandth.
  const side = size ?? sideFor(alpha * Math.sqrt(1000 ** (1 / beta) - 1))
  const nearest = side % 2 === 0 ? 0.5 : 0
  return sampled(side, (x, y) => ((alpha * alpha + x * x + y * y) / (alpha * alpha + nearest)) ** -beta)
}

export function buildKernel(spec: KnownKernelSpec): Kernel {
  switch (spec.type) {
    case 'gaussian':
      return gaussian(spec.sigma, spec.size)
    case 'disk':
      return disk(spec.radius)
    case 'motion':
      return motion(spec.length, spec.angle)
    case 'box':
      return sampled(spec.size, () => 1)
    case 'moffat':
      return moffat(spec.fwhm, spec.beta, spec.size)
    case 'matrix':
      return normalised(spec.rows[0].length, spec.rows.length, Float64Array.from(spec.rows.flat()))
  }
}

/** Σk²: about one over the number of pixels that a point is spread over. */
export function concentrationOf({ values }: Kernel): number {
  return values.reduce((sum, value) => sum + value * value, 0)
}

/** Σ|∇k|² / Σk²: the mean squared frequency of what a kernel lets through. */
export function finenessOf(kernel: Kernel): number {
  const { width, values } = kernel
  const products = values.reduce(
    (sum, value, i) => sum + value * ((i % width > 0 ? values[i - 1] : 0) + (values[i - width] ?? 0)),
    0,
  )
  return 4 - (2 * products) / concentrationOf(kernel)
}

function rowsOf({ width, height, values }: Kernel): number[][] {
  return Array.from({ length: height }, (_, y) => Array.from(values.subarray(y * width, (y + 1) * width)))
}

export function matrixSpec(kernel: Kernel, colours?: readonly Kernel[]): KnownKernelSpec {
  const [red, green, blue] = colours?.map(rowsOf) ?? []
  return { type: 'matrix', rows: rowsOf(kernel), ...(colours && { colours: [red, green, blue] }) }
}

/** The kernels of red, green and blue, where each has its own. */
export function colourKernels(spec: KnownKernelSpec): Kernel[] | undefined {
  return spec.type === 'matrix'
    ? spec.colours?.map((rows) => trimmed(buildKernel({ type: 'matrix', rows })))
    : undefined
}

/** The same blur without its empty rim: odd sides, the centre where it was. */
export function trimmed(kernel: Kernel): Kernel {
  const [centreX, centreY] = [kernel.width >> 1, kernel.height >> 1]
  const taps = [...kernel.values].flatMap((value, i) =>
    value === 0 ? [] : { x: (i % kernel.width) - centreX, y: Math.floor(i / kernel.width) - centreY, value },
  )
  const reachX = taps.reduce((most, tap) => Math.max(most, Math.abs(tap.x)), 0)
  const reachY = taps.reduce((most, tap) => Math.max(most, Math.abs(tap.y)), 0)
  const [width, height] = [2 * reachX + 1, 2 * reachY + 1]
  const values = new Float64Array(width * height)
  for (const { x, y, value } of taps) values[(y + reachY) * width + x + reachX] = value
  return { width, height, values }
}

/** The same kind of blur, shrunk about its centre by `factor` (at most 1). */
export function narrowed(spec: KnownKernelSpec, factor: number): KnownKernelSpec {
  const shrink = (value: number): number => Math.max(0.01, Number((value * factor).toPrecision(6)))
  switch (spec.type) {
    case 'gaussian':
      // A truncated Gaussian owes its width to its size as much as to σ.
      if (spec.size !== undefined && spec.size < 5 * spec.sigma) break
      return { ...spec, sigma: shrink(spec.sigma) }
    case 'disk':
      return { ...spec, radius: shrink(spec.radius) }
    case 'motion':
      return { ...spec, length: shrink(spec.length) }
    case 'moffat':
      return { ...spec, fwhm: shrink(spec.fwhm) }
  }
  const { width, height, values } = buildKernel(spec)
  const shrunk = { width, height, values: new Float64Array(values.length) }
  const towards = (position: number, side: number): number => (side - 1) / 2 + (position - (side - 1) / 2) * factor
  values.forEach((value, i) => splat(shrunk, towards(i % width, width), towards(Math.floor(i / width), height), value))
  return matrixSpec(shrunk)
}
