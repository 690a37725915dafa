import { latin1, packed, totalLength } from '../../bytes'
import { writeBox } from './boxes'
import type { Item } from './items'

/** Properties that a reader must understand, or else refuse the picture. */
const ESSENTIAL = ['av1C', 'hvcC', 'clap', 'irot', 'imir', 'a1op', 'lsel']

const versioned = (type: string, version: number, flags: number, ...parts: Uint8Array[]): Uint8Array =>
  writeBox(type, packed(1, [version]), packed(3, [flags]), ...parts)

/** A HEIF file whose picture is the first item. */
export function writeItems(brands: string[], items: Item[]): Uint8Array[] {
  const contents = items.map((item) => item.content())
  const header = (start: number): Uint8Array[] => [
    writeBox('ftyp', latin1(`${brands[0]}\0\0\0\0${brands.join('')}`)),
    versioned(
      'meta',
      0,
      0,
      versioned('hdlr', 0, 0, latin1('\0\0\0\0pict'), new Uint8Array(13)),
      versioned('pitm', 0, 0, packed(2, [items[0].id])),
      places(items, contents.map(totalLength), start),
      versioned('iinf', 0, 0, packed(2, [items.length]), ...items.map(kind)),
      ...references(items),
      properties(items),
    ),
    packed(4, [8 + totalLength(contents.flat())]),
    latin1('mdat'),
  ]
  return [...header(totalLength(header(0))), ...contents.flat()]
}

function places(items: Item[], lengths: number[], start: number): Uint8Array {
  let end = start
  const entries = items.flatMap(({ id }, i) => {
    end += lengths[i]
    return [packed(2, [id, 0, 1]), packed(4, [end - lengths[i], lengths[i]])]
  })
  // Offsets and lengths have four bytes each.
  return versioned('iloc', 0, 0, packed(2, [0x4400, items.length]), ...entries)
}

function kind({ id, type, hidden, contentType }: Item): Uint8Array {
  const names = latin1(`${type}\0${contentType ? `${contentType}\0` : ''}`)
  return versioned('infe', 2, hidden ? 1 : 0, packed(2, [id, 0]), names)
}

function references(items: Item[]): Uint8Array[] {
  const boxes = items.flatMap(({ id, references }) =>
    Object.entries(references).map(([type, to = []]) => writeBox(type, packed(2, [id, to.length, ...to]))),
  )
  return boxes.length > 0 ? [versioned('iref', 0, 0, ...boxes)] : []
}

function properties(items: Item[]): Uint8Array {
  const distinct: Uint8Array[] = []
  const entries = items
    .filter((item) => item.properties.length > 0)
    .map((item) => {
      const places = item.properties.map(({ type, data }) => {
        const box = writeBox(type, data)
        const place = 1 + distinct.findIndex((other) => Buffer.compare(box, other) === 0) || distinct.push(box)
        return place | (ESSENTIAL.includes(type) ? 0x80 : 0)
      })
      return Buffer.concat([packed(2, [item.id]), packed(1, [places.length, ...places])])
    })
  return writeBox(
    'iprp',
    writeBox('ipco', ...distinct),
    versioned('ipma', 0, 0, packed(4, [entries.length]), ...entries),
  )
}
