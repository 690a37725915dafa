import { extname } from 'node:path'
import { UsageError } from '../contract/errors'
import type { InputFormat } from './image-file'

export const OUTPUT_FORMATS = ['png', 'jpeg', 'tiff', 'webp'] as const
export type OutputFormat = (typeof OUTPUT_FORMATS)[number]

export const FORMAT_NAMES: Record<InputFormat, string> = {
  png: 'PNG',
  jpeg: 'JPEG',
  tiff: 'TIFF',
  webp: 'WebP',
  bmp: 'BMP',
  gif: 'GIF',
}

/** The usual one first. They choose an output's format and fill dialogs; an input is known by its content. */
export const EXTENSIONS: Record<InputFormat, readonly string[]> = {
  png: ['png'],
  jpeg: ['jpg', 'jpeg', 'jpe', 'jfif'],
  tiff: ['tif', 'tiff'],
  webp: ['webp'],
  bmp: ['bmp'],
  gif: ['gif'],
}

export function extensionOf(path: string): string {
  return extname(path).slice(1).toLowerCase()
}

export function outputFormatOf(path: string): OutputFormat {
  const format = OUTPUT_FORMATS.find((candidate) => EXTENSIONS[candidate].includes(extensionOf(path)))
  if (!format) throw new UsageError(`${path}: the name must end in .png, .jpg, .tif or .webp, which chooses the format`)
  return format
}
