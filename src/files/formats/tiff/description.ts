import { planeCount, type Axis } from '../../../contract/stack'

// ImageJ, OME and tifffile use a page's description to say how the pages form a stack, and how large a pixel is.

export interface Description {
  /** What to call it when it is lost. Left out if it says no more than the shape. */
  label?: string
  /** How many pages it speaks of, where that must be all of the file's. */
  pages?: number
  /** Slowest first. They may account for fewer pages than there are, and then say nothing. */
  axes: Axis[]
  /** Its pages may lie one after the other behind a single directory. */
  mayBeContiguous: boolean
  /** It is about other files too, and so cannot be true of an output. */
  isOfSeveralFiles?: boolean
  /** Pixels per centimetre, where the description alone holds them. */
  density?: { x: number; y: number }
  /** As it should be in an output, whose samples are of `type`, named as in OME. */
  textFor(type: string): string
}

const AXIS_NAMES: Record<string, Axis['name'] | undefined> = { C: 'channel', Z: 'slice', T: 'time' }
const axisOf = (letter: string, size: number): Axis => ({ name: AXIS_NAMES[letter] ?? 'page', size })
const sizeOf = (text: unknown): number => (Number.isInteger(Number(text)) && Number(text) >= 1 ? Number(text) : 1)

export function readDescription(text: string, samplesPerPixel: number): Description | undefined {
  if (/^(ImageJ|SCIFIO)=/.test(text)) return fromImageJ(text)
  if (text.startsWith('{') && text.includes('"shape"')) return fromTifffile(text, samplesPerPixel)
  return /<(\w+:)?OME[\s>]/.test(text) ? fromOme(text) : undefined
}

function fromImageJ(text: string): Description {
  const size = (key: string): number => sizeOf(new RegExp(`^${key}=(\\d+)`, 'm').exec(text)?.[1])
  const axes = [axisOf('T', size('frames')), axisOf('Z', size('slices')), axisOf('C', size('channels'))]
  const pages = /^images=/m.test(text) ? size('images') : undefined
  return { label: 'ImageJ axes and pixel size', pages, axes, mayBeContiguous: true, textFor: () => text }
}

function fromTifffile(text: string, samplesPerPixel: number): Description | undefined {
  let json: { shape?: unknown; axes?: unknown; truncated?: unknown }
  try {
    json = JSON.parse(text)
  } catch {
    return undefined
  }
  if (!Array.isArray(json.shape)) return undefined
  const letters = typeof json.axes === 'string' ? json.axes : ''
  const all = json.shape.map((size, i) => axisOf(letters[i], sizeOf(size))).filter(({ size }) => size > 1)
  const axes = all.slice(0, samplesPerPixel > 1 ? -3 : -2)
  const mayBeContiguous = json.truncated === true
  return {
    // A file may hold several arrays, each described on its first page.
    pages: mayBeContiguous ? planeCount({ axes }) : undefined,
    axes,
    mayBeContiguous,
    textFor: () => text.replace(/("truncated":\s*)true/, '$1false'),
  }
}

type Attributes = Record<string, string | undefined>

function elements(xml: string, name: string): Attributes[] {
  return [...xml.matchAll(new RegExp(`<(?:\\w+:)?${name}(\\s[^<>]*)?>`, 'g'))].map(([, inside = '']) =>
    Object.fromEntries(
      [...inside.matchAll(/\s(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g)].map(([, key, a, b]) => [key, a ?? b]),
    ),
  )
}

const OME_ORDERS = ['XYCZT', 'XYCTZ', 'XYZCT', 'XYZTC', 'XYTCZ', 'XYTZC']
/** Names the file that holds a plane. An output that named its input would have the blurred planes read in its place. */
const FILE_REFERENCE = /<(?:\w+:)?UUID\b[^<>]*(?:\/>|>([^<]*)<\/(?:\w+:)?UUID>)/g

function fromOme(xml: string): Description {
  const images = elements(xml, 'Pixels')
  const [pixels = {}] = images
  const channels = elements(xml, 'Channel').slice(0, 1)
  const sizes = (image: Attributes): Record<string, number> => ({
    C: Math.ceil(sizeOf(image.SizeC) / sizeOf(channels[0]?.SamplesPerPixel)),
    Z: sizeOf(image.SizeZ),
    T: sizeOf(image.SizeT),
  })
  const size = sizes(pixels)
  const perImage = size.C * size.Z * size.T
  const places = elements(xml, 'TiffData')
  // Microscopes state one order, store the planes as they come, and list where each went.
  const fits = (order: string): boolean =>
    places.every((place) => {
      const index = [...order.slice(2)].reduceRight(
        (sum, axis) => sum * size[axis] + Number(place[`First${axis}`] ?? 0),
        0,
      )
      return index === Number(place.IFD ?? 0) % perImage
    })
  const order = [...OME_ORDERS.filter((known) => known === pixels.DimensionOrder), ...OME_ORDERS].find(fits) ?? ''
  const axes = [...order.slice(2)].reverse().map((letter) => axisOf(letter, size[letter]))
  const areAlike = images.every((image) => String(Object.values(sizes(image))) === String(Object.values(size)))
  const files = new Set([...xml.matchAll(FILE_REFERENCE)].map(([, id]) => id?.trim()))
  return {
    label: 'OME axes and pixel size',
    axes: areAlike && images.length > 0 ? [axisOf('', images.length), ...axes] : [],
    mayBeContiguous: false,
    isOfSeveralFiles: files.size > 1 || images.length === 0,
    density: densityOf(pixels),
    textFor: (type) =>
      xml
        .replace(FILE_REFERENCE, '')
        .replace(/(<(?:\w+:)?OME\b[^<>]*?)\sUUID="[^"]*"/, '$1')
        .replace(/<(?:\w+:)?Pixels\s[^<>]*>/g, (element) => retyped(element, pixels.Type, type)),
  }
}

function retyped(element: string, from: string | undefined, to: string): string {
  if (from === to || !element.includes(` Type="${from}"`)) return element
  return element.replace(/ Type="[^"]*"/, ` Type="${to}"`).replace(/ SignificantBits="\d*"/, '')
}

function densityOf(pixels: Attributes): Description['density'] {
  const [x, y] = ['X', 'Y'].map((axis) => {
    const unit = pixels[`PhysicalSize${axis}Unit`] ?? 'um'
    const perCentimetre = { nm: 1e7, mm: 10, cm: 1 }[unit] ?? (/^(u|\xc2?\xb5|&#181;)m$/.test(unit) ? 1e4 : NaN)
    return perCentimetre / Number(pixels[`PhysicalSize${axis}`])
  })
  return x > 0 && y > 0 && Number.isFinite(x * y) ? { x, y } : undefined
}
