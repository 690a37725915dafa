import type { z } from 'zod'
import type { codedMaskSchema } from './blur-schemas'
import type { Size } from './raster'

/** One byte a pixel, row by row: 0 outside, anything else inside. */
export interface Mask extends Size {
  data: Uint8Array
}

export type CodedMask = z.infer<typeof codedMaskSchema>

export function encodeMask({ width, height, data }: Mask): CodedMask {
  const runs = [0]
  for (let i = 0; i < data.length; i++) {
    if ((data[i] !== 0) === (runs.length % 2 === 1)) runs.push(0)
    runs[runs.length - 1]++
  }
  return { width, height, runs }
}

/** Inside is 1. With a `size`, the mask is stretched to it. */
export function decodeMask(coded: CodedMask, { width, height }: Size = coded): Mask {
  const own = new Uint8Array(coded.width * coded.height)
  let start = 0
  coded.runs.forEach((run, index) => own.fill(index % 2, start, (start += run)))
  if (width === coded.width && height === coded.height) return { width, height, data: own }

  const data = new Uint8Array(width * height)
  const columns = Int32Array.from({ length: width }, (_, x) => ((x + 0.5) * coded.width) / width)
  for (let y = 0; y < height; y++) {
    const row = Math.floor(((y + 0.5) * coded.height) / height) * coded.width
    for (let x = 0; x < width; x++) data[y * width + x] = own[row + columns[x]]
  }
  return { width, height, data }
}
