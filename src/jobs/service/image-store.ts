import { TILE_SIDE, topLevel, type ImageRef, type Tile } from '../../contract/api/images'
import { InputError } from '../../contract/errors'
import { cropRaster, type Raster } from '../../contract/raster'
import { displayed, type Look } from '../../files/colour/display'
import type { ImageFile, ImageSource } from '../image-files'
import type { Pool } from '../pool'
import { collectSoon } from '../shared-memory'
import type pyramid from '../tasks/pyramid'

/** The file that an image is, or was made from. */
export interface Origin extends Partial<Pick<ImageFile, 'format' | 'metadata' | 'capture' | 'stack'>> {
  name: string
  path: string | null
  /** What to read for another plane, or to copy when the picture is left alone. */
  source?: ImageSource
  plane?: number
  look?: Look
  /** Other files that went into it: kernels, a second exposure. */
  alsoRead?: string[]
}

export interface StoredImage {
  image: Raster
  origin: Origin
}

/** The images that one window can show. Their pixels stay here; the window fetches tiles. */
export class ImageStore {
  private readonly stored = new Map<number, StoredImage & { smaller?: Promise<Raster[]> }>()
  private lastId = 0

  constructor(private readonly pool: Pool) {}

  add(image: Raster, origin: Origin = { name: 'image', path: null }): ImageRef {
    this.stored.set(++this.lastId, { image, origin })
    return { id: this.lastId, width: image.width, height: image.height }
  }

  get(id: number): StoredImage {
    const found = this.stored.get(id)
    if (!found) throw new InputError('That image is no longer open.')
    return found
  }

  release(id: number): void {
    if (this.stored.get(id)?.image.data.buffer instanceof SharedArrayBuffer) collectSoon()
    this.stored.delete(id)
  }

  /** The files that open images came from, which nothing may overwrite. */
  inputs(): string[] {
    const paths = [...this.stored.values()].flatMap(({ origin }) => [origin.path ?? [], origin.alsoRead ?? []].flat())
    return [...new Set(paths)]
  }

  async tile(id: number, level: number, column: number, row: number, stretch = true): Promise<Tile> {
    const { look } = this.get(id).origin
    const image = await this.level(id, level)
    const [x, y] = [column * TILE_SIDE, row * TILE_SIDE]
    if (!image || x >= image.width || y >= image.height) throw new InputError('That tile lies outside the image.')
    const size = { width: Math.min(TILE_SIDE, image.width - x), height: Math.min(TILE_SIDE, image.height - y) }
    return displayed(cropRaster(image, { x, y, ...size }), look, stretch)
  }

  private async level(id: number, level: number): Promise<Raster | undefined> {
    const { image } = this.get(id)
    if (level === 0) return image
    const entry = this.stored.get(id)!
    entry.smaller ??= this.pool.run<typeof pyramid>('pyramid', { image, levels: topLevel(image) })
    return (await entry.smaller)[level - 1]
  }
}
