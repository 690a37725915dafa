import { cameraRaw } from '../detect'
import { unlessFaulty } from '../../faults'
import { Directory } from './directory'
import { TAG } from './tags'

/** The bits of a subfile type that mark a preview or a mask. */
const NOT_A_PAGE = 0b101
/** Far more than any stack has; it bounds the work on a chain that is nonsense. */
const MOST_DIRECTORIES = 100_000

/** Colour filter array and linear raw. */
const RAW_PHOTOMETRICS = [32803, 34892]
/** Sony's, two of Samsung's, Nikon's, Kodak's and Pentax's. */
const RAW_COMPRESSIONS = [32767, 32770, 32772, 34713, 65000, 65535]
const RAW_FORMATS = ['Nikon NEF', 'Sony ARW', 'Pentax PEF', 'Samsung SRW', 'Hasselblad 3FR', 'Kodak DCR', 'Epson ERF']

const isPage = (directory: Directory): boolean => (directory.number(TAG.subfileType) & NOT_A_PAGE) === 0

/** The chain of directories, until it ends or comes back on itself. */
function* chain(first: Directory, next: (from: Directory) => Directory | undefined): Generator<Directory> {
  const seen = new Set<number>()
  for (let at: Directory | undefined = first; at && !seen.has(at.at) && seen.size < MOST_DIRECTORIES; at = next(at)) {
    seen.add(at.at)
    yield at
  }
}

/** Throws for a camera's raw file, whose first directory is often a small preview that would decode. */
export function firstPage(bytes: Uint8Array): Directory {
  const first = Directory.first(bytes)
  refuseRaw(first)
  for (const directory of chain(first, (from) => from.next())) if (isPage(directory)) return directory
  return first
}

/** A later page that is damaged ends the count, and does not cost the first. */
export function countPages(page: Directory): number {
  let count = 0
  for (const directory of chain(page, (from) => unlessFaulty(() => from.next()))) {
    if (unlessFaulty(() => isPage(directory))) count++
  }
  return count
}

function refuseRaw(first: Directory): void {
  if (first.fields.has(TAG.dngVersion)) throw cameraRaw('DNG')
  const children = first.numbers(TAG.subDirectories).slice(0, 8)
  const isRaw = (directory?: Directory): boolean =>
    directory !== undefined &&
    (RAW_PHOTOMETRICS.includes(directory.number(TAG.photometric)) ||
      RAW_COMPRESSIONS.includes(directory.number(TAG.compression)))
  if (!isRaw(first) && !children.some((at) => unlessFaulty(() => isRaw(first.follow(at))))) return
  const make = first.text(TAG.make).toUpperCase()
  throw cameraRaw(RAW_FORMATS.find((name) => make.includes(name.split(' ')[0].toUpperCase())) ?? 'sensor data in TIFF')
}
