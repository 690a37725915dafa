import { packed } from '../../bytes'
import { damaged } from '../../faults'
import { findBox, type Box } from './boxes'
import type { Item, Items } from './items'
import { codingOf, inheritedProperties, isAlpha } from './picture'
import { writeItems } from './write-items'

/** What decides the decoded samples. Crops and turns are applied afterwards, and libavif refuses a crop at an odd place. */
const NEEDED = ['av1C', 'ispe', 'pixi', 'colr', 'auxC', 'a1op', 'a1lx', 'lsel']
/** `writeItems` has two bytes for an item's number, and seven bits for a property's. */
const MOST = { id: 0xffff, properties: 12 }

/**
 * An AVIF file as libavif insists on it. Early writers left out a picture's `pixi` and the size of its alpha, and every
 * browser shows their files.
 */
export function inStrictForm(file: Uint8Array, { primary, all }: Items): Uint8Array {
  const pictures = [primary, ...all.filter((item) => item !== primary && ['av01', 'grid'].includes(item.type))]
  const lacking = (item: Item): Box[] => {
    const { bits, grey } = codingOf(inheritedProperties({ primary: item, all }))
    const depths = { type: 'pixi', data: packed(1, [0, 0, 0, 0, ...(grey ? [1, bits] : [3, bits, bits, bits])]) }
    const size = isAlpha(item) ? primary.properties.filter(({ type }) => type === 'ispe') : []
    return [depths, ...size].filter(({ type }) => !findBox(item.properties, type))
  }
  if (!findBox(primary.properties, 'clap') && pictures.every((item) => lacking(item).length === 0)) return file

  const mended = pictures.map((item) => ({
    ...item,
    properties: [...lacking(item), ...item.properties.filter(({ type }) => NEEDED.includes(type))],
  }))
  const isTooLarge = ({ id, references, properties }: Item): boolean =>
    properties.length > MOST.properties || [id, ...Object.values(references).flat()].some((one = 0) => one > MOST.id)
  if (mended.some(isTooLarge)) throw damaged('its header is incomplete')
  return Buffer.concat(writeItems(['avif', 'mif1', 'miaf'], mended))
}
