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
import { describedBy, UNSPECIFIED, type CodePoints } from '../../colour/code-points'
import { FileFault } from '../../faults'
import type { Encoded, Metadata } from '../../image-file'
import { exifWithResolution } from '../../metadata/exif'
import { toRgba } from '../pixel-values'
import type { Box } from './boxes'
import { readItems, XMP_TYPE, type Item } from './items'
import { compress, DEEP_BITS, type Content } from './libavif-encoder'
import { writeItems } from './write-items'

/** The encoder takes about 50 bytes a pixel, so a larger picture is written as a grid. */
const TILE = { mostPixels: 4096 * 4096, side: 2048 }
const ID = { picture: 1, alpha: 2, exif: 3, xmp: 4, firstTile: 5 }
/** In H.273's numbers. The library always codes YCbCr by BT.601, over the full range. */
const [BT_601, FULL_RANGE] = [6, 0x80]
const SRGB: CodePoints = { primaries: 1, transfer: 13 }
const NOT_STATED: CodePoints = { primaries: UNSPECIFIED, transfer: UNSPECIFIED }
const ALPHA_PROPERTY: Box = { type: 'auxC', data: latin1('\0\0\0\0urn:mpeg:mpegB:cicp:systems:auxiliary:alpha\0') }

/** The library writes no metadata, so its files are taken apart and their pictures put into a new one. */
export async function encode(image: Raster, metadata: Metadata): Promise<Encoded> {
  const { alpha: opacity, ...colour } = image
  const { columns, places } = gridFor(image)
  const colours = await codedTiles(colour, places, 'colour')
  // The library leaves out the alpha of a tile that is opaque, and a grid needs them all. So alpha is coded as grey.
  const greys = opacity ? await codedTiles({ ...colour, channels: 1, data: opacity }, places, 'alpha') : []
  const alphas = greys.map((tile) => ({ ...tile, properties: [...tile.properties, ALPHA_PROPERTY] }))

  const [picture, ...tiles] = layer(colours, ID.picture, ID.firstTile, image, columns)
  picture.properties.push(...colourProperties(metadata, image.channels))
  const items = [picture, ...tiles, ...descriptions(metadata)]
  if (alphas.length > 0) {
    const [alpha, ...alphaTiles] = layer(alphas, ID.alpha, ID.firstTile + tiles.length, image, columns)
    items.push({ ...alpha, references: { ...alpha.references, auxl: [ID.picture] } }, ...alphaTiles)
  }
  items.sort((a, b) => a.id - b.id)
  return { parts: writeItems(['avif', 'mif1', 'miaf'], items), notes: [] }
}

function gridFor({ width, height }: Size): { columns: number; places: Rect[] } {
  const isOne = width * height <= TILE.mostPixels
  const [columns, rows] = [width, height].map((side) => (isOne ? 1 : Math.ceil(side / TILE.side)))
  const tile = { width: Math.ceil(width / columns), height: Math.ceil(height / rows) }
  const placeOf = (i: number): Rect => ({
    x: (i % columns) * tile.width,
    y: Math.floor(i / columns) * tile.height,
    ...tile,
  })
  return { columns, places: Array.from({ length: columns * rows }, (_, i) => placeOf(i)) }
}

async function codedTiles(image: Raster, places: Rect[], content: Content): Promise<Item[]> {
  const tiles: Item[] = []
  for (const place of places) {
    const file = await compress(tileOf(image, place), place, image.channels, content)
    if (!file) throw new FileFault('there is not enough memory to encode it as AVIF')
    const { primary } = readItems(file)
    tiles.push({ ...primary, properties: primary.properties.filter(({ type }) => type !== 'colr') })
  }
  return tiles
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

/** Readers follow a profile before the numbers, so one that only stands in for them would turn HDR off. */
function colourProperties({ icc, codePoints }: Metadata, channels: 1 | 3): Box[] {
  const colour = (kind: string, ...data: Uint8Array[]): Box => ({
    type: 'colr',
    data: Buffer.concat([latin1(kind), ...data]),
  })
  const { primaries, transfer } = codePoints ?? (icc ? NOT_STATED : SRGB)
  const codes = colour('nclx', packed(2, [primaries, transfer, BT_601]), packed(1, [FULL_RANGE]))
  const standIn = codePoints && describedBy(codePoints, channels, []).icc
  return icc && !(standIn && Buffer.compare(icc, standIn) === 0) ? [colour('prof', icc), codes] : [codes]
}

function descriptions({ exif: given, xmp, resolution }: Metadata): Item[] {
  const exif = resolution ? exifWithResolution(given, resolution) : given
  const about = { properties: [], references: { cdsc: [ID.picture] } }
  return [
    ...(exif ? [{ ...about, id: ID.exif, type: 'Exif', content: () => [packed(4, [0]), exif] }] : []),
    ...(xmp ? [{ ...about, id: ID.xmp, type: 'mime', contentType: XMP_TYPE, content: () => [xmp] }] : []),
  ]
}
