import { checkSize, unlessFaulty } from '../../faults'
import type { Directory } from '../tiff/directory'
import { TAG } from '../tiff/tags'

/** Colour filter array and linear raw. */
const RAW_PHOTOMETRICS = [32803, 34892]
/** Sony's, two of Samsung's, Nikon's, Kodak's and Pentax's. */
const RAW_COMPRESSIONS = [32767, 32770, 32772, 34713, 65000, 65535]
const MOST_CHILDREN = 8

/** The directory of a TIFF structure that holds a sensor's data: the first, or one under it. */
export function sensorDirectory(first: Directory): Directory | undefined {
  const ifRaw = (directory?: Directory): Directory | undefined =>
    directory &&
    (RAW_PHOTOMETRICS.includes(directory.number(TAG.photometric)) ||
      RAW_COMPRESSIONS.includes(directory.number(TAG.compression)))
      ? directory
      : undefined
  const children = (): number[] => first.numbers(TAG.subDirectories, MOST_CHILDREN)
  return ifRaw(first) ?? children().flatMap((at) => unlessFaulty(() => ifRaw(first.follow(at))) ?? [])[0]
}

/**
 * Whether a TIFF structure is a camera's raw file, whose first directory is often a small preview that would decode.
 * One past the limits is refused here: LibRaw tells a size only once it has a copy of the whole file.
 */
export function holdsSensorData(first: Directory): boolean {
  const sensor = sensorDirectory(first)
  const [width, height] = [TAG.width, TAG.height].map((tag) => sensor?.number(tag))
  if (width && height) checkSize({ width, height })
  return sensor !== undefined || first.fields.has(TAG.dngVersion)
}
