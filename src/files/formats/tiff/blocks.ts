import { allocateSamples, type Samples } from '../../../contract/raster'
import { checkSize, CutShort, damaged } from '../../faults'
import { decompress, rowBytesOf, type Block, type Source } from './decompress'
import { toSamples } from './numbers'
import { COMPRESSION, TAG } from './tags'

/** A strip that is not compressed is often the whole picture, and is read this much at a time. */
const PIECE_BYTES = 4 * 2 ** 20

/** Which of a page's samples to read. */
export interface Selection {
  /** The first of each pixel's samples, and how many. */
  first: number
  count: number
  /** How many bytes after the page's own blocks those lie that are meant. */
  shift: number
}

/** The samples of every pixel, interleaved, from the page's strips or tiles. */
export async function readBlocks(source: Source, { first, count, shift }: Selection): Promise<Samples> {
  const { page, layout } = source
  const { width, height } = layout
  const tiled = page.field(TAG.tileWidth) !== undefined
  const blockWidth = tiled ? page.number(TAG.tileWidth) : width
  const fullHeight = tiled ? page.number(TAG.tileHeight) : Math.min(height, page.number(TAG.rowsPerStrip) || height)
  if (!Number.isInteger(blockWidth) || !Number.isInteger(fullHeight)) throw damaged('its header makes no sense')
  checkSize({ width: blockWidth, height: fullHeight })

  const planar = page.number(TAG.planarConfiguration) === 2
  const stride = planar ? 1 : layout.stride
  const offsets = page.numbers(page.field(TAG.tileOffsets) ? TAG.tileOffsets : TAG.stripOffsets)
  const lengths = page.numbers(page.field(TAG.tileByteCounts) ? TAG.tileByteCounts : TAG.stripByteCounts)
  const across = Math.ceil(width / blockWidth)
  const perPlane = across * Math.ceil(height / fullHeight)
  const [start, end] = planar ? [first * perPlane, (first + count) * perPlane] : [0, perPlane]
  if (offsets.length < end) throw damaged('some of its strips or tiles are missing')
  // All are checked first, so that a file that is cut short is refused before anything is decoded.
  const places = offsets.slice(start, end).map((offset, i) => {
    const at = offset + shift
    const length = lengths[start + i] ?? page.reader.bytes.length - at
    if (!page.reader.holds(at, length)) throw new CutShort()
    return { at, length }
  })

  const samples = allocateSamples(layout.depth, width * height * count)
  for (const [index, place] of places.entries()) {
    const [plane, top] = [Math.floor(index / perPlane), Math.floor((index % perPlane) / across) * fullHeight]
    const left = (index % across) * blockWidth
    const columns = Math.min(blockWidth, width - left)
    const whole: Block = { width: blockWidth, height: Math.min(fullHeight, height - top), fullHeight, stride }
    for (const { stored, block, row } of piecesOf(place, whole, source)) {
      const values = toSamples(await decompress(stored, block, source), block, source)
      for (let y = 0; y < block.height; y++) {
        const from = values.subarray(
          y * blockWidth * stride + (planar ? 0 : first),
          (y * blockWidth + columns) * stride,
        )
        placeRow(from, stride, samples.subarray(((top + row + y) * width + left) * count + plane), count)
      }
    }
  }
  return samples
}

function* piecesOf(
  { at, length }: { at: number; length: number },
  block: Block,
  { page, layout }: Source,
): Generator<{ stored: Uint8Array; block: Block; row: number }> {
  if (layout.compression !== COMPRESSION.none) return yield { stored: page.reader.range(at, length), block, row: 0 }
  const rowBytes = rowBytesOf(block, layout)
  if (length < rowBytes * block.height) throw damaged('it holds too little data for its size')
  const rows = Math.ceil(PIECE_BYTES / rowBytes)
  for (let row = 0; row < block.height; row += rows) {
    const height = Math.min(rows, block.height - row)
    yield { stored: page.reader.range(at + row * rowBytes, height * rowBytes), block: { ...block, height }, row }
  }
}

function placeRow(row: Samples, rowStride: number, target: Samples, targetStride: number): void {
  if (rowStride === targetStride) return target.set(row)
  const channels = Math.min(rowStride, targetStride)
  for (let from = 0, to = 0; from < row.length; from += rowStride, to += targetStride) {
    for (let channel = 0; channel < channels; channel++) target[to + channel] = row[from + channel]
  }
}
