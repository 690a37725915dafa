import type { Capture } from '../../contract/capture'
import { makeProfile, powerCurve, sampledCurve, SRGB_CURVE, SRGB_PRIMARIES, type Primaries } from './profile'

/** A colour space by its numbers in ITU-T H.273, as HEIC, AVIF and PNG's cICP chunk state it. */
export interface CodePoints {
  primaries: number
  transfer: number
}

export const UNSPECIFIED = 2
const LINEAR = 8

const WIDE_PRIMARIES: Record<number, [string, Primaries] | undefined> = {
  9: [
    'BT.2020',
    [
      [0.673459, 0.279033, -0.001938],
      [0.165661, 0.675338, 0.029996],
      [0.12508, 0.045629, 0.796842],
    ],
  ],
  12: [
    'Display P3',
    [
      [0.515102, 0.241182, -0.001049],
      [0.291965, 0.692236, 0.041882],
      [0.157133, 0.066582, 0.784067],
    ],
  ],
}
/** BT.709's, none stated, and those of standard television, which are as good as the same. */
const USUAL_PRIMARIES = [1, UNSPECIFIED, 5, 6, 7]
/** sRGB's, none stated, and television's, which viewers of still pictures take for sRGB's. */
const USUAL_TRANSFERS = [13, UNSPECIFIED, 1, 6, 14, 15]
const POWERS: Record<number, number | undefined> = { 4: 2.2, 5: 2.8, [LINEAR]: 1 }

/** Light as a multiple of diffuse white, which is 203 cd/m² in PQ and a signal of 0.75 in HLG. */
const HDR_CURVES: Record<number, [string, (value: number) => number] | undefined> = {
  16: [
    'PQ',
    (value) => {
      const root = value ** (1 / 78.84375)
      return (10_000 / 203) * (Math.max(0, root - 0.8359375) / (18.8515625 - 18.6875 * root)) ** (1 / 0.1593017578125)
    },
  ],
  18: [
    'HLG',
    (value) =>
      (value <= 0.5 ? value ** 2 / 3 : (Math.exp((value - 0.55991073) / 0.17883277) + 0.28466892) / 12) / 0.26496,
  ],
}

/** Leaves the shadows and mid-tones as they are, and brings any highlight under 1. */
const rolledOff = (light: number): number => (light < 0.5 ? light : 1 - 0.25 / light)

export const isHdr = ({ transfer }: CodePoints): boolean => HDR_CURVES[transfer] !== undefined

/** The numbers of a space that is stated in full and is not sRGB: those that are worth writing again. */
export function unusualSpace({ primaries, transfer }: CodePoints): CodePoints | undefined {
  const isStated = [primaries, transfer].every((code) => code > 0 && code < 256 && code !== UNSPECIFIED)
  const isUsual = USUAL_PRIMARIES.includes(primaries) && USUAL_TRANSFERS.includes(transfer)
  return isStated && !isUsual ? { primaries, transfer } : undefined
}

/** The same space as a profile, which every format can carry. sRGB needs none. */
export function describedBy({ primaries, transfer }: CodePoints, channels: 1 | 3, notes: string[]): Capture {
  const [wide, gamma, hdr] = [channels === 3 && WIDE_PRIMARIES[primaries], POWERS[transfer], HDR_CURVES[transfer]]
  const knownPrimaries = channels === 1 || wide || USUAL_PRIMARIES.includes(primaries)
  if (!knownPrimaries || !(gamma || hdr || USUAL_TRANSFERS.includes(transfer))) {
    notes.push(`The colour space (primaries ${primaries}, curve ${transfer}) is not known; only AVIF and PNG keep it.`)
    return {}
  }
  if (hdr)
    notes.push(
      `The picture is HDR (${hdr[0]}). AVIF and PNG keep that; other formats get a profile for ordinary screens.`,
    )
  const stated = transfer === UNSPECIFIED ? {} : { linear: transfer === LINEAR }
  if (!wide && !gamma && !hdr) return stated

  const curve = hdr ? sampledCurve((value) => rolledOff(hdr[1](value))) : gamma ? powerCurve(gamma) : SRGB_CURVE
  const [space, colorants] = wide || (channels === 3 ? ['sRGB', SRGB_PRIMARIES] : ['Grey', undefined])
  const name = hdr ? `${space} ${hdr[0]}` : gamma ? `${space}, gamma ${gamma}` : space
  return { ...stated, icc: makeProfile(name, curve, colorants, hdr && colorants && [primaries, transfer, 0, 1]) }
}
