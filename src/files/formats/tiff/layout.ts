import { damaged, unsupported } from '../../faults'
import type { Header, StoredIntegers } from '../../image-file'
import type { Directory } from './directory'
import { COMPRESSION, EXTRA_SAMPLE, PHOTOMETRIC, SAMPLE_FORMAT, TAG } from './tags'

/** How a page stores its pixels. */
export interface Layout extends Header {
  photometric: number
  compression: number
  bits: number
  sampleFormat: number
  /** Samples stored for a pixel. */
  stride: number
  /** How many of them give its colour. */
  colours: number
  /** Alpha is the sample after the colours. */
  alpha?: 'straight' | 'premultiplied'
  /** How many samples after those are channels of their own. */
  others: number
  /** Set if the samples are counts, which keep their values as floats. */
  integers?: StoredIntegers
  /** The page is taken as grey, though it has a palette: that only tints a measurement for display. */
  isFalseColour: boolean
}

const MOST_SAMPLES = 64

const COLOURS: Record<number, number | undefined> = {
  [PHOTOMETRIC.whiteIsZero]: 1,
  [PHOTOMETRIC.blackIsZero]: 1,
  [PHOTOMETRIC.palette]: 1,
  [PHOTOMETRIC.rgb]: 3,
  [PHOTOMETRIC.yCbCr]: 3,
  [PHOTOMETRIC.cmyk]: 4,
}

const FOREIGN_COMPRESSIONS: Record<number, string | undefined> = {
  6: 'old-style JPEG',
  34712: 'JPEG 2000',
  34887: 'LERC',
  34925: 'LZMA',
  50000: 'Zstandard',
  50001: 'WebP',
  50002: 'JPEG XL',
}

/** The mean step between neighbouring entries of a palette, as a share of full scale, up to which it is a ramp. */
const RAMP_STEP = 1 / 32

/** `isMeasurement` is of the whole file, though only its first page says so. */
export function readLayout(page: Directory, isMeasurement: boolean): Layout {
  const stride = page.number(TAG.samplesPerPixel, 1)
  const stated = page.number(TAG.photometric, stride >= 3 ? PHOTOMETRIC.rgb : PHOTOMETRIC.blackIsZero)
  const isFalseColour = stated === PHOTOMETRIC.palette && isMeasurement && hasRamp(page)
  const photometric = isFalseColour ? PHOTOMETRIC.blackIsZero : stated
  const compression = page.number(TAG.compression, COMPRESSION.none)
  if (!Object.values<number>(COMPRESSION).includes(compression)) {
    throw unsupported(`TIFF with ${FOREIGN_COMPRESSIONS[compression] ?? `type ${compression}`} compression`)
  }
  const colours = COLOURS[photometric]
  if (!colours) throw unsupported(`TIFF in ${[8, 9, 10].includes(photometric) ? 'Lab colour' : 'this colour model'}`)
  if (photometric === PHOTOMETRIC.yCbCr && compression !== COMPRESSION.jpeg) throw unsupported('TIFF in YCbCr colour')
  const [width, height] = [page.number(TAG.width), page.number(TAG.height)]
  if (![width, height, stride].every(Number.isInteger) || stride < colours) throw damaged('its header makes no sense')
  if (stride > MOST_SAMPLES) throw unsupported(`TIFF with ${stride} channels`)

  const { bits, sampleFormat } = readSampleType(page)
  const whole = sampleFormat === SAMPLE_FORMAT.unsigned && bits <= 16
  if (photometric === PHOTOMETRIC.palette && !whole) throw damaged('its palette has no whole indices')
  const depth = !whole ? 32 : bits > 8 ? 16 : 8
  const channels = colours === 1 && photometric !== PHOTOMETRIC.palette ? 1 : 3
  const alpha = stride > colours ? alphaKind(page, stride - colours) : undefined
  const isLight = photometric === PHOTOMETRIC.blackIsZero || photometric === PHOTOMETRIC.rgb
  const others = isLight || photometric === PHOTOMETRIC.cmyk ? stride - colours - (alpha ? 1 : 0) : 0
  // Alpha, ink and white-as-zero all need a full scale, which counts lack.
  const areCounts = !whole && sampleFormat !== SAMPLE_FORMAT.float && isLight && !alpha
  const integers = areCounts
    ? { bits: bits as StoredIntegers['bits'], signed: sampleFormat === SAMPLE_FORMAT.signed }
    : undefined
  const coding = {
    photometric,
    compression,
    bits,
    sampleFormat,
    stride,
    colours,
    alpha,
    others,
    integers,
    isFalseColour,
  }
  return { width, height, channels, depth, ...coding }
}

function hasRamp(page: Directory): boolean {
  const map = page.numbers(TAG.colourMap)
  if (page.number(TAG.bitsPerSample) !== 8 || map.length !== 3 * 256) return false
  const steps = map.reduce((sum, value, i) => sum + (i % 256 === 0 ? 0 : Math.abs(value - map[i - 1])), 0)
  return steps / map.length <= RAMP_STEP * 65_535
}

function readSampleType(page: Directory): { bits: number; sampleFormat: number } {
  const bits = page.number(TAG.bitsPerSample, 1)
  const stated = page.number(TAG.sampleFormat, SAMPLE_FORMAT.unsigned)
  // Format 4 is "undefined", which readers take as unsigned.
  const sampleFormat = stated === 4 ? SAMPLE_FORMAT.unsigned : stated
  const known =
    (sampleFormat === SAMPLE_FORMAT.unsigned && Number.isInteger(bits) && ((bits >= 1 && bits <= 16) || bits === 32)) ||
    (sampleFormat === SAMPLE_FORMAT.signed && [8, 16, 32].includes(bits)) ||
    (sampleFormat === SAMPLE_FORMAT.float && [16, 32, 64].includes(bits))
  if (!known || page.numbers(TAG.bitsPerSample).some((other) => other !== bits)) {
    throw unsupported(`TIFF with this kind of ${bits}-bit sample`)
  }
  return { bits, sampleFormat }
}

function alphaKind(page: Directory, extraCount: number): Layout['alpha'] {
  // A single extra sample that nothing describes is alpha in practice.
  const kind = page.number(TAG.extraSamples, extraCount === 1 ? EXTRA_SAMPLE.alpha : 0)
  if (kind === EXTRA_SAMPLE.premultipliedAlpha) return 'premultiplied'
  return kind === EXTRA_SAMPLE.alpha ? 'straight' : undefined
}
