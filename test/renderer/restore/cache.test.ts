import { expect, test } from 'vitest'
import { Cache } from '../../../src/renderer/restore/cache'

test('the least recently used go once the capacity is passed, but never what is in use', () => {
  const gone = []
  const cache = new Cache({ capacity: 10, isInUse: (value) => value === 'A', dispose: (value) => gone.push(value) })
  for (const key of 'abc') cache.set(key, key.toUpperCase(), 3)
  cache.get('b')
  cache.set('d', 'D', 3)
  expect(gone).toEqual(['C'])
  cache.set('b', 'new B', 3)
  expect([gone, cache.get('b')]).toEqual([['C', 'B'], 'new B'])
  cache.set('e', 'E', 50)
  expect([gone.slice(2), cache.get('a')]).toEqual([['D', 'new B', 'E'], 'A'])
})
