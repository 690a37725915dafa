import type { Kernel } from '../../contract/raster'
import type { Tick } from '../blind/candidates/shake'
import { centred, magnified, thinned } from '../blind/kernel-shape'
import { levelWithin, scaleOf, sizeAt, tellingWindows, type Pyramid } from '../blind/pyramid'
import { concentrationOf } from '../operators/kernels'
import { alignFinely } from './align'
import type { Homography } from './homography'
import { fitJointly, type FittedShot } from './joint-fit'
import { alignedPlaneOf, kernelAtLevel, planeOf } from './planes'

/** What is known of a shot before the others help. Its kernel is in the first one's frame. */
export interface ShotStart extends Pick<FittedShot, 'kernel' | 'extent' | 'isFixed'> {
  pyramid: Pyramid
  map: Homography
}

/** In pixels: the longest that a kernel is where it is fitted. */
const LONGEST = 100
/** A picture of up to so many pixels is fitted whole; a larger one in a few windows, each so many kernels wide. */
const WINDOW = { pixels: 750_000, count: 3, kernels: 7, least: 480 }
/** Under this share of white, noise is no limit to a fit. */
const LEAST_NOISE = 0.002
/** The shots are aligned anew before each of these counts of rounds. */
const ROUNDS = [2, 1]

/** In pixels: the σ of each step of thinning, and how many there may be. */
const THINNING = { sigma: 0.45, steps: 6 }

/** Shots agree under any thickness that their kernels share. So on the whole, they get no more than each showed alone. */
function asThinAs(kernels: Kernel[], alone: (Kernel | undefined)[]): Kernel[] {
  const excess = (): number =>
    alone.reduce((sum, own, i) => (own ? sum + Math.log(concentrationOf(own) / concentrationOf(kernels[i])) : sum), 0)
  for (let step = 0; step < THINNING.steps && excess() > 0; step++)
    kernels = kernels.map((kernel) => thinned(kernel, THINNING.sigma))
  return kernels
}

/** The kernels of all shots, in the first one's frame. The blur happened `light` of the way to linear light. */
export function findKernels(starts: ShotStart[], light: number, tick: Tick): Kernel[] {
  const { pyramid: first } = starts[0]
  const longest = Math.max(...starts.map(({ extent }) => extent))
  const level = 2 * Math.ceil(levelWithin(longest, LONGEST) / 2)
  const scale = scaleOf(level)
  const size = sizeAt(first.bounds, level)
  const side = Math.round(Math.max(WINDOW.least, WINDOW.kernels * longest * scale))
  const isWhole = size.width * size.height <= WINDOW.pixels
  const rects = isWhole ? [{ x: 0, y: 0, ...size }] : tellingWindows(first, level, Array(WINDOW.count).fill(side))

  const maps = starts.map(({ map }) => map)
  let kernels = starts.map(({ kernel }) => kernel)
  const alone = starts.map(({ kernel }) => kernel && kernelAtLevel(centred(kernel), level))
  const isAnchored = starts.some(({ isFixed }) => isFixed)
  for (const rounds of ROUNDS) {
    const shots = starts.map(({ pyramid, extent, isFixed }, i): FittedShot => {
      const [own, firsts] = [kernels[i], kernels[0]]
      if (i > 0 && own && firsts) maps[i] = alignFinely([first, pyramid], [firsts, own], light, maps[i]).map
      const [encoded, linear] = pyramid.exposure.noises
      return {
        windows: rects.map((rect) =>
          i === 0 ? planeOf(first, level, light, rect) : alignedPlaneOf(pyramid, level, light, rect, maps[i]),
        ),
        noise: Math.max(LEAST_NOISE, scale * (encoded + light * (linear - encoded))),
        kernel: own && kernelAtLevel(own, level),
        alone: isAnchored ? undefined : alone[i],
        extent: extent * scale,
        isFixed,
      }
    })
    const fitted = fitJointly(shots, rounds, tick)
    kernels = (isAnchored ? fitted : asThinAs(fitted, alone)).map((kernel, i) =>
      starts[i].isFixed ? starts[i].kernel : level > 0 ? magnified(kernel, 1 / scale) : centred(kernel),
    )
  }
  return kernels as Kernel[]
}
