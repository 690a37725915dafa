export interface Range {
  min: number
  max: number
  whole?: boolean
}

/** Short enough for a label: 0.0123, 2e-5, 1.04e18. */
export function formatNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', '∞')
  const size = Math.abs(value)
  if (Number.isInteger(value) && size < 1e6) return String(value)
  const rounded = Number(value.toPrecision(digits))
  return size < 1e-3 || size >= 1e6 ? rounded.toExponential().replace('e+', 'e') : String(rounded)
}

/** With as many digits as it takes to tell them apart. */
export function tickLabels(values: number[], digits = 5): string[] {
  const labels = values.map((value) => formatNumber(value, digits))
  return new Set(labels).size === labels.length || digits >= 12 ? labels : tickLabels(values, digits + 1)
}

/** What was typed, with a decimal point or comma; undefined unless it is a number in range. */
export function parseNumber(text: string, { min, max, whole }: Range): number | undefined {
  // In a whole number a comma could only separate thousands.
  const value = text.trim() === '' ? NaN : Number(whole ? text : text.replace(',', '.'))
  return value >= min && value <= max && (!whole || Number.isInteger(value)) ? value : undefined
}

export function describeRange({ min, max, whole }: Range): string {
  return `Enter a ${whole ? 'whole ' : ''}number from ${min} to ${max}.`
}
