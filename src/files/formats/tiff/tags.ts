export const TAG = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  description: 270,
  make: 271,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  xResolution: 282,
  yResolution: 283,
  planarConfiguration: 284,
  faxOptions: 292,
  resolutionUnit: 296,
  predictor: 317,
  colourMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  subDirectories: 330,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
  thumbnailOffset: 513,
  thumbnailLength: 514,
  xmp: 700,
  metaMorphPlanes: 33629,
  iptc: 33723,
  exifDirectory: 34665,
  icc: 34675,
  gpsDirectory: 34853,
  pixelWidth: 40962,
  pixelHeight: 40963,
  interopDirectory: 40965,
  dngVersion: 50706,
  imageJCounts: 50838,
  imageJData: 50839,
} as const

/**
 * The tags of a first directory that describe the photograph and not how it is stored: document name, description,
 * make, model, orientation, page name and number, software, date, artist, host computer, white point, primaries, rating, copyright, and
 * the title, comment, author, keywords and subject that Windows writes.
 */
export const DESCRIPTIVE_TAGS = [
  269, 270, 271, 272, 274, 285, 297, 305, 306, 315, 316, 318, 319, 18246, 18249, 33432, 40091, 40092, 40093, 40094,
  40095,
]

/** Besides those of `TAG`: SGI's matte, data type, depth and tile depth. */
const STORAGE_TAGS: number[] = [...Object.values(TAG), 32995, 32996, 32997, 32998]
/** The tags that TIFF 6 itself defines end here. Those that are not descriptive are about storage. */
const LAST_STANDARD_TAG = 532

/** Whether a field needs no mention when it is not copied: it is read in its own way, or is about the input's coding. */
export const isStorageTag = (tag: number): boolean => tag <= LAST_STANDARD_TAG || STORAGE_TAGS.includes(tag)

export const TYPE = {
  byte: 1,
  ascii: 2,
  short: 3,
  long: 4,
  rational: 5,
  undefined: 7,
  double: 12,
  long8: 16,
  utf8: 129,
} as const

export const PHOTOMETRIC = { whiteIsZero: 0, blackIsZero: 1, rgb: 2, palette: 3, cmyk: 5, yCbCr: 6 } as const

export const COMPRESSION = {
  none: 1,
  huffman: 2,
  fax3: 3,
  fax4: 4,
  lzw: 5,
  jpeg: 7,
  deflate: 8,
  packBits: 32773,
  oldDeflate: 32946,
} as const

export const PREDICTOR = { none: 1, horizontal: 2, float: 3 } as const
export const SAMPLE_FORMAT = { unsigned: 1, signed: 2, float: 3 } as const
export const EXTRA_SAMPLE = { unspecified: 0, premultipliedAlpha: 1, alpha: 2 } as const
export const RESOLUTION_UNIT = { none: 1, inch: 2, centimetre: 3 } as const
