import type { Raster } from '../contract/raster'

export type InputFormat = 'png' | 'jpeg' | 'tiff' | 'webp' | 'bmp' | 'gif'

/** Pixels per inch; without a unit, only the shape of a pixel. */
export interface Resolution {
  x: number
  y: number
  unit: 'inch' | 'none'
}

/** What travels from an input to its output besides the pixels. Plain data, so that it can cross threads. */
export interface Metadata {
  icc?: Uint8Array
  /** A TIFF structure, without the `Exif` prefix that JPEG gives it. */
  exif?: Uint8Array
  xmp?: Uint8Array
  /** IPTC captions and credits, in their own record format. */
  iptc?: Uint8Array
  resolution?: Resolution
  /** PNG's ways to state a colour space without a profile, by chunk name. */
  pngColour?: Record<string, Uint8Array>
}

export interface Decoded {
  image: Raster
  metadata: Metadata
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
}
