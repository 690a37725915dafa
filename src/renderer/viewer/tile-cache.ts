import type { ImageRef } from '../../contract/api/images'
import { api } from '../api'

export interface TileAddress {
  id: ImageRef['id']
  level: number
  column: number
  row: number
}

/** In pixels, four bytes each: several screens' worth. */
const CAPACITY = 64e6
const MOST_IN_FLIGHT = 4

/** Least recently used first. Null marks a tile that could not be had, so that it is not asked for again. */
const bitmaps = new Map<string, ImageBitmap | null>()
const inFlight = new Set<string>()
/** What each pane lacks now. A tile that was scrolled past before its turn is never fetched. */
const wishes = new Map<() => void, TileAddress[]>()
let held = 0

const keyOf = ({ id, level, column, row }: TileAddress): string => `${id}/${level}/${column}/${row}`
const areaOf = (bitmap: ImageBitmap | null): number => (bitmap ? bitmap.width * bitmap.height : 1)

export function cachedTile(address: TileAddress): ImageBitmap | null | undefined {
  const key = keyOf(address)
  const bitmap = bitmaps.get(key)
  if (bitmap !== undefined && bitmaps.delete(key)) bitmaps.set(key, bitmap)
  return bitmap
}

/** Replaces what `redraw` was waiting for; it is called as tiles arrive. */
export function wishFor(addresses: TileAddress[], redraw: () => void): void {
  if (addresses.length > 0) wishes.set(redraw, addresses)
  else wishes.delete(redraw)
  fetchMore()
}

function fetchMore(): void {
  for (const address of [...wishes.values()].flat()) {
    if (inFlight.size >= MOST_IN_FLIGHT) return
    if (!bitmaps.has(keyOf(address)) && !inFlight.has(keyOf(address))) void fetchTile(address)
  }
}

async function fetchTile(address: TileAddress): Promise<void> {
  const key = keyOf(address)
  inFlight.add(key)
  const bitmap = await api
    .imageTile(address)
    .then(({ pixels, width }) => createImageBitmap(new ImageData(new Uint8ClampedArray(pixels), width)))
    .catch(() => null)
  inFlight.delete(key)
  bitmaps.set(key, bitmap)
  held += areaOf(bitmap)
  for (const [oldKey, old] of bitmaps) {
    if (held <= CAPACITY) break
    held -= areaOf(old)
    old?.close()
    bitmaps.delete(oldKey)
  }
  for (const redraw of wishes.keys()) redraw()
  fetchMore()
}
