import { allocateSamples, type Samples } from '../../../contract/raster'
import { checkSize, damaged } from '../../faults'
import { decompress, type Block, type Source } from './decompress'
import { toSamples } from './numbers'
import { TAG } from './tags'

/** The first `kept` samples of every pixel, interleaved, from the page's strips or tiles. */
export async function readBlocks(source: Source, kept: number): Promise<Samples> {
  const { page, layout } = source
  const { width, height } = layout
  const tiled = page.field(TAG.tileWidth) !== undefined
  const blockWidth = tiled ? page.number(TAG.tileWidth) : width
  const fullHeight = tiled ? page.number(TAG.tileHeight) : Math.min(height, page.number(TAG.rowsPerStrip) || height)
  if (!Number.isInteger(blockWidth) || !Number.isInteger(fullHeight)) throw damaged('its header makes no sense')
  checkSize({ width: blockWidth, height: fullHeight })

  const planar = page.number(TAG.planarConfiguration) === 2
  const planes = planar ? kept : 1
  const offsets = page.numbers(page.field(TAG.tileOffsets) ? TAG.tileOffsets : TAG.stripOffsets)
  const lengths = page.numbers(page.field(TAG.tileByteCounts) ? TAG.tileByteCounts : TAG.stripByteCounts)
  const count = planes * Math.ceil(width / blockWidth) * Math.ceil(height / fullHeight)
  if (offsets.length < count) throw damaged('some of its strips or tiles are missing')
  // All are checked first, so that a file that is cut short is refused before anything is decoded.
  const stored = offsets
    .slice(0, count)
    .map((at, i) => page.reader.range(at, lengths[i] ?? page.reader.bytes.length - at))

  const samples = allocateSamples(layout.depth, width * height * kept)
  let index = 0
  for (let plane = 0; plane < planes; plane++) {
    for (let top = 0; top < height; top += fullHeight) {
      const rows = Math.min(fullHeight, height - top)
      const block: Block = { width: blockWidth, height: rows, fullHeight, stride: planar ? 1 : layout.stride }
      for (let left = 0; left < width; left += blockWidth) {
        const values = toSamples(await decompress(stored[index++], block, source), block, source)
        const columns = Math.min(blockWidth, width - left)
        for (let y = 0; y < rows; y++) {
          const row = values.subarray(y * blockWidth * block.stride, (y * blockWidth + columns) * block.stride)
          placeRow(row, block.stride, samples.subarray(((top + y) * width + left) * kept + plane), kept)
        }
      }
    }
  }
  return samples
}

function placeRow(row: Samples, rowStride: number, target: Samples, targetStride: number): void {
  if (rowStride === targetStride) return target.set(row)
  const channels = Math.min(rowStride, targetStride)
  for (let from = 0, to = 0; from < row.length; from += rowStride, to += targetStride) {
    for (let channel = 0; channel < channels; channel++) target[to + channel] = row[from + channel]
  }
}
