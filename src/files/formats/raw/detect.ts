import { unlessFaulty } from '../../faults'
import type { Directory } from '../tiff/directory'
import { TAG } from '../tiff/tags'

/** Colour filter array and linear raw. */
const RAW_PHOTOMETRICS = [32803, 34892]
/** Sony's, two of Samsung's, Nikon's, Kodak's and Pentax's. */
const RAW_COMPRESSIONS = [32767, 32770, 32772, 34713, 65000, 65535]
const MOST_CHILDREN = 8

/** Whether a TIFF structure is a camera's raw file, whose first directory is often a small preview that would decode. */
export function holdsSensorData(first: Directory): boolean {
  const isRaw = (directory?: Directory): boolean =>
    directory !== undefined &&
    (RAW_PHOTOMETRICS.includes(directory.number(TAG.photometric)) ||
      RAW_COMPRESSIONS.includes(directory.number(TAG.compression)))
  if (first.fields.has(TAG.dngVersion) || isRaw(first)) return true
  const children = first.numbers(TAG.subDirectories).slice(0, MOST_CHILDREN)
  return children.some((at) => unlessFaulty(() => isRaw(first.follow(at))))
}
