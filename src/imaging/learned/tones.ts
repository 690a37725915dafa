import { toLight, type Curve } from '../camera/curve'

/** More would leave the slope at black too near zero. */
const MOST_BEND = 0.9

/**
 * The scale that the network sees a picture on: light = white · ((1 − bend)·tone + bend·tone·|tone|). It is near enough
 * to any camera's curve, and it is the one that the network was trained with.
 */
export class Tones {
  constructor(
    readonly bend: number,
    readonly white: number,
  ) {}

  /** Those that agree with a curve at middle grey. */
  static along(curve: Curve, white: number): Tones {
    return new Tones(Math.min(MOST_BEND, 2 - 4 * toLight(curve, 0.5)), white)
  }

  lightOf(tone: number): number {
    return this.white * tone * (1 - this.bend + this.bend * Math.abs(tone))
  }

  toneOf(light: number): number {
    const half = (1 - this.bend) / 2
    const share = light / this.white
    return share / (half + Math.sqrt(half * half + this.bend * Math.abs(share)))
  }

  /** Of the light by the tone. */
  slopeAt(tone: number): number {
    return this.white * (1 - this.bend + 2 * this.bend * Math.abs(tone))
  }
}
