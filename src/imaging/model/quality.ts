import type { Capture } from '../../contract/capture'
import { depthOf, type Raster } from '../../contract/raster'
import type { Settings } from '../../contract/settings'
import { hasHeadStart } from './choices'

/** So many rounds make one look at a picture. Each further look, at a mirror image, gains about a tenth of a decibel. */
export const ROUNDS_A_LOOK = 4
/** The rounds, each with the most solved pixels that get them. */
const ROUNDS: Record<'auto' | 'best', [number, number][]> = {
  auto: [
    [8, 750_000],
    [4, 1_500_000],
    [2, 2_500_000],
    [1, Infinity],
  ],
  best: [
    [16, 750_000],
    [8, 3_200_000],
    [4, Infinity],
  ],
}

/** `standard` runs none, but states those of `best`, so that its report can be run again at that quality. */
export const roundsFor = (quality: Settings['quality'], pixels: number): number =>
  ROUNDS[quality === 'auto' ? 'auto' : 'best'].find(([, most]) => pixels <= most)![0]

/** The networks know photographs. Floats and grey of 16 bits are nearly always measurements, as stacks and FITS are. */
export function isPhotograph({ data, channels }: Raster, capture?: Capture): boolean {
  return !capture?.isMeasurement && (depthOf(data) === 8 || (depthOf(data) === 16 && channels === 3))
}

/** `auto` stays where the network is to be used: on a photograph, unless the settings state a problem to be studied. */
export function qualityFor(settings: Settings, isPhoto: boolean, compared: boolean): Settings['quality'] {
  const { quality, simulate, lambda, iterations, tolerance } = settings
  const isLeftToUs = !simulate && [lambda, iterations, tolerance].every((value) => value === 'auto')
  return quality !== 'auto' || (isPhoto && isLeftToUs && hasHeadStart(settings, compared)) ? quality : 'standard'
}
