import { asBuffer, ByteReader } from '../../bytes'
import { CutShort, damaged, unsupported } from '../../faults'
import { Fields, findBox, readBoxes, type Box } from './boxes'

/** One of the things that a HEIF file holds: a picture, a tile of one, its alpha, its EXIF data (ISO 23008-12). */
export interface Item {
  id: number
  type: string
  hidden?: boolean
  /** Of an item of the type `mime`. */
  contentType?: string
  properties: Box[]
  /** The items that it is made of (`dimg`), belongs to (`auxl`, `thmb`) or describes (`cdsc`). */
  references: Record<string, number[] | undefined>
  /** Read only when asked for, since a header may lie long before it. */
  content(): Uint8Array[]
}

export interface Items {
  primary: Item
  all: Item[]
}

export const XMP_TYPE = 'application/rdf+xml'

export function readItems(file: Uint8Array): Items {
  const meta = findBox(readBoxes(file), 'meta')
  if (!meta)
    throw findBox(readBoxes(file), 'moov') ? unsupported('a HEIF sequence without a still picture') : new CutShort()
  const boxes = [...readBoxes(meta.subarray(4))]
  const required = (type: string): Uint8Array => {
    const data = findBox(boxes, type)
    if (!data) throw damaged(`it has no ${type} box`)
    return data
  }
  const items = readKinds(new Fields(required('iinf')))
  readPlaces(new Fields(required('iloc')), items, [file, findBox(boxes, 'idat')])
  readProperties([...readBoxes(required('iprp'))], items)
  const references = findBox(boxes, 'iref')
  if (references) readReferences(new Fields(references), items)

  const chosen = new Fields(required('pitm'))
  const primary = items.get(chosen.number(chosen.versionAndFlags()[0] ? 4 : 2))
  if (!primary) throw damaged('it holds no picture')
  return { primary, all: [...items.values()] }
}

function readKinds(list: Fields): Map<number, Item> {
  list.bytes(list.versionAndFlags()[0] ? 4 : 2)
  const items = new Map<number, Item>()
  for (const { data } of readBoxes(list.bytes())) {
    const fields = new Fields(data)
    const [version, flags] = fields.versionAndFlags()
    const id = fields.number(version > 2 ? 4 : 2)
    const type = asBuffer(fields.bytes(6)).toString('latin1', 2)
    const [, contentType] = asBuffer(fields.bytes()).toString('latin1').split('\0')
    items.set(id, { id, type, hidden: flags % 2 === 1, contentType, properties: [], references: {}, content: () => [] })
  }
  return items
}

/** An item lies in pieces, in the file or in a box of the header: `sources` has the two. */
function readPlaces(fields: Fields, items: Map<number, Item>, sources: (Uint8Array | undefined)[]): void {
  const [version] = fields.versionAndFlags()
  const [offsetSize, lengthSize, baseSize, indexSize] = [...fields.bytes(2)].flatMap((byte) => [byte >> 4, byte & 15])
  const idSize = version > 1 ? 4 : 2
  fields.list(idSize, () => {
    const item = items.get(fields.number(idSize))
    const source = sources[version ? fields.number(2) & 15 : 0]
    fields.bytes(2)
    const base = fields.number(baseSize)
    const pieces = fields.list(2, () => {
      fields.bytes(version ? indexSize : 0)
      return [base + fields.number(offsetSize), fields.number(lengthSize)]
    })
    if (!item || !source) return
    item.content = () => pieces.map(([at, length]) => new ByteReader(source).range(at, length || source.length - at))
  })
}

function readProperties(boxes: Box[], items: Map<number, Item>): void {
  const properties = [...readBoxes(findBox(boxes, 'ipco') ?? new Uint8Array())]
  for (const { data } of boxes.filter(({ type }) => type === 'ipma')) {
    const fields = new Fields(data)
    const [version, flags] = fields.versionAndFlags()
    fields.list(4, () => {
      const item = items.get(fields.number(version ? 4 : 2))
      // The top bit marks a property that no reader may ignore.
      const places = fields.list(1, () => (flags % 2 ? fields.number(2) & 0x7fff : fields.number(1) & 0x7f))
      item?.properties.push(...places.flatMap((place) => properties[place - 1] ?? []))
    })
  }
}

function readReferences(list: Fields, items: Map<number, Item>): void {
  const idSize = list.versionAndFlags()[0] ? 4 : 2
  for (const { type, data } of readBoxes(list.bytes())) {
    const fields = new Fields(data)
    const item = items.get(fields.number(idSize))
    if (item) item.references[type] = fields.list(2, () => fields.number(idSize))
  }
}
