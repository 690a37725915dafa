import { asBuffer, hasText } from '../bytes'

/** The colour space that a profile describes, such as RGB, GRAY or CMYK; undefined if it is no whole profile. */
export function profileSpace(icc: Uint8Array): string | undefined {
  const bytes = asBuffer(icc)
  if (!hasText(bytes, 'acsp', 36) || bytes.readUInt32BE(0) > bytes.length) return undefined
  return bytes.toString('latin1', 16, 20).trim()
}
