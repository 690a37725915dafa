import { LIMITS } from './limits'
import type { Depth } from './raster'

/* eslint-disable no-control-regex -- signatures are binary */

/** The most that a format is written with. */
export interface Capacity {
  /** Of a sample; 32 is floating point. */
  bits: number
  side: number
  pixels: number
  alpha: boolean
  grey: boolean
}

export interface Format {
  name: string
  /** The usual one first. They choose an output's format and fill dialogs; an input is known by its content. */
  extensions: readonly string[]
  /** Matches a file's first bytes, read as Latin-1. */
  signature: RegExp
  /** Left out if the format is only read. */
  capacity?: Capacity
}

const EVERYTHING: Capacity = { bits: 32, side: LIMITS.imageSide, pixels: LIMITS.pixels, alpha: true, grey: true }

/** WebP's pixels are what its encoder fits into WebAssembly's memory. AVIF's bits are the most that phones all show. */
export const FORMATS = {
  png: { name: 'PNG', extensions: ['png'], signature: /^\x89PNG/, capacity: { ...EVERYTHING, bits: 16 } },
  jpeg: {
    name: 'JPEG',
    extensions: ['jpg', 'jpeg', 'jpe', 'jfif'],
    signature: /^\xff\xd8\xff/,
    capacity: { ...EVERYTHING, bits: 8, side: 65_500, alpha: false },
  },
  tiff: { name: 'TIFF', extensions: ['tif', 'tiff'], signature: /^(II[*+]\0|MM\0[*+])/, capacity: EVERYTHING },
  webp: {
    name: 'WebP',
    extensions: ['webp'],
    signature: /^RIFF.{4}WEBP/s,
    capacity: { ...EVERYTHING, bits: 8, side: 16_383, pixels: 64_000_000, grey: false },
  },
  avif: {
    name: 'AVIF',
    extensions: ['avif'],
    signature: /^.{4}ftyp(.{4}){0,6}avi[fs]/s,
    capacity: { ...EVERYTHING, bits: 10, side: 32_768 },
  },
  heic: { name: 'HEIC', extensions: ['heic', 'heif', 'hif'], signature: /^.{4}ftyp(he[iv][cxms]|m[is]f1)/s },
  fits: {
    name: 'FITS',
    extensions: ['fits', 'fit', 'fts'],
    signature: /^SIMPLE {2}=/,
    capacity: { ...EVERYTHING, alpha: false },
  },
  raw: {
    name: 'camera raw',
    extensions: 'dng cr2 cr3 crw nef nrw arw sr2 srf raf orf rw2 rwl pef srw 3fr iiq dcr kdc erf mrw x3f'.split(' '),
    // The others begin like any TIFF, and are told from one by their tags.
    signature: /^(II\*\0.{4}(CR\x02|IIII)|.{4}ftypcrx |II.{4}HEAPCCDR|FUJIFILMCCD-RAW|IIR[OS]|MMOR|IIU\0|FOVb|\0MRM)/s,
  },
  bmp: { name: 'BMP', extensions: ['bmp'], signature: /^BM.{12}[\x0c-\x7c]\0\0\0/s },
  gif: { name: 'GIF', extensions: ['gif'], signature: /^GIF8[79]a/ },
} as const satisfies Record<string, Format>

export type InputFormat = keyof typeof FORMATS
export type OutputFormat = {
  [F in InputFormat]: (typeof FORMATS)[F] extends { capacity: Capacity } ? F : never
}[InputFormat]

export const INPUT_FORMATS = Object.keys(FORMATS) as InputFormat[]
export const OUTPUT_FORMATS = INPUT_FORMATS.filter((format): format is OutputFormat => 'capacity' in FORMATS[format])
export const IMAGE_EXTENSIONS: string[] = INPUT_FORMATS.flatMap((format) => FORMATS[format].extensions)

const either = (names: string[]): string => `${names.slice(0, -1).join(', ')} or ${names.at(-1)}`

/** For help and messages: "PNG, JPEG, … or GIF". */
export const READABLE_NAMES = either(INPUT_FORMATS.map((format) => FORMATS[format].name))
/** For help and messages: ".png, .jpg, … or .fits". */
export const WRITABLE_ENDINGS = either(OUTPUT_FORMATS.map((format) => `.${FORMATS[format].extensions[0]}`))

/** The default is high enough to keep the fine detail that restoring brought back. */
export const JPEG_QUALITY = { least: 1, most: 100, default: 95 } as const

/** The format that a picture is written in when none is asked for. Only for HEIC and AVIF do depth and alpha count. */
export function defaultOutputFormat(input: { format: InputFormat; depth?: Depth; hasAlpha?: boolean }): OutputFormat {
  const { format, depth = 8, hasAlpha } = input
  if (format === 'heic' || format === 'avif') return depth > 8 || hasAlpha ? 'png' : 'jpeg'
  if (format === 'raw') return 'tiff'
  return format === 'bmp' || format === 'gif' ? 'png' : format
}
