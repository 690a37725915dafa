import type { Field } from '../../contract/field'
import type { KnownKernelSpec } from '../../contract/kernel-spec'
import type { Kernel } from '../../contract/raster'
import { buildKernel, matrixSpec } from '../operators/kernels'
import { centred, extentOf, likeness, magnified } from './kernel-shape'
import { scaleOf } from './pyramid'
import type { Reading } from './scene'
import { kernelAt, posesOf, rescaled, type Path } from './turning/path'

/** What restoring with a candidate is expected to do. */
export interface Score {
  /** In dB. */
  gain: number
  /** The chance that the picture gets better at all. */
  confidence: number
}

/** A blur that the picture may have. */
export interface Candidate extends Reading {
  /** The map's own word, or what it was fitted to. */
  origin: 'map' | 'spectrum' | 'lights' | 'edges'
  /** The level that it was fitted on, in whose pixels `kernel` and `path` are. */
  level: number
  kernel: Kernel
  /** For a disk, Gaussian or motion: its parameters at full size. */
  model?: KnownKernelSpec
  /** For a camera that turned; `kernel` then holds at the centre. */
  path?: Path
  /** For a model: how much better than its best rival it explains the spectrum, in nats a frequency. */
  evidence?: number
  /** For a kernel taken from lights: how many more of them have its shape than chance explains. */
  lights?: number
  /** It was fitted again with weaker edges, and perhaps then thinned. */
  finish?: 'polished' | 'evened' | 'thinned'
}

export type Scored = Candidate & Score

/** Kernels this alike are one blur. */
export const SAME = 0.97

export const byGain = (a: Score, b: Score): number => b.gain - a.gain

/** In pixels of the image. */
export const lengthOf = ({ kernel, level }: Candidate): number => extentOf(kernel) / scaleOf(level)

export const isFreeForm = ({ origin, path }: Candidate): boolean => !path && (origin === 'edges' || origin === 'lights')

/** The cosine between two candidates' kernels: 1 if they are the same blur. */
export function likenessOf(a: Candidate, b: Candidate): number {
  const level = Math.max(a.level, b.level)
  return likeness(kernelOn(a, level), kernelOn(b, level))
}

/** The model in pixels `zoom` times smaller. */
function scaledModel(model: KnownKernelSpec, zoom: number): KnownKernelSpec {
  const scaled = (value: number): number => Number((value * zoom).toFixed(2))
  if (model.type === 'disk') return { ...model, radius: scaled(model.radius) }
  if (model.type === 'motion') return { ...model, length: scaled(model.length), angle: Number(model.angle.toFixed(1)) }
  return model.type === 'gaussian' ? { ...model, sigma: scaled(model.sigma) } : model
}

/** A model, given in pixels of a level. */
export function modelOn(level: number, model: KnownKernelSpec): Pick<Candidate, 'level' | 'kernel' | 'model'> {
  return { level, kernel: buildKernel(model), model: scaledModel(model, 1 / scaleOf(level)) }
}

/** The candidate's kernel on a level, at an offset from the picture's centre. */
export function kernelOn(candidate: Candidate, level: number, offset = { x: 0, y: 0 }): Kernel {
  const { model, path, kernel } = candidate
  const zoom = scaleOf(level - candidate.level)
  if (model) return buildKernel(scaledModel(model, scaleOf(level)))
  return path ? centred(kernelAt(rescaled(path, zoom), offset)) : magnified(kernel, zoom)
}

/** Reports hold a kernel as text, and need no more digits than these. */
const DIGITS = 5

export const matrixOf = (kernel: Kernel): KnownKernelSpec =>
  matrixSpec({ ...kernel, values: kernel.values.map((value) => Number(value.toPrecision(DIGITS))) })

export const specOf = (candidate: Candidate): KnownKernelSpec => candidate.model ?? matrixOf(kernelOn(candidate, 0))

export function fieldOf({ path, level }: Candidate): Field | undefined {
  return path && { poses: posesOf(rescaled(path, 1 / scaleOf(level))) }
}
