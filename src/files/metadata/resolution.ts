import type { Resolution } from '../image-file'

const INCHES = { inch: 1, centimetre: 1 / 2.54, metre: 100 / 2.54 }

export function resolutionPer(unit: keyof typeof INCHES, x: number, y: number): Resolution {
  return { x: x / INCHES[unit], y: y / INCHES[unit], unit: 'inch' }
}

/** For formats that count whole pixels per metre, where 11811 stands for 300 per inch. */
export function resolutionPerMetre(x: number, y: number): Resolution {
  const perInch = (perMetre: number): number => {
    const whole = Math.round(perMetre / INCHES.metre)
    return Math.round(whole * INCHES.metre) === perMetre ? whole : perMetre / INCHES.metre
  }
  return { x: perInch(x), y: perInch(y), unit: 'inch' }
}

/** False for nonsense, and for square pixels of no stated size. */
export function saysSomething({ x, y, unit }: Resolution): boolean {
  return x > 0 && y > 0 && Number.isFinite(x * y) && (unit !== 'none' || x !== y)
}

/** For formats that store whole numbers up to `most`. What does not fit keeps only the shape of a pixel. */
export function wholeDensities(
  { x, y, unit }: Resolution,
  per: keyof typeof INCHES,
  most: number,
): { x: number; y: number; hasUnit: boolean } {
  const scaled = (scale: number): { x: number; y: number } => ({
    x: Math.max(1, Math.round(x * scale)),
    y: Math.max(1, Math.round(y * scale)),
  })
  const largest = Math.max(x, y)
  if (unit === 'inch' && largest * INCHES[per] <= most) return { ...scaled(INCHES[per]), hasUnit: true }
  const whole = Number.isInteger(x) && Number.isInteger(y) && largest <= most
  return { ...scaled(whole ? 1 : Math.min(most, 10_000) / largest), hasUnit: false }
}
