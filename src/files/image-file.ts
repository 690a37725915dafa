import type { Capture } from '../contract/capture'
import type { InputFormat } from '../contract/formats'
import type { Depth, Raster, Size } from '../contract/raster'
import type { Stack } from '../contract/stack'
import type { CodePoints } from './colour/code-points'

export type { InputFormat }

/** Pixels per inch; without a unit, only the shape of a pixel. */
export interface Resolution {
  x: number
  y: number
  unit: 'inch' | 'none'
}

/** The integers that a file holds, where its raster has their values, unscaled, as floats. */
export interface StoredIntegers {
  bits: 8 | 16 | 32
  signed: boolean
}

/** What travels from an input to its output besides the pixels. Plain data, so that it can cross threads. */
export interface Metadata {
  icc?: Uint8Array
  /** The colour space by number, for the formats that state it so. `icc` stands in for it in the others. */
  codePoints?: CodePoints
  /** A TIFF structure, without the `Exif` prefix that JPEG gives it. */
  exif?: Uint8Array
  xmp?: Uint8Array
  /** The part that a JPEG holds apart, and that `xmp` links to. */
  extendedXmp?: Uint8Array
  resolution?: Resolution
  /** A format that can hold them writes floats back as these. */
  integers?: StoredIntegers
  extras?: Extra[]
}

/** A record that only a file of the same format can hold, such as a PNG's text. */
export interface Extra {
  format: InputFormat
  /** Its chunk name, marker or tag. */
  key: string | number
  data: Uint8Array
  /** What to call it when it is lost. Left out if nothing is lost with it. */
  label?: string
}

/** What a file says of its picture before any of it is decoded. The size may not yet be turned upright. */
export interface Header extends Size {
  /** At most: a palette may turn out to hold only greys. */
  channels: 1 | 3
  depth: Depth
  /** Stated by the formats whose default output depends on it. */
  hasAlpha?: boolean
  stack?: Stack
}

export interface Decoded {
  image: Raster
  metadata: Metadata
  capture?: Capture
  /** The decoder has turned the picture as its format says, and an orientation in the metadata only repeats that. */
  isUpright?: boolean
  /** Of which the image is one plane. */
  stack?: Stack
  /** What of the file is not used, or was changed on the way in. Whole sentences. */
  notes: string[]
}

export interface ImageFile extends Decoded {
  format: InputFormat
}

/** A file, in pieces that are written one after the other. */
export interface Encoded {
  parts: Uint8Array[]
  /** What the format could not hold. Whole sentences. */
  notes: string[]
}

export interface EncodeOptions {
  /** How many strips may be compressed at once. */
  threads: number
  /** From 1 to 100. */
  jpegQuality?: number
  /** All of a JPEG's strips, if other threads have encoded them. */
  jpegStrips?: Uint8Array[]
}

export interface Decoder {
  readHeader(bytes: Uint8Array): Header | Promise<Header>
  /**
   * Called once the header has passed the limits. Leaves `bytes` as they are, and the picture as it is stored. Without
   * a plane, it gives a stack's first, with a note.
   */
  decode(bytes: Uint8Array, plane?: number): Decoded | Promise<Decoded>
  /** The same from only the pieces of a file that are needed, so that its size does not count. */
  onDisk?: {
    readHeader(path: string): Promise<Header>
    decode(path: string, plane?: number): Promise<Decoded>
  }
}

export interface Encoder {
  /** Called with an image and metadata that the format can hold. */
  encode(image: Raster, metadata: Metadata, options: EncodeOptions): Promise<Encoded>
}
