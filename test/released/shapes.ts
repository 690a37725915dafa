import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, expect } from 'vitest'
import { bundled } from '../support/bundle'

/** With DEBLUR_RECORD naming the released `cli.js`, the tests run that, and write down what it gives. */
const { DEBLUR_RECORD } = process.env

export const COMMAND = DEBLUR_RECORD || bundled('cli.js')
export const fixture = (name) => join(import.meta.dirname, '1.0.0', name)

/** Every key within a value, as "path key:type". The items of an array share a path. */
function* keysOf(value, path) {
  for (const [key, inner] of Object.entries(value)) {
    const name = Array.isArray(value) ? '[]' : key
    const type =
      inner === null ? 'null' : inner instanceof Uint8Array ? 'bytes' : Array.isArray(inner) ? 'array' : typeof inner
    yield `${path} ${name}:${type}`
    if (type === 'array' || type === 'object') yield* keysOf(inner, `${path}.${name}`)
  }
}

/** Gives a check that a named value still has every key that it had in the release, with its type. */
export function releasedShapes(file) {
  const recorded = new Map()
  if (DEBLUR_RECORD) {
    afterAll(() =>
      writeFileSync(fixture(file), [...recorded].map(([path, keys]) => `${path} ${keys.join(' ')}\n`).join('')),
    )
  }
  return (name, value) => {
    const found = new Set(keysOf({ gives: value }, name))
    if (DEBLUR_RECORD) {
      for (const [path, key] of [...found].map((line) => line.split(' ')))
        recorded.set(path, [...(recorded.get(path) ?? []), key])
      return
    }
    const released = readFileSync(fixture(file), 'utf8')
      .split('\n')
      .map((line) => line.split(' '))
      .filter(([path]) => path.split('.')[0] === name)
      .flatMap(([path, ...keys]) => keys.map((key) => `${path} ${key}`))
    expect(released).not.toEqual([])
    expect(released.filter((line) => !found.has(line))).toEqual([])
  }
}
