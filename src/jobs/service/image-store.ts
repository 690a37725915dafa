import { TILE_SIDE, topLevel, type ImageRef, type Tile } from '../../contract/api/images'
import { InputError } from '../../contract/errors'
import { cropRaster, withDepth, type Raster } from '../../contract/raster'
import type { ImageFile } from '../image-files'
import type { Pool } from '../pool'
import type pyramid from '../tasks/pyramid'

/** The file that an image is, or was made from. */
export interface Origin {
  name: string
  path: string | null
  metadata?: ImageFile['metadata']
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
    this.stored.delete(id)
  }

  /** The files that open images came from, which nothing may overwrite. */
  inputs(): string[] {
    const paths = [...this.stored.values()].flatMap(({ origin }) => [origin.path ?? [], origin.alsoRead ?? []].flat())
    return [...new Set(paths)]
  }

  async tile(id: number, level: number, column: number, row: number): Promise<Tile> {
    const image = await this.level(id, level)
    const [x, y] = [column * TILE_SIDE, row * TILE_SIDE]
    if (!image || x >= image.width || y >= image.height) throw new InputError('That tile lies outside the image.')
    const size = { width: Math.min(TILE_SIDE, image.width - x), height: Math.min(TILE_SIDE, image.height - y) }
    return { ...size, pixels: rgba(withDepth(cropRaster(image, { x, y, ...size }), 8)) }
  }

  private async level(id: number, level: number): Promise<Raster | undefined> {
    const { image } = this.get(id)
    if (level === 0) return image
    const entry = this.stored.get(id)!
    entry.smaller ??= this.pool.run<typeof pyramid>('pyramid', { image, levels: topLevel(image) })
    return (await entry.smaller)[level - 1]
  }
}

function rgba({ width, height, channels, data, alpha }: Raster): Uint8Array {
  const pixels = new Uint8Array(width * height * 4)
  const step = channels === 3 ? 1 : 0
  for (let i = 0; i < width * height; i++) {
    pixels[4 * i] = data[i * channels]
    pixels[4 * i + 1] = data[i * channels + step]
    pixels[4 * i + 2] = data[i * channels + 2 * step]
    pixels[4 * i + 3] = alpha ? alpha[i] : 255
  }
  return pixels
}
