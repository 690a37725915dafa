import type { Rect, Size } from '../../../contract/raster'
import { asBuffer, ByteReader, hasText } from '../../bytes'
import { checkSize, damaged, unsupported } from '../../faults'
import type { Header } from '../../image-file'
import { isTransposed } from '../../metadata/orientation'
import { findBox, type Box } from './boxes'
import type { Item, Items } from './items'

/** A crop, or a turn or flip as the EXIF orientation that does the same. */
export type Step = Rect | number

/** Its size is the one seen, after the steps. */
export interface Picture extends Header {
  coded: Size
  steps: Step[]
  bits: number
}

const ALPHA = /auxiliary:alpha|hevc:2015:auxid:1\0/
/** By the number of quarter turns to the left. */
const TURNS = [1, 8, 3, 6]
/** Upside down, and left to right. */
const FLIPS = [4, 2]
/** A picture may be a grid of tiles, or derived from one; deeper than this, the file runs in a circle. */
const MOST_DERIVATIONS = 4

export function isAlpha({ properties }: Item): boolean {
  return properties.some(({ type, data }) => type === 'auxC' && ALPHA.test(asBuffer(data).toString('latin1')))
}

/** An item and then its first tile, or whatever else it is derived from. */
export function lineageOf({ primary, all }: Items): Item[] {
  const lineage: Item[] = []
  for (let item: Item | undefined = primary; item && lineage.length < MOST_DERIVATIONS;) {
    lineage.push(item)
    const source: number | undefined = item.references.dimg?.[0]
    item = all.find(({ id }) => id === source)
  }
  return lineage
}

/** The primary item's properties, and then those of its first tile, which a grid need not repeat. */
export function inheritedProperties(items: Items): Box[] {
  return lineageOf(items).flatMap(({ properties }) => properties)
}

export function describePicture(items: Items): Picture {
  const { primary, all } = items
  const extent = findBox(primary.properties, 'ispe')
  if (!extent) throw damaged('its header gives no size')
  const coded = { width: new ByteReader(extent).u32(4), height: new ByteReader(extent).u32(8) }
  checkSize(coded)

  let { width, height } = coded
  const steps: Step[] = []
  for (const { type, data } of primary.properties) {
    const reader = new ByteReader(data)
    if (type === 'imir') steps.push(FLIPS[reader.u8(0) & 1])
    else if (type === 'irot') {
      steps.push(TURNS[reader.u8(0) & 3])
      if (isTransposed(TURNS[reader.u8(0) & 3])) [width, height] = [height, width]
    } else if (type === 'clap') {
      const crop = aperture(reader, { width, height })
      steps.push(crop)
      ;({ width, height } = crop)
    }
  }

  const { bits, grey } = codingOf(inheritedProperties(items))
  const owners = [primary.id, ...(primary.references.dimg ?? [])]
  const hasAlpha = all.some((item) => isAlpha(item) && item.references.auxl?.some((id) => owners.includes(id)))
  return { width, height, channels: grey ? 1 : 3, depth: bits > 8 ? 16 : 8, hasAlpha, coded, steps, bits }
}

/** Four fractions: the size, and how far its middle lies from the picture's. */
function aperture(reader: ByteReader, whole: Size): Rect {
  const [across, down, right, below] = [0, 8, 16, 24].map((at) => (reader.u32(at) | 0) / (reader.u32(at + 4) | 0))
  const [width, height] = [Math.round(across), Math.round(down)]
  const [x, y] = [Math.floor(right + (whole.width - width) / 2), Math.floor(below + (whole.height - height) / 2)]
  if (!(Math.min(x, y) >= 0 && x + width <= whole.width && y + height <= whole.height)) {
    throw damaged('its crop lies outside it')
  }
  return { x, y, width, height }
}

export function codingOf(properties: Box[]): { bits: number; grey: boolean } {
  const [hevc, av1] = [findBox(properties, 'hvcC'), findBox(properties, 'av1C')]
  if (hevc) return { bits: 8 + (new ByteReader(hevc).u8(17) & 7), grey: (hevc[16] & 3) === 0 }
  if (!av1) throw unsupported('a HEIF picture that is coded with neither HEVC nor AV1')
  const flags = new ByteReader(av1).u8(2)
  return { bits: flags & 0x40 ? (flags & 0x20 ? 12 : 10) : 8, grey: (flags & 0x10) !== 0 }
}

/** The content of the first colour property of one of these kinds. */
export function colourProperty(items: Items, ...kinds: string[]): Uint8Array | undefined {
  const isWanted = ({ type, data }: Box): boolean => type === 'colr' && kinds.some((kind) => hasText(data, kind))
  return inheritedProperties(items).find(isWanted)?.data.subarray(4)
}
