/** What a file says of the light that it recorded. */
export interface Capture {
  /** Its colour profile. */
  icc?: Uint8Array
  /** Light is the stored value to this power: 2.2, not 0.45. */
  gamma?: number
  /** The stored values are proportional to light. */
  linear?: boolean
  /** The level at which the sensor clipped, as a share of full scale. */
  clip?: number
  /** The grey samples lie behind colour filters that repeat every two pixels, as Bayer's do. */
  isMosaic?: boolean
  /** An instrument recorded it: it is a plane of a stack, or a FITS image. */
  isMeasurement?: boolean
}

/**
 * Stands in a float image where its file has NaN or an infinity. To arithmetic it is zero, so it spreads nowhere; the
 * restoration knows it for a sample that was never measured.
 */
export const UNMEASURED = 10_843 * 2 ** -149
