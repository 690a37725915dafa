import type { KnownKernelSpec } from '../../../contract/kernel-spec'
import type { Kernel } from '../../../contract/raster'
import { buildKernel, matrixSpec } from '../../operators/kernels'
import { centred, likeness, odd, reframed, spreadOf } from '../kernel-shape'
import type { Scene } from '../scene'
import { polishShake, type Tick } from '../propose/shake'
import { withSpectrumModel, type SpectrumModel } from '../spectrum/spectrum-model'

export interface Finding {
  spec: KnownKernelSpec
  /** How much better than no blur it explains the spectrum, in nats, less the charge for its freedom. */
  evidence: number
  /** Its likeness to the nearest kernel of another free-form search, from 0 to 1; undefined if there was none. */
  agreement?: number
  /** The RMS radius, in pixels. */
  spread: number
}

interface Candidate {
  spec: KnownKernelSpec
  kernel: Kernel
  evidence: number
}

/** A free-form kernel fits some of the subject too. It pays these nats a tap, within these shares of its evidence. */
const NATS_PER_TAP = 1.2
const FREEDOM_SHARE = { least: 0.08, most: 0.35 }
/** Its faint tails are what fits the subject most, so searches are ranked by evidence over RMS radius to this power. */
const TAIL_EXPONENT = 0.15
/** Too wide a kernel rings, while too narrow a one only does less. So width costs this, per pixel of RMS radius. */
const NATS_PER_PIXEL = 10
/** A round subject has a disk's spectrum. A fit that is less like the edges' kernel than this has found the subject. */
const LEAST_AGREEMENT = 0.25
/** Shake does not draw a disk's dark rings, so where they are clear a free-form kernel needs this lead to win. */
const CLEAR_RINGS = { evidence: 200, lead: 1.4 }

function weigh(spectrum: SpectrumModel, spec: KnownKernelSpec): Candidate {
  const kernel = buildKernel(spec)
  const evidence = spectrum.evidenceFor(kernel)
  if (spec.type !== 'matrix') return { spec, kernel, evidence }
  const taps = kernel.values.filter((value) => value > 0).length
  const share = Math.min(FREEDOM_SHARE.most, Math.max(FREEDOM_SHARE.least, (NATS_PER_TAP * taps) / Math.abs(evidence)))
  return { spec, kernel, evidence: evidence - share * Math.abs(evidence) }
}

const rankOf = ({ evidence, kernel }: Candidate): number => evidence / (1 + spreadOf(kernel)) ** TAIL_EXPONENT
const worthOf = ({ evidence, kernel }: Candidate): number => evidence - NATS_PER_PIXEL * spreadOf(kernel)

function beats(shake: Candidate, fit: Candidate): boolean {
  const hasRings = fit.spec.type === 'disk' && fit.evidence > CLEAR_RINGS.evidence
  return worthOf(shake) > worthOf(fit) * (hasRings ? CLEAR_RINGS.lead : 1)
}

function agreementOf({ kernel }: Candidate, others: Candidate[]): number | undefined {
  return others.length > 0 ? Math.max(...others.map((other) => likeness(kernel, other.kernel))) : undefined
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

/** Polishes the best free-form kernel, up to `size` pixels, and takes the model that explains the picture best. */
export function chooseAmong(scene: Scene, tried: KnownKernelSpec[], size: number, tick: Tick): Finding {
  return withSpectrumModel(scene, (spectrum) => {
    const all = tried.map((spec) => weigh(spectrum, spec))
    const searched = all.filter(({ spec }) => spec.type === 'matrix').sort((a, b) => rankOf(b) - rankOf(a))
    const [fit] = all
      .filter(({ spec }) => spec.type !== 'matrix')
      .map((candidate) => ({ ...candidate, agreement: agreementOf(candidate, searched) }))
      .filter(({ agreement = 1 }) => agreement >= LEAST_AGREEMENT)
      .sort((a, b) => worthOf(b) - worthOf(a))
    let best = fit
    if (searched.length > 0) {
      const [rough, ...others] = searched
      const polished = weigh(spectrum, matrixSpec(polishShake(scene, rough.kernel, size, tick)))
      if (!fit || beats(polished, fit)) best = { ...polished, agreement: agreementOf(rough, others) }
    }
    const { spec, kernel, evidence, agreement } = best
    return { spec: magnified(spec, 1 / scene.scale), evidence, agreement, spread: spreadOf(kernel) / scene.scale }
  })
}
