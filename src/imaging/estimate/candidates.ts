import type { EstimateOptions } from '../../contract/estimate'
import type { KnownKernelSpec } from '../../contract/kernel-spec'
import { LIMITS } from '../../contract/limits'
import type { Kernel } from '../../contract/raster'
import { buildKernel, matrixSpec } from '../kernels'
import { centred, likeness, odd, reframed, spreadOf } from './kernel-shape'
import { fitDisk, fitGaussian, fitMotion } from './parametric'
import type { Scene } from './scene'
import { findShake, polishShake, type Search, type Tick } from './shake'
import { withSpectrumModel } from './spectrum-model'
import { P } from './tuning'

/** One independent try at the kernel. */
export type Attempt = ({ model: 'shake' } & Search) | { model: 'disk' | 'motion'; size: number }

export interface Finding {
  spec: KnownKernelSpec
  /** How much better than no blur it explains the spectrum, in nats, less the charge for its freedom. */
  evidence: number
  /** Its likeness to the nearest kernel that was found another way, from 0 to 1. */
  agreement: number
  /** The RMS radius, in pixels. */
  spread: number
}

const LARGEST_FOUND = 151
/** A kernel is looked for up to this share of the region's shorter side. */
const LARGEST_SHARE = 1 / 4
/** Searches, by their share of the largest kernel. A small one sees detail that a large one loses at its first levels. */
const SEARCHES = [
  { share: 1, spreading: 0.3 },
  { share: 0.68, spreading: 0.14 },
  { share: 0.52, spreading: 0.3 },
  { share: 0.34, spreading: 0.12 },
]
/** On a large region each search is slower and surer. */
const FEW_SEARCHES = [
  { share: 1, spreading: 0.25 },
  { share: 0.5, spreading: 0.25 },
  { share: 0.25, spreading: 0.12 },
]
const MANY_UP_TO = 90
const LEAST_SEARCH = 11
/** A free-form kernel fits some of the subject too: it pays this share of its evidence, and these nats a tap. */
const FREEDOM_SHARE = 0.05
const NATS_PER_TAP = 1.5
/** Polishing mends what the spectrum cannot see, so it may lose this share of the score. In heavy noise it loses more. */
const POLISH_SLACK = 0.04
/** A Gaussian leaves no dips in the spectrum, so it must also look like the free-form kernel. */
const LEAST_GAUSSIAN_LIKENESS = 0.85

export function attemptsFor(
  { brightness, scale }: Scene,
  { model, size }: Pick<EstimateOptions, 'model' | 'size'>,
): Attempt[] {
  const side = Math.min(brightness.width, brightness.height)
  const allowed = size ? Math.min(size * scale, side / 2) : Math.min(LARGEST_FOUND, side * LARGEST_SHARE)
  const largest = Math.max(3, Math.floor(Math.min(allowed, (LIMITS.kernelSide - 3) * scale)))
  const searches = (largest > MANY_UP_TO ? FEW_SEARCHES : SEARCHES).map(({ share, spreading }): Attempt => {
    const extent = Math.max(Math.min(largest, LEAST_SEARCH), largest * share)
    return { model: 'shake', size: odd(extent - 1), spreading }
  })
  const fits = (['disk', 'motion'] as const).filter((kind) => model === 'auto' || model === kind)
  return [...(fits.length === 1 ? [] : searches), ...fits.map((kind) => ({ model: kind, size: largest }))]
}

export function tryAttempt(scene: Scene, attempt: Attempt, tick: Tick): KnownKernelSpec {
  if (attempt.model === 'shake') return matrixSpec(findShake(scene, attempt, tick))
  const fit = attempt.model === 'disk' ? fitDisk : fitMotion
  return withSpectrumModel(scene, (model) => fit(model, attempt.size, tick))
}

/** The blur in pixels `zoom` times smaller, and centred. */
function magnified(spec: KnownKernelSpec, zoom: number): KnownKernelSpec {
  if (spec.type === 'disk') return { ...spec, radius: spec.radius * zoom }
  if (spec.type === 'motion') return { ...spec, length: spec.length * zoom }
  if (spec.type === 'gaussian') return { ...spec, sigma: spec.sigma * zoom }
  const kernel = buildKernel(spec)
  const window = { width: odd((kernel.width + 1) * zoom), height: odd((kernel.height + 1) * zoom) }
  return matrixSpec(centred(reframed(kernel, { x: kernel.width >> 1, y: kernel.height >> 1 }, window, zoom)))
}

function bestOf<T>(items: T[], score: (item: T) => number): T {
  const scores = items.map(score)
  return items[scores.indexOf(Math.max(...scores))]
}

/** Polishes the best free-form kernel, fits a Gaussian to it, and takes the model that explains the picture best. */
export function chooseAmong(
  scene: Scene,
  tried: KnownKernelSpec[],
  { model, size }: { model: EstimateOptions['model']; size: number },
  tick: Tick,
): Finding {
  return withSpectrumModel(scene, (spectrum) => {
    const weigh = (
      spec: KnownKernelSpec,
    ): { spec: KnownKernelSpec; kernel: Kernel; evidence: number; score: number } => {
      const kernel = buildKernel(spec)
      const evidence = spectrum.evidenceFor(kernel)
      const taps = kernel.values.filter((value) => value > 0).length
      const charge = spec.type === 'matrix' ? FREEDOM_SHARE * Math.abs(evidence) + NATS_PER_TAP * taps : 0
      return { spec, kernel, evidence, score: evidence - charge }
    }
    const all = tried.map(weigh)
    const searched = all.filter(({ spec }) => spec.type === 'matrix')
    const finalists = all.filter(({ spec }) => spec.type !== 'matrix')
    const rough = bestOf(searched, ({ score }) => score)
    if (rough) {
      const polished = weigh(matrixSpec(polishShake(scene, rough.kernel, size, tick)))
      if (P('log', 0)) console.log('      pol', polished.evidence.toFixed(0))
      const shake = polished.score > rough.score - POLISH_SLACK * Math.abs(rough.score) ? polished : rough
      const gaussian = fitGaussian(shake.kernel)
      if (model !== 'gaussian') finalists.push(shake)
      if (
        model === 'gaussian' ||
        (model === 'auto' && likeness(shake.kernel, buildKernel(gaussian)) > LEAST_GAUSSIAN_LIKENESS)
      ) {
        finalists.push(weigh(gaussian))
      }
    }
    const { spec, kernel, score } = bestOf(finalists, ({ score }) => score)
    const witnesses = searched.filter((other) => spec.type !== 'matrix' || other !== rough)
    const agreement = Math.max(0, ...witnesses.map((other) => likeness(kernel, other.kernel)))
    if (P('log', 0))
      console.log(
        '     ',
        [...searched, ...finalists]
          .map(
            (c) =>
              `${c.spec.type === 'matrix' ? 'n' + c.kernel.values.filter((v) => v > 0).length : Object.values(c.spec).join(' ')} [${c.evidence.toFixed(0)}]`,
          )
          .join(' '),
      )
    return {
      spec: magnified(spec, 1 / scene.scale),
      evidence: score,
      agreement,
      spread: spreadOf(kernel) / scene.scale,
    }
  })
}
