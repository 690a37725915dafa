import { asBuffer, latin1 } from '../bytes'

/** Namespaces that point at a gain map, a depth map or a video stored after the picture. */
const APPENDED_MEDIA = /xmlns:(hdrgm|Container|GContainer|GDepth|GImage)=|GCamera:(MotionPhoto|MicroVideo)/

const textOf = (xmp: Uint8Array): string => asBuffer(xmp).toString('latin1')

export function describesAppendedMedia(xmp: Uint8Array): boolean {
  return APPENDED_MEDIA.test(textOf(xmp))
}

/** XMP repeats EXIF tags, as attributes or as elements. These are made to agree with the upright picture. */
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
    text = text.replace(new RegExp(`(${name}(?:=["']|>))\\d+`, 'g'), (_, start: string) => `${start}${value}`)
  }
  const [first, last] = [text.indexOf('<xmp:Thumbnails>'), text.indexOf('</xmp:Thumbnails>')]
  if (first >= 0 && last > first) text = text.slice(0, first) + text.slice(last + '</xmp:Thumbnails>'.length)
  return latin1(text)
}
