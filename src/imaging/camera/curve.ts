/**
 * light = ((value + offset) / (1 + offset))^power, and near black the tangent to that through zero. Both have 1 as
 * white, and may lie above it or under zero.
 */
export interface Curve {
  power: number
  offset: number
}

export const SRGB: Curve = { power: 2.4, offset: 0.055 }
export const STRAIGHT: Curve = { power: 1, offset: 0 }

/** A plain power. The offset only keeps its slope at black from being zero. */
export function gammaCurve(power: number): Curve {
  return power > 1 ? { power, offset: 0.002 * (power - 1) } : STRAIGHT
}

/** The curve `share` of the way from straight to `curve`. */
export function between({ power, offset }: Curve, share: number): Curve {
  return { power: 1 + (power - 1) * share, offset: offset * share }
}

/** Where the tangent ends. */
const kneeOf = ({ power, offset }: Curve): number => offset / (power - 1)

export function slopeAt(curve: Curve, value: number): number {
  const { power, offset } = curve
  if (power === 1) return 1
  return (power / (1 + offset)) * ((Math.max(value, kneeOf(curve)) + offset) / (1 + offset)) ** (power - 1)
}

export function toLight(curve: Curve, value: number): number {
  const { power, offset } = curve
  if (power === 1) return value
  return value < kneeOf(curve) ? value * slopeAt(curve, 0) : ((value + offset) / (1 + offset)) ** power
}

/** The inverse of `toLight`. */
export function encoderOf(curve: Curve): (light: number) => number {
  const { power, offset } = curve
  if (power === 1) return (light) => light
  const toe = slopeAt(curve, 0)
  const knee = toe * kneeOf(curve)
  return (light) => (light < knee ? light / toe : (1 + offset) * Math.exp(Math.log(light) / power) - offset)
}
