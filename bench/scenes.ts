import { cropRaster, withDepth, type Kernel, type Raster } from '../src/contract/raster'
import { degrade } from '../src/imaging/tiles/degrade'
import { cutTile } from '../src/imaging/tiles/tiling'
import { loadImage } from '../src/jobs/image-files'
import type { Pool } from '../src/jobs/pool'

export async function loadSample(pool: Pool, name: string): Promise<Raster> {
  return (await loadImage(pool, `resources/samples/${name}.png`)).image
}

/** An 8-bit shot of a scene. A margin is cut off, so that light from outside the frame falls into it. */
export function photograph(
  scene: Raster,
  kernel: Kernel,
  noise: number,
  margin: number,
  seed = 1,
): { blurred: Raster; sharp: Raster } {
  const inner = { x: margin, y: margin, width: scene.width - 2 * margin, height: scene.height - 2 * margin }
  const blurred = degrade(scene, { kernel, extension: 'reflect', linear: false, noise, seed })
  return { blurred: withDepth(cropRaster(blurred, inner), 8), sharp: cropRaster(scene, inner) }
}

/** A sample mirrored over and over, to any size. */
export async function largeScene(pool: Pool, name: string, width: number, height: number): Promise<Raster> {
  return cutTile(await loadSample(pool, name), { x: 0, y: 0, width, height }, 'reflect')
}

/** A grey picture in sepia. */
export function tinted(grey: Raster): Raster {
  const tint = [1, 0.85, 0.7]
  const data = new Uint8Array(3 * grey.data.length).map((_, i) => tint[i % 3] * grey.data[Math.floor(i / 3)])
  return { ...grey, channels: 3, data }
}
