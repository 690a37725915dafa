import type { KernelSpec } from '../../contract/kernel-spec'
import { LIMITS } from '../../contract/limits'

export type Shape = Exclude<KernelSpec['type'], 'auto' | 'file' | 'matrix'>

export interface Parameter {
  key: string
  label: string
  /** The slider's ends. */
  min: number
  max: number
  step: number
  /** What may be typed. */
  limits: [number, number]
  whole?: boolean
}

export const SHAPE_NAMES: Record<Shape, string> = {
  disk: 'Out of focus (disk)',
  motion: 'Straight motion',
  gaussian: 'Soft (Gaussian)',
  moffat: 'Stars (Moffat)',
  box: 'Box',
}

/** In a word or two. A free-form kernel may be a shake, a lens's blur or a star. */
export function kindOf({ type }: KernelSpec): string {
  return type in SHAPE_NAMES ? SHAPE_NAMES[type as Shape].replace(/ \(.*/, '') : 'Free-form'
}

const pixels = (length: number): string => `${Number(length.toPrecision(2))} px`

function measureOf(spec: KernelSpec): string {
  if (spec.type === 'matrix') return `${spec.rows[0].length} × ${spec.rows.length} px`
  if (spec.type === 'motion') return `${pixels(spec.length)} at ${Math.round(spec.angle)}°`
  if (spec.type === 'disk') return `radius ${pixels(spec.radius)}`
  if (spec.type === 'gaussian') return `σ ${pixels(spec.sigma)}`
  if (spec.type === 'moffat') return `FWHM ${pixels(spec.fwhm)}`
  return spec.type === 'box' ? pixels(spec.size) : ''
}

/** Each kernel's kind and size, numbered where those do not tell it from another. */
export function namesOf(kernels: KernelSpec[]): { kind: string; measure: string }[] {
  const whole = kernels.map((kernel) => kindOf(kernel) + measureOf(kernel))
  return kernels.map((kernel, index) => {
    const earlier = whole.slice(0, index).filter((name) => name === whole[index]).length
    return { kind: earlier > 0 ? `${kindOf(kernel)} ${earlier + 1}` : kindOf(kernel), measure: measureOf(kernel) }
  })
}

export const STARTING_KERNELS: { [S in Shape]: Extract<KernelSpec, { type: S }> } = {
  disk: { type: 'disk', radius: 3 },
  motion: { type: 'motion', length: 10, angle: 0 },
  gaussian: { type: 'gaussian', sigma: 2 },
  moffat: { type: 'moffat', fwhm: 3, beta: 2.5 },
  box: { type: 'box', size: 5 },
}

export const PARAMETERS: Record<Shape, Parameter[]> = {
  disk: [{ key: 'radius', label: 'Radius', min: 0.5, max: 30, step: 0.1, limits: [0.01, 126] }],
  motion: [
    { key: 'length', label: 'Length', min: 1, max: 60, step: 0.5, limits: [0.01, 252] },
    { key: 'angle', label: 'Angle', min: -90, max: 180, step: 1, limits: [-360, 360] },
  ],
  gaussian: [{ key: 'sigma', label: 'Width σ', min: 0.3, max: 10, step: 0.05, limits: [0.01, 100] }],
  moffat: [
    { key: 'fwhm', label: 'FWHM', min: 0.5, max: 20, step: 0.1, limits: [0.01, 100] },
    { key: 'beta', label: 'Tails β', min: 1.1, max: 10, step: 0.1, limits: [1.01, 100] },
  ],
  box: [{ key: 'size', label: 'Size', min: 1, max: 41, step: 1, limits: [1, LIMITS.kernelSide], whole: true }],
}
