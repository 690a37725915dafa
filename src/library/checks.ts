import { UsageError } from '../contract/errors'

/** What a number must be. */
export interface Kind {
  text: string
  holds(value: number): boolean
}

export const ANY: Kind = { text: 'a number', holds: () => true }
export const FINITE: Kind = { text: 'a finite number', holds: Number.isFinite }
export const FROM_ZERO: Kind = { text: 'a finite number from 0 up', holds: (value) => value >= 0 && value < Infinity }
export const POSITIVE: Kind = { text: 'a finite number above 0', holds: (value) => value > 0 && value < Infinity }
export const COUNT: Kind = { text: 'a whole number from 0 up', holds: (value) => Number.isInteger(value) && value >= 0 }

export function isList(value: unknown): value is ArrayLike<unknown> {
  return typeof value === 'object' && value !== null && Number.isInteger((value as ArrayLike<unknown>).length)
}

export function refuse(name: string, wanted: string, given: unknown): never {
  const shown = (): string => {
    if (isList(given)) return `an array of ${given.length}`
    if (typeof given === 'string') return JSON.stringify(given)
    if (typeof given === 'function') return 'a function'
    return typeof given === 'object' && given !== null ? 'an object' : String(given)
  }
  throw new UsageError(`${name} must be ${wanted}, not ${shown()}`)
}

export function checkNumber(name: string, value: unknown, kind: Kind): number {
  return typeof value === 'number' && kind.holds(value) ? value : refuse(name, kind.text, value)
}

export function checkType(name: string, value: unknown, type: 'function' | 'boolean' | 'string'): void {
  if (typeof value !== type) refuse(name, type === 'boolean' ? 'true or false' : `a ${type}`, value)
}

/** A misspelt key would otherwise be passed over in silence. */
export function checkKeys(name: string, value: unknown, keys: readonly string[]): void {
  if (typeof value !== 'object' || value === null || isList(value)) refuse(name, 'an object', value)
  const stray = Object.keys(value).find((key) => !keys.includes(key))
  if (stray) throw new UsageError(`${name}.${stray} is not known; there are ${keys.join(', ')}`)
}

/** `count` numbers, from as many or from one for all. */
export function checkEach(name: string, value: unknown, count: number, kind: Kind): Float64Array {
  if (typeof value === 'number') return new Float64Array(count).fill(checkNumber(name, value, kind))
  if (!isList(value) || value.length !== count) refuse(name, `a number or an array of ${count}`, value)
  return Float64Array.from(value, (entry, index) => checkNumber(`${name}[${index}]`, entry, kind))
}
