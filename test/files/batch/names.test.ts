import { describe, expect, test } from 'vitest'
import { isInShard, outputNames } from '../../../src/files/batch/names'

const asPng = (...names) => {
  const outputs = outputNames(
    names.map((name) => ({ name, format: 'jpeg' })),
    'png',
  )
  return names.map((name) => outputs.get(name))
}

describe('output names', () => {
  test('keep the stem unless two would collide', () => {
    expect(asPng('a.jpg', 'a.png', 'a.tif', 'b.jpg', 'x/a.jpg')).toEqual([
      'a-jpg.png',
      'a.png',
      'a-tif.png',
      'b.png',
      'x/a.png',
    ])
  })

  test('differ where case and the form of accents do not count', () => {
    expect(asPng('A.jpg', 'a.JPG', 'a.jpg')).toEqual(['A.png', 'a-JPG.png', 'a-jpg-2.png'])
    expect(asPng('\u00e9.jpg', 'E\u0301.jpg')).toEqual(['\u00e9.png', 'E\u0301-jpg.png'])
    expect(asPng('X/a.jpg', 'x/a.jpg')).toEqual(['X/a.png', 'x/a-jpg.png'])
  })

  test("never take another file's own name, or a folder's", () => {
    expect(asPng('a.jpg', 'a.png', 'a-jpg.tif')).toEqual(['a-jpg-2.png', 'a.png', 'a-jpg.png'])
    expect(asPng('a.jpg', 'A.png/b.jpg')).toEqual(['a-jpg.png', 'A.png/b.png'])
  })

  test('are PNG for a format that cannot be written', () => {
    expect(outputNames([{ name: 'a.gif', format: 'gif' }]).get('a.gif')).toBe('a.png')
  })
})

describe('shards', () => {
  const shardsOf = (name, count) =>
    Array.from({ length: count }, (_, i) => i + 1).filter((index) => isInShard(name, { index, count }))

  test.each([1, 2, 7])('%i of them hold every name once, about evenly', (count) => {
    const homes = Array.from({ length: 1400 }, (_, i) => shardsOf(`IMG_${i}.jpg`, count))
    expect(homes.every((shards) => shards.length === 1)).toBe(true)
    for (let index = 1; index <= count; index++) {
      expect(homes.filter(([home]) => home === index).length).toBeGreaterThan((0.8 * 1400) / count)
    }
  })

  test('are the same on every system and in every release', () => {
    // The SHA-256 of "abc" starts with ba7816bf.
    expect(shardsOf('abc', 1000)).toEqual([(0xba7816bf % 1000) + 1])
    expect(shardsOf('\u00e9.png', 1000)).toEqual(shardsOf('e\u0301.png', 1000))
  })
})

test('a FITS file under gzip loses that ending, and leaves its name to a plain one', () => {
  const outputs = outputNames(['a.fits.gz', 'b.fits.gz', 'b.fits'].map((name) => ({ name, format: 'fits' })))
  expect(Object.fromEntries(outputs)).toEqual({ 'a.fits.gz': 'a.fits', 'b.fits.gz': 'b-fits.fits', 'b.fits': 'b.fits' })
})
