import { crc32, deflateSync } from 'node:zlib'

// Files put together from the specifications, with none of the code under test.

export const bytesOf = (...parts) =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : Buffer.from(part))))

export function numbers(size, values, order = 'BE') {
  const bytes = Buffer.alloc(size * values.length)
  values.forEach((value, i) => bytes[`writeUInt${order}`](value, i * size, size))
  return bytes
}

export function pngChunk(name, ...parts) {
  const body = bytesOf(name, ...parts)
  return bytesOf(numbers(4, [body.length - 4]), body, numbers(4, [crc32(body)]))
}

/** `rows` are bytes, each row with its filter type. */
export function png({ width, height, bits = 8, colourType = 0, interlace = 0, rows = [], chunks = [] }) {
  const header = pngChunk('IHDR', numbers(4, [width, height]), [bits, colourType, 0, 0, interlace])
  return bytesOf(
    '\x89PNG\r\n\x1a\n',
    header,
    ...chunks,
    pngChunk('IDAT', deflateSync(bytesOf(...rows))),
    pngChunk('IEND'),
  )
}

/**
 * A TIFF structure with a directory for each page, given as values by tag: a string, a Buffer, numbers,
 * `{ over: [a, b] }` for a fraction, `{ directory }`, or `{ blocks }` for the offsets of some data.
 */
export function tiff(pages, order = 'LE') {
  let file = bytesOf(order === 'LE' ? 'II*\0' : 'MM\0*', [0, 0, 0, 0])
  const append = (bytes) => {
    const at = file.length
    file = bytesOf(file, bytes, bytes.length % 2 ? [0] : [])
    return at
  }
  const field = (value) => {
    if (typeof value === 'string') return [2, value.length + 1, bytesOf(value, [0])]
    if (value instanceof Uint8Array) return [7, value.length, value]
    if (value.over) return [5, 1, numbers(4, value.over, order)]
    const offsets = value.directory ? [directory(value.directory, 0)] : value.blocks?.map((block) => append(block))
    const values = offsets ?? [value].flat()
    const size = offsets || values.some((one) => one > 0xffff) ? 4 : 2
    return [size === 4 ? 4 : 3, values.length, numbers(size, values, order)]
  }
  const directory = (tags, next) => {
    const entries = Object.entries(tags).map(([tag, value]) => {
      const [type, count, data] = field(value)
      const stored = data.length > 4 ? numbers(4, [append(data)], order) : Buffer.concat([data], 4)
      return bytesOf(numbers(2, [Number(tag), type], order), numbers(4, [count], order), stored)
    })
    return append(bytesOf(numbers(2, [entries.length], order), ...entries, numbers(4, [next], order)))
  }
  const first = pages.reduceRight((next, page) => directory(page, next), 0)
  numbers(4, [first], order).copy(file, 4)
  return file
}

/** The tags of an 8-bit grey page in strips; `tags` changes or adds to them. */
export function page(width, height, strips, tags = {}) {
  const blocks = strips.map((strip) => Buffer.from(strip))
  const [offsets, lengths] = 322 in tags ? [324, 325] : [273, 279]
  return {
    256: width,
    257: height,
    258: 8,
    262: 1,
    [offsets]: { blocks },
    [lengths]: blocks.map(({ length }) => length),
    ...tags,
  }
}

export const jpegSegment = (marker, ...parts) => {
  const data = bytesOf(...parts)
  return bytesOf([0xff, marker], numbers(2, [data.length + 2]), data)
}

export const withSegments = (jpeg, ...segments) => bytesOf(jpeg.subarray(0, 2), ...segments, jpeg.subarray(2))

/**
 * A JPEG of 8×8 pixels in one colour, with any number of components. Each block is its mean alone: the DC table has
 * one code, for a difference of 7 bits, so a level must be 64 to 127 away from 128; the AC table has only "end".
 */
export function flatJpeg(levels, { adobe = false, spectrum = [0, 63, 0] } = {}) {
  const ids = levels.map((_, i) => i + 1)
  const magnitude = (level) => (level > 128 ? level - 128 : level - 128 + 127).toString(2).padStart(7, '0')
  const bits = levels.map((level) => `0${magnitude(level)}0`).join('')
  const scan = bits.padEnd(8 * Math.ceil(bits.length / 8), '1').match(/.{8}/g)
  const oneCode = (table, symbol) => jpegSegment(0xc4, [table, 1], Buffer.alloc(15), [symbol])
  return bytesOf(
    [0xff, 0xd8],
    adobe ? jpegSegment(0xee, 'Adobe\0\x64\0\0\0\0\0') : [],
    jpegSegment(0xdb, [0], Buffer.alloc(64, 8)),
    jpegSegment(0xc0, [8, 0, 8, 0, 8, ids.length], ...ids.map((id) => [id, 0x11, 0])),
    oneCode(0x00, 7),
    oneCode(0x10, 0),
    jpegSegment(0xda, [ids.length], ...ids.map((id) => [id, 0]), spectrum),
    scan.flatMap((byte) => (byte === '11111111' ? [0xff, 0] : parseInt(byte, 2))),
    [0xff, 0xd9],
  )
}

