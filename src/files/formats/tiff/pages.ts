import { planeCount, type Axis, type Stack } from '../../../contract/stack'
import { CutShort, unlessFaulty } from '../../faults'
import { readDescription, type Description } from './description'
import type { Directory } from './directory'
import { FileBytes } from './file-reader'
import { readLayout, type Layout } from './layout'
import { COMPRESSION, TAG } from './tags'

/** The bits of a subfile type that mark a preview or a mask. */
const NOT_A_PAGE = 0b101
const REDUCED = 0b1
const THUMBNAIL_SIDE = 256
const PYRAMID_NOTE =
  'The file holds a pyramid of smaller copies. Only the full size is used and written; build the pyramid again, for example with bfconvert or vips.'
/** Far more than any stack has; it bounds the work on a chain that is nonsense. */
const MOST_DIRECTORIES = 1_000_000

/** What a file holds. */
export interface Contents {
  /** Where each page's directory is. */
  directories: number[]
  /** If all pages lie behind one directory: the bytes from one to the next. */
  step?: number
  pageCount: number
  /** The samples of a pixel that are neither colour nor alpha are planes of their own, if all pages have as many. */
  planesPerPage: number
  stack?: Stack
  /** Whether the descriptions are true of the pages, and so of an output that has them all. */
  isDescribed: boolean
  /** It is ImageJ's or OME's. */
  isMeasurement: boolean
  notes: string[]
}

/** Each plane is read on its own, and walking the chain for each would take time as the square of their number. */
let last: { version: string; contents: Contents } | undefined

export function contentsOf(first: Directory): Contents {
  const { bytes } = first.reader
  if (!(bytes instanceof FileBytes)) return survey(first)
  if (last?.version !== bytes.version) last = { version: bytes.version, contents: survey(first) }
  return last.contents
}

const isPage = (directory: Directory): boolean =>
  (directory.number(TAG.subfileType) & NOT_A_PAGE) === 0 && directory.fields.has(TAG.width)

/** A smaller copy of a page that is no mere thumbnail. */
function isLevel(directory: Directory | undefined, isMeasurement: boolean): boolean {
  if (!directory || (directory.number(TAG.subfileType) & REDUCED) === 0) return false
  return isMeasurement || directory.fields.has(TAG.tileWidth) || directory.number(TAG.width) > THUMBNAIL_SIDE
}

/** The chain of directories, until it ends or comes back on itself. */
function* chain(first: Directory, next: (from: Directory) => Directory | undefined): Generator<Directory> {
  const seen = new Set<number>()
  for (let at: Directory | undefined = first; at && !seen.has(at.at) && seen.size < MOST_DIRECTORIES; at = next(at)) {
    seen.add(at.at)
    yield at
  }
}

function firstPage(first: Directory): Directory {
  for (const directory of chain(first, (from) => from.next())) if (isPage(directory)) return directory
  return first
}

function survey(first: Directory): Contents {
  const page = firstPage(first)
  const description = readDescription(page.text(TAG.description), page.number(TAG.samplesPerPixel, 1))
  const isMeasurement = description?.label !== undefined
  const layout = readLayout(page, isMeasurement)
  const { directories, others, hasLevels, notes } = walk(page, layout, isMeasurement)
  const behind = directories.length === 1 ? pagesBehind(page, layout, description) : undefined
  const pageCount = behind?.count ?? directories.length

  const isWhole = (description?.pages ?? pageCount) === pageCount && notes.length === 0
  if (description?.isOfSeveralFiles) notes.push('The file is one of an OME set, whose description was left out.')
  else if (description && !isWhole)
    notes.push("The file's description does not agree with its pages, and was left out.")
  if (hasLevels) notes.push(PYRAMID_NOTE)
  const isDescribed = isWhole && !description?.isOfSeveralFiles

  const stated = isDescribed && description && planeCount(description) === pageCount ? description.axes : undefined
  const pageAxes: Axis[] = stated ?? [{ name: 'page', size: pageCount }]
  const planesPerPage = 1 + others
  const axes = [...pageAxes, { name: 'channel' as const, size: planesPerPage }].filter(({ size }) => size > 1)
  const stack = axes.length > 0 ? { axes, ...(others > 0 && { planesPerPage }) } : undefined
  return { directories, step: behind?.step, pageCount, planesPerPage, stack, isDescribed, isMeasurement, notes }
}

/** A later page that is damaged, or of a kind that cannot be read, does not cost the others. */
function walk(
  page: Directory,
  { others }: Layout,
  isMeasurement: boolean,
): { directories: number[]; others: number; hasLevels: boolean; notes: string[] } {
  const directories = [page.at]
  const notes: string[] = []
  const next = (from: Directory): Directory | undefined => {
    const found = unlessFaulty(() => ({ directory: from.next() }))
    if (!found) notes.push(`The file is damaged after page ${directories.length}; any later pages were left out.`)
    return found?.directory
  }
  let unreadable = 0
  const children = unlessFaulty(() => page.numbers(TAG.subDirectories, 1)) ?? []
  // OME keeps its levels under each page, and slide scanners theirs among the pages.
  let hasLevels = children.some((at) => unlessFaulty(() => isLevel(page.follow(at), isMeasurement)))
  for (const directory of chain(page, next)) {
    hasLevels ||= directory !== page && !!unlessFaulty(() => isLevel(directory, isMeasurement))
    if (directory === page || !unlessFaulty(() => isPage(directory))) continue
    const layout = unlessFaulty(() => readLayout(directory, isMeasurement))
    if (layout) directories.push(directory.at)
    else unreadable++
    if (layout && layout.others !== others) others = 0
  }
  if (unreadable > 0) notes.push(`Pages of a kind that cannot be read (${unreadable} in all) were left out.`)
  return { directories, others, hasLevels, notes }
}

/** ImageJ stores a stack of over 4 GB behind one directory; tifffile and MetaMorph can store any so. */
function pagesBehind(
  page: Directory,
  layout: Layout,
  description?: Description,
): { count: number; step: number } | undefined {
  const count = description?.mayBeContiguous ? description.pages : page.fields.get(TAG.metaMorphPlanes)?.count
  if (!count || count < 2 || count > MOST_DIRECTORIES || layout.compression !== COMPRESSION.none) return undefined
  const step = Math.ceil((layout.width * layout.stride * layout.bits) / 8) * layout.height
  const start = page.number(TAG.stripOffsets)
  const isDirectoryFirst = page.at < start
  const room = Math.floor(((isDirectoryFirst ? page.reader.bytes.length : page.at) - start) / step)
  if (room >= count) return { count, step }
  // With room for one only, it is a page that was taken out of a stack, description and all.
  if (room > 1 && isDirectoryFirst) throw new CutShort()
  return undefined
}
