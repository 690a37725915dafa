/**
 * light = ((value + offset) / (1 + offset))^power, and near black the tangent to that through zero. Both have 1 as
 * white, and may lie above it or under zero.
 */
export interface Curve {
  power: number
  offset: number
  /** Of a tone curve on top of that, which stores t + steepening·t·(1 − t)·(2t − 1) for the value t. */
  steepening?: number
}

export const SRGB: Curve = { power: 2.4, offset: 0.055 }
export const STRAIGHT: Curve = { power: 1, offset: 0 }

/** A plain power. The offset only keeps its slope at black from being zero. */
export function gammaCurve(power: number): Curve {
  return power > 1 ? { power, offset: 0.002 * (power - 1) } : STRAIGHT
}

/** The curve `share` of the way from straight to `curve`. */
export function between({ power, offset, steepening }: Curve, share: number): Curve {
  const curve = { power: 1 + (power - 1) * share, offset: offset * share }
  return steepening && curve.power > 1 ? { ...curve, steepening: steepening * share } : curve
}

const withinWhite = (value: number): number => Math.min(1, Math.max(0, value))
const steepnessAt = (value: number, amount: number): number => 1 + amount * (0.5 - 6 * (withinWhite(value) - 0.5) ** 2)

function steepened(value: number, amount: number): number {
  const t = withinWhite(value)
  return t + amount * t * (1 - t) * (2 * t - 1) + (1 - amount) * (value - t)
}

/** The inverse of `steepened`, by Newton's method. */
function flattened(stored: number, amount = 0): number {
  let value = stored
  for (let step = 0; amount > 0 && step < 6; step++)
    value -= (steepened(value, amount) - stored) / steepnessAt(value, amount)
  return value
}

/** Where the tangent ends. */
const kneeOf = ({ power, offset }: Curve): number => offset / (power - 1)

function plainSlopeAt(curve: Curve, value: number): number {
  const { power, offset } = curve
  return (power / (1 + offset)) * ((Math.max(value, kneeOf(curve)) + offset) / (1 + offset)) ** (power - 1)
}

export function slopeAt(curve: Curve, stored: number): number {
  if (curve.power === 1) return 1
  const value = flattened(stored, curve.steepening)
  return plainSlopeAt(curve, value) / steepnessAt(value, curve.steepening ?? 0)
}

export function toLight(curve: Curve, stored: number): number {
  const { power, offset } = curve
  if (power === 1) return stored
  const value = flattened(stored, curve.steepening)
  return value < kneeOf(curve) ? value * plainSlopeAt(curve, 0) : ((value + offset) / (1 + offset)) ** power
}

/** The inverse of `toLight`. */
export function encoderOf(curve: Curve): (light: number) => number {
  const { power, offset, steepening } = curve
  if (power === 1) return (light) => light
  const toe = plainSlopeAt(curve, 0)
  const knee = toe * kneeOf(curve)
  const encode = (light: number): number =>
    light < knee ? light / toe : (1 + offset) * Math.exp(Math.log(light) / power) - offset
  return steepening ? (light) => steepened(encode(light), steepening) : encode
}