/** As much of an ICC profile as says what it is, and then filler. */
export function profile(space, length = 200) {
  const bytes = new Uint8Array(length).map((_, i) => (i * i) % 251)
  bytes.set(numbers(4, [length]))
  bytes.set(bytesOf(space), 16)
  bytes.set(bytesOf('acsp'), 36)
  return bytes
}

/** What a camera writes for a 40×24 picture, with a maker note and a thumbnail. */
export function cameraExif(orientation, order = 'BE') {
  const thumbnail = bytesOf('\xff\xd8old thumbnail\xff\xd9')
  const camera = { 33434: { over: [1, 250] }, 37500: bytesOf('maker note'), 40962: 40, 40963: 24 }
  const first = { 271: 'Maker', 274: orientation, 34665: { directory: camera }, 34853: { directory: { 1: 'N' } } }
  return tiff([first, { 513: { blocks: [thumbnail] }, 514: thumbnail.length }], order)
}

/** 2×2 pixels: red and green over blue and a clear one, in each frame. */
export function gif(frames = 1) {
  // 3-bit codes, with a clear code before every pixel so that they never widen.
  const codes = [4, 0, 4, 1, 4, 2, 4, 3, 5].reduce((word, code, i) => word + code * 8 ** i, 0)
  const frame = bytesOf(
    '!\xf9\x04\x01\0\0\x03\0,',
    numbers(2, [0, 0, 2, 2], 'LE'),
    [0, 2, 4],
    numbers(4, [codes], 'LE'),
    [0],
  )
  const palette = [255, 0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0]
  return bytesOf('GIF89a', numbers(2, [2, 2], 'LE'), [0x81, 0, 0], palette, ...Array(frames).fill(frame), ';')
}

/** `pixels` are the stored rows, from the bottom; `masks` are red, green, blue and alpha. */
export function bmp({ width, height, bits, pixels, masks = [], palette = [] }) {
  const info = [40 + 4 * masks.length, width, height, 1 + bits * 0x10000, masks.length ? 3 : 0, pixels.length]
  const rest = bytesOf(numbers(4, [...info, 11811, 11811, palette.length / 4, 0, ...masks], 'LE'), palette)
  return bytesOf('BM', numbers(4, [14 + rest.length + pixels.length, 0, 14 + rest.length], 'LE'), rest, pixels)
}

export const riffChunk = (name, ...parts) => {
  const data = bytesOf(...parts)
  return bytesOf(name, numbers(4, [data.length], 'LE'), data, data.length % 2 ? [0] : [])
}

/** Two frames of a plain WebP file, each 2 pixels from the left of a canvas that is 2 wider. */
export function animatedWebp(still, { width, height }) {
  const frame = riffChunk('ANMF', numbers(3, [1, 0, width - 1, height - 1, 100], 'LE'), [0], still.subarray(12))
  const header = riffChunk('VP8X', [0x12, 0, 0, 0], numbers(3, [width + 1, height - 1], 'LE'))
  return riffChunk('RIFF', 'WEBP', header, riffChunk('ANIM', Buffer.alloc(6)), frame, frame)
}

/** TIFF's LZW, by the textbook: a table of strings, cleared when it is full. */
export function lzw(bytes) {
  let [table, bits, string] = [new Map(), '', '']
  const emit = (code) => {
    const width = Math.max(9, (258 + table.size).toString(2).length)
    bits += code.toString(2).padStart(width, '0')
  }
  const codeOf = (text) => (text.length === 1 ? text.charCodeAt(0) : table.get(text))
  emit(256)
  for (const next of Buffer.from(bytes).toString('latin1')) {
    if (string === '' || table.has(string + next)) string += next
    else {
      emit(codeOf(string))
      table.set(string + next, 258 + table.size)
      if (258 + table.size === 4094) {
        emit(256)
        table = new Map()
      }
      string = next
    }
  }
  emit(codeOf(string))
  return Buffer.from(bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2)))
}
