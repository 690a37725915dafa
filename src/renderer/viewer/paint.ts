import { TILE_SIDE, topLevel, type ImageRef } from '../../contract/api/images'
import type { Size } from '../../contract/raster'
import { cachedTile, type TileAddress } from './tile-cache'
import { clamp, toPane, visibleRect, type Point, type View } from './view'

/** An image with its top left corner at (x, y) of the picture. */
export interface Layer extends Point {
  image: ImageRef
}

/** From this many screen pixels per image pixel, they are shown as squares. */
const CRISP_FROM = 4

function tilesInSight(image: ImageRef, level: number, view: View, pane: Size): TileAddress[] {
  const { x, y, width, height } = visibleRect(view, pane, image)
  const span = TILE_SIDE * 2 ** level
  const tiles = []
  for (let row = Math.floor(y / span); row * span < y + height; row++) {
    for (let column = Math.floor(x / span); column * span < x + width; column++) {
      tiles.push({ id: image.id, level, column, row })
    }
  }
  return tiles
}

/** Draws what is cached of a layer, coarser levels standing in for missing tiles, and gives the tiles it lacks. */
export function paintLayer(context: CanvasRenderingContext2D, layer: Layer, paneView: View): TileAddress[] {
  const { image } = layer
  const pane = context.canvas
  const view = { x: paneView.x - layer.x, y: paneView.y - layer.y, scale: paneView.scale * devicePixelRatio }
  const wanted = clamp(Math.floor(-Math.log2(view.scale)), 0, topLevel(image))
  const lacking = tilesInSight(image, wanted, view, pane).filter((tile) => cachedTile(tile) === undefined)
  context.imageSmoothingEnabled = view.scale < CRISP_FROM

  for (let level = lacking.length > 0 ? topLevel(image) : wanted; level >= wanted; level--) {
    const span = TILE_SIDE * 2 ** level
    for (const tile of tilesInSight(image, level, view, pane)) {
      const bitmap = cachedTile(tile)
      if (!bitmap) continue
      const [x, y] = [tile.column * span, tile.row * span]
      const from = toPane(view, pane, { x, y })
      const to = toPane(view, pane, { x: Math.min(x + span, image.width), y: Math.min(y + span, image.height) })
      // Edges on whole pixels leave no seam between tiles.
      const [left, top] = [Math.round(from.x), Math.round(from.y)]
      const box = [left, top, Math.round(to.x) - left, Math.round(to.y) - top] as const
      context.clearRect(...box)
      context.drawImage(bitmap, ...box)
    }
  }
  return lacking
}
