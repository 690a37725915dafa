import { latin1 } from '../../bytes'
import type { Extra, Metadata } from '../../image-file'
import { TiffBuilder } from './builder'
import { readDescription } from './description'
import { Directory, type Field } from './directory'
import type { Layout } from './layout'
import type { Contents } from './pages'
import { PHOTOMETRIC, RESOLUTION_UNIT, TAG, TYPE } from './tags'

// A page's form is the fields that make it part of a stack, or a measurement: its description, its exact resolution,
// how its channels are stored, ImageJ's labels and colours. It travels to a TIFF output as a structure of its own, in
// the input's byte order, which ImageJ's fields depend on.

const KEYS = { alone: 'form', inStack: 'form in a stack' }
const RESOLUTION_TAGS = [TAG.xResolution, TAG.yResolution, TAG.resolutionUnit]
const IMAGEJ_TAGS = [TAG.imageJCounts, TAG.imageJData]

export interface Form {
  /** Of the structure. */
  directory: Directory
  /** It is true only of a file that has all the planes. */
  needsStack: boolean
  label?: string
}

/** As OME names the samples that the page will be written with. */
function writtenType({ depth, integers }: Layout): string {
  if (integers) return `${integers.signed ? '' : 'u'}int${integers.bits}`
  return depth === 32 ? 'float' : `uint${depth}`
}

/** Undefined for an ordinary picture. `isRepeat` says that an earlier page has the same directory. */
export function readForm(page: Directory, layout: Layout, contents: Contents, isRepeat: boolean): Extra | undefined {
  const description = readDescription(page.text(TAG.description), layout.stride)
  if (!description && !contents.stack) return undefined
  const builder = new TiffBuilder(page.reader.littleEndian)
  const kept = (tags: number[]): Field[] =>
    tags.flatMap((tag) => page.fields.get(tag) ?? []).filter(({ type }) => type <= TYPE.double)
  const fields = kept([TAG.planarConfiguration, ...(layout.isFalseColour ? [TAG.colourMap] : [])])

  // A page that is turned upright, or whose colours are converted, is no longer what its description says.
  const isTurned = page.number(TAG.orientation) >= 5
  const isConverted = layout.photometric === PHOTOMETRIC.cmyk || layout.photometric === PHOTOMETRIC.palette
  if (!isTurned) fields.push(...kept(RESOLUTION_TAGS))
  if (description && contents.isDescribed && !isTurned && !isConverted) {
    const data = latin1(`${description.textFor(writtenType(layout))}\0`)
    if (!isRepeat)
      fields.push({ tag: TAG.description, type: TYPE.ascii, count: data.length, data }, ...kept(IMAGEJ_TAGS))
  } else if (description?.density && !isTurned) {
    const { x, y } = description.density
    const unit = builder.shorts(TAG.resolutionUnit, RESOLUTION_UNIT.centimetre)
    fields.push(builder.rational(TAG.xResolution, x), builder.rational(TAG.yResolution, y), unit)
  }
  const key = contents.stack ? KEYS.inStack : KEYS.alone
  return { format: 'tiff', key, data: Buffer.concat(builder.finish(fields)), label: description?.label }
}

export function formOf({ extras = [] }: Metadata): Form | undefined {
  const extra = extras.find(({ key }) => key === KEYS.alone || key === KEYS.inStack)
  return extra && { directory: Directory.first(extra.data), needsStack: extra.key === KEYS.inStack, label: extra.label }
}
