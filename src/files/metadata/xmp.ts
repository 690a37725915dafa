import { asBuffer, latin1 } from '../bytes'

/** Namespaces that point at a gain map, a depth map or a video stored after the picture. */
const APPENDED_MEDIA = /xmlns:(hdrgm|Container|GContainer|GDepth|GImage)=|GCamera:(MotionPhoto|MicroVideo)/
/** A property is an attribute or an element. This one names the part that did not fit a JPEG's segment. */
const EXTENSION_LINK = /\s\w+:HasExtendedXMP\s*=\s*["'](\w*)["']|<\w+:HasExtendedXMP>(\w*)<\/\w+:HasExtendedXMP>/

const textOf = (xmp: Uint8Array): string => asBuffer(xmp).toString('latin1')
const numberProperty = (name: string): RegExp => new RegExp(`(${name}(?:\\s*=\\s*["']|>)\\s*)(\\d+)`, 'g')

export function describesAppendedMedia(xmp: Uint8Array): boolean {
  return APPENDED_MEDIA.test(textOf(xmp))
}

/** From 1 to 8, as in EXIF. */
export function xmpOrientation(xmp: Uint8Array): number {
  const orientation = Number(numberProperty('tiff:Orientation').exec(textOf(xmp))?.[2])
  return orientation >= 1 && orientation <= 8 ? orientation : 1
}

/** XMP repeats EXIF tags. These are made to agree with the upright picture. */
export function uprightXmp(xmp: Uint8Array, width: number, height: number): Uint8Array {
  const values = {
    'tiff:Orientation': 1,
    'tiff:ImageWidth': width,
    'tiff:ImageLength': height,
    'exif:PixelXDimension': width,
    'exif:PixelYDimension': height,
  }
  let text = textOf(xmp)
  for (const [name, value] of Object.entries(values)) {
    text = text.replace(numberProperty(name), (_, start: string) => `${start}${value}`)
  }
  const [first, last] = [text.indexOf('<xmp:Thumbnails>'), text.indexOf('</xmp:Thumbnails>')]
  if (first >= 0 && last > first) text = text.slice(0, first) + text.slice(last + '</xmp:Thumbnails>'.length)
  return latin1(text)
}

/** The digest by which `xmp` names its extension, if it has one. */
export function extensionId(xmp: Uint8Array): string | undefined {
  const link = EXTENSION_LINK.exec(textOf(xmp))
  return link?.[1] ?? link?.[2]
}

export function withExtensionLink(xmp: Uint8Array, id: string): Uint8Array {
  return latin1(textOf(xmp).replace(EXTENSION_LINK, (link) => link.replace(extensionId(xmp) ?? '', id)))
}

export const withoutExtensionLink = (xmp: Uint8Array): Uint8Array => latin1(textOf(xmp).replace(EXTENSION_LINK, ''))

/** Both parts as one packet; undefined if either has no RDF in it. */
export function mergedXmp(xmp: Uint8Array, extension: Uint8Array): Uint8Array | undefined {
  const [text, more] = [textOf(withoutExtensionLink(xmp)), textOf(extension)]
  const [start, ends] = [/<rdf:RDF([^>]*)>/.exec(more), [text, more].map((part) => part.lastIndexOf('</rdf:RDF>'))]
  if (!start || ends.includes(-1)) return undefined
  // Prefixes that the extension declares for all its descriptions must go with them.
  const prefixes = start[1].match(/\sxmlns:(?!rdf=)[\w.-]+=("[^"]*"|'[^']*')/g) ?? []
  const descriptions = more
    .slice(start.index + start[0].length, ends[1])
    .replace(/<rdf:Description([^>]*)>/g, (_, own: string) => {
      const missing = prefixes.filter((prefix) => !own.includes(`${prefix.trim().split('=')[0]}=`))
      return `<rdf:Description${missing.join('')}${own}>`
    })
  return latin1(text.slice(0, ends[0]) + descriptions + text.slice(ends[0]))
}
