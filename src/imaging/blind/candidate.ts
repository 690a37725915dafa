import type { Field } from '../../contract/field'
import type { KnownKernelSpec } from '../../contract/kernel-spec'
import type { Kernel, Size } from '../../contract/raster'
import { buildKernel, matrixSpec } from '../operators/kernels'
import { centred, extentOf, likeness, magnified } from './kernel-shape'
import { scaleOf } from './pyramid'
import type { Reading } from './scene'
import { kernelAt, posesOf, rescaled, type Path } from './turning/path'

/** A blur that the picture may have. */
export interface Candidate extends Reading {
  /** The level that it was fitted on, in whose pixels `kernel` and `path` are. */
  level: number
  kernel: Kernel
  /** For a disk, Gaussian or motion: its parameters at full size. */
  model?: KnownKernelSpec
  /** For a camera that turned; `kernel` then holds at the centre. */
  path?: Path
  /** The path began as a straight sweep, and not as a kernel. */
  isSweep?: boolean
  /** For a model: how much better than any rival it explains the spectrum's dips, in nats a frequency. */
  dips?: number
  /** For a kernel taken from lights: how many more of them have its shape than chance explains. */
  lights?: number
  /** How much better than no blur it did when it was last judged, in nats a pixel. */
  merit: number
}

const SAME_SHAPE = 0.85

export const byMerit = (a: Candidate, b: Candidate): number => b.merit - a.merit

/** In pixels of the image. */
export const lengthOf = ({ kernel, level }: Candidate): number => extentOf(kernel) / scaleOf(level)

/** A free-form kernel up to this share of the picture's shorter side is seen often enough to be told from the subject. */
const WELL_SEEN = 0.08

/** How far a free-form kernel's length is beyond that share. It then fits some of the subject too, on any patch. */
export function overreachOf(candidate: Candidate, { width, height }: Size): number {
  return candidate.model ? 0 : Math.max(0, lengthOf(candidate) / Math.min(width, height) - WELL_SEEN)
}

/** The lights speak for a refitted kernel as long as it keeps their shape, which is `start`. */
export function lightsAfter({ lights }: Candidate, refitted: Kernel, start: Kernel): number | undefined {
  return lights && likeness(refitted, start) > SAME_SHAPE ? lights : undefined
}

/** The model in pixels `zoom` times smaller. */
export function scaledModel(model: KnownKernelSpec, zoom: number): KnownKernelSpec {
  const scaled = (value: number): number => Number((value * zoom).toFixed(2))
  if (model.type === 'disk') return { ...model, radius: scaled(model.radius) }
  if (model.type === 'motion') return { ...model, length: scaled(model.length) }
  return model.type === 'gaussian' ? { ...model, sigma: scaled(model.sigma) } : model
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

export function specOf(candidate: Candidate): KnownKernelSpec {
  if (candidate.model) return candidate.model
  const kernel = kernelOn(candidate, 0)
  return matrixSpec({ ...kernel, values: kernel.values.map((value) => Number(value.toPrecision(DIGITS))) })
}

export function fieldOf({ path, level }: Candidate): Field | undefined {
  return path && { poses: posesOf(rescaled(path, 1 / scaleOf(level))) }
}
