import {
  allocateSamples,
  cropRaster,
  depthOf,
  type Raster,
  type Rect,
  type Samples,
  type Size,
} from '../../../contract/raster'
import { latin1, packed } from '../../bytes'
import { UNSPECIFIED } from '../../colour/code-points'
import { FileFault } from '../../faults'
import type { Encoded, Metadata } from '../../image-file'
import { exifWithResolution } from '../../metadata/exif'
import { toRgba } from '../pixel-values'
import type { Box } from './boxes'
import { readItems, XMP_TYPE, type Item } from './items'
import { compress, DEEP_BITS } from './libavif-encoder'
import { isAlpha } from './picture'
import { writeItems } from './write-items'

/** The encoder takes about 50 bytes a pixel, so a larger picture is written as a grid. */
const TILE = { mostPixels: 4096 * 4096, side: 2048 }
const ID = { picture: 1, alpha: 2, exif: 3, xmp: 4, firstTile: 5 }
/** In H.273's numbers. The library always codes YCbCr by BT.601, over the full range. */
const [SRGB, BT_601, FULL_RANGE] = [[1, 13], 6, 0x80]

/** The library writes no metadata, so its files are taken apart and their pictures put into a new one. */
export async function encode(image: Raster, metadata: Metadata): Promise<Encoded> {
  const { columns, rows, ...tile } = gridFor(image)
  const [colours, alphas]: Item[][] = [[], []]
  const hasAlpha = image.alpha !== undefined
  for (let i = 0; i < columns * rows; i++) {
    const place = { x: (i % columns) * tile.width, y: Math.floor(i / columns) * tile.height, ...tile }
    const file = await compress(tileOf(image, place), tile, image.channels)
    if (!file) throw new FileFault('there is not enough memory to encode it as AVIF')
    const { primary, all } = readItems(file)
    colours.push({ ...primary, properties: primary.properties.filter(({ type }) => type !== 'colr') })
    if (hasAlpha) alphas.push(...all.filter(isAlpha))
  }

  const [picture, ...tiles] = layer(colours, ID.picture, ID.firstTile, image, columns)
  picture.properties.push(...colourProperties(metadata.icc))
  const items = [picture, ...tiles, ...descriptions(metadata)]
  if (alphas.length > 0) {
    const [alpha, ...alphaTiles] = layer(alphas, ID.alpha, ID.firstTile + tiles.length, image, columns)
    items.push({ ...alpha, references: { ...alpha.references, auxl: [ID.picture] } }, ...alphaTiles)
  }
  items.sort((a, b) => a.id - b.id)
  return { parts: writeItems(['avif', 'mif1', 'miaf'], items), notes: [] }
}

function gridFor({ width, height }: Size): Size & { columns: number; rows: number } {
  if (width * height <= TILE.mostPixels) return { width, height, columns: 1, rows: 1 }
  const [columns, rows] = [Math.ceil(width / TILE.side), Math.ceil(height / TILE.side)]
  return { width: Math.ceil(width / columns), height: Math.ceil(height / rows), columns, rows }
}

/** RGBA, with the last row and column repeated where the tile reaches past the picture. */
function tileOf(image: Raster, place: Rect): Samples {
  const width = Math.min(place.width, image.width - place.x)
  const height = Math.min(place.height, image.height - place.y)
  const inside = toRgba(cropRaster(image, { ...place, width, height }))
  const tile = allocateSamples(depthOf(inside), 4 * place.width * place.height)
  const scale = depthOf(inside) === 8 ? 1 : (2 ** DEEP_BITS - 1) / 65_535
  for (let y = 0, to = 0; y < place.height; y++) {
    for (let x = 0; x < place.width; x++) {
      const from = 4 * (Math.min(y, height - 1) * width + Math.min(x, width - 1))
      for (let channel = 0; channel < 4; channel++) tile[to++] = inside[from + channel] * scale + 0.5
    }
  }
  return tile
}

/** The colour or the alpha of the picture: its one tile, or a grid and then its tiles. */
function layer(tiles: Item[], id: number, firstTile: number, { width, height }: Size, columns: number): Item[] {
  if (tiles.length === 1) return [{ ...tiles[0], id, references: {} }]
  const extent = { type: 'ispe', data: packed(4, [0, width, height]) }
  const grid: Item = {
    id,
    type: 'grid',
    properties: [extent, ...tiles[0].properties.filter(({ type }) => type === 'pixi' || type === 'auxC')],
    references: { dimg: tiles.map((_, i) => firstTile + i) },
    content: () => [packed(1, [0, 0, tiles.length / columns - 1, columns - 1]), packed(2, [width, height])],
  }
  return [grid, ...tiles.map((tile, i) => ({ ...tile, id: firstTile + i, hidden: true, references: {} }))]
}

function colourProperties(icc?: Uint8Array): Box[] {
  const colour = (kind: string, ...data: Uint8Array[]): Box => ({
    type: 'colr',
    data: Buffer.concat([latin1(kind), ...data]),
  })
  const codes = colour(
    'nclx',
    packed(2, [...(icc ? [UNSPECIFIED, UNSPECIFIED] : SRGB), BT_601]),
    packed(1, [FULL_RANGE]),
  )
  return icc ? [colour('prof', icc), codes] : [codes]
}

function descriptions({ exif: given, xmp, resolution }: Metadata): Item[] {
  const exif = resolution ? exifWithResolution(given, resolution) : given
  const about = { properties: [], references: { cdsc: [ID.picture] } }
  return [
    ...(exif ? [{ ...about, id: ID.exif, type: 'Exif', content: () => [packed(4, [0]), exif] }] : []),
    ...(xmp ? [{ ...about, id: ID.xmp, type: 'mime', contentType: XMP_TYPE, content: () => [xmp] }] : []),
  ]
}
