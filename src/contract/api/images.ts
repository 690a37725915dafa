import { z } from 'zod'
import type { InputFormat } from '../formats'
import type { Depth, Size } from '../raster'
import type { Stack } from '../stack'
import { bytesSchema, fileNameSchema, pathSchema, takes } from './call'

/** An image kept by the host. The window holds only this, and fetches the tiles it shows. */
export interface ImageRef extends Size {
  id: number
}

export interface OpenedImage extends ImageRef {
  name: string
  /** Null for pasted and uploaded pictures. */
  path: string | null
  format: InputFormat
  depth: Depth
  channels: 1 | 3
  hasAlpha: boolean
  /** Dark linear data, whose tiles are brightened unless they are asked for plain. No saved value changes. */
  stretched: boolean
  /** If the file holds several planes: their axes, and which of them this image is. */
  stack?: Stack
  plane?: number
  notes: string[]
}

/** 8-bit RGBA, in sRGB. */
export interface Tile extends Size {
  pixels: Uint8Array
}

export const TILE_SIDE = 512

/** Level n of an image is 2ⁿ times smaller, rounded up. The top level is the first that fits one tile. */
export function topLevel({ width, height }: Size): number {
  return Math.max(0, Math.ceil(Math.log2(Math.max(width, height) / TILE_SIDE)))
}

export const SAMPLES = {
  cameraman: { file: 'cameraman-256.png', label: 'Cameraman', blurred: false },
  clock: { file: 'clock-motion.png', label: 'Clock', blurred: true },
  hubble: { file: 'hubble.png', label: 'Galaxies', blurred: false },
  text: { file: 'text.png', label: 'Handwriting', blurred: false },
} as const

export type SampleName = keyof typeof SAMPLES
export const SAMPLE_NAMES = Object.keys(SAMPLES) as SampleName[]

export const imageIdSchema = z.number().int().positive()

const index = z.number().int().nonnegative()

const sourceSchema = z.union([
  z.strictObject({ path: pathSchema, plane: index.optional() }),
  z.strictObject({ sample: z.enum(SAMPLE_NAMES) }),
  z.strictObject({ name: fileNameSchema, bytes: bytesSchema }),
  /** Another plane of the file that an open image came from: by its number, or the one of its channel with most to see. */
  z.strictObject({ planeOf: imageIdSchema, plane: index.or(z.literal('clearest')) }),
])

export type ImageSource = z.infer<typeof sourceSchema>

export const imageCalls = {
  openImage: takes(sourceSchema).gives<OpenedImage>(),
  imageTile: takes(
    z.strictObject({ id: imageIdSchema, level: index, column: index, row: index, stretch: z.boolean().optional() }),
  ).gives<Tile>(),
  /** Images stay in memory until they are released or the window goes away. */
  releaseImages: takes(z.array(imageIdSchema)).gives(),
}
