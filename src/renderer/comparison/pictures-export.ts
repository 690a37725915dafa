import { api } from '../api'
import { saveExport } from '../choosing/choose'
import { themeColor } from '../shell/theme'
import type { Pane } from '../viewer/ImageViewer.vue'

/** An experiment's pictures are of one size, and fit one tile. */
export interface Pictures {
  panes: Pane[]
  /** The slider's position, in words. */
  caption: string
  /** Of saved files, without extension. */
  fileName: string
}

/** In pixels. Smaller pictures are enlarged by a whole factor, to leave room for their labels. */
const LEAST_SIDE = 256
const GAP = 12
const LINE = 28

/** Side by side, each under its label. */
export async function savePictureSheet({ panes, caption, fileName }: Pictures): Promise<void> {
  const tiles = await Promise.all(panes.map(({ image: { id } }) => api.imageTile({ id, level: 0, column: 0, row: 0 })))
  const zoom = Math.ceil(LEAST_SIDE / tiles[0].width)
  const [width, height] = [zoom * tiles[0].width, zoom * tiles[0].height]
  const size = { width: panes.length * (width + GAP) + GAP, height: height + 2 * LINE }
  const canvas = Object.assign(document.createElement('canvas'), size)
  const context = canvas.getContext('2d')!
  Object.assign(context, { font: '14px system-ui, sans-serif', textBaseline: 'middle', imageSmoothingEnabled: false })
  context.fillStyle = themeColor('--surface')
  context.fillRect(0, 0, size.width, size.height)
  context.fillStyle = themeColor('--text')
  context.fillText(caption, GAP, height + 1.5 * LINE)
  for (const [index, tile] of tiles.entries()) {
    const left = GAP + index * (width + GAP)
    const bitmap = await createImageBitmap(new ImageData(new Uint8ClampedArray(tile.pixels), tile.width))
    context.drawImage(bitmap, left, LINE, width, height)
    context.fillText(panes[index].label, left, LINE / 2)
  }
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve))
  if (blob) await saveExport(`${fileName}.png`, blob)
}

/** One picture alone, at its own size and depth. */
export async function savePicture({ image, label }: Pane, fileName: string): Promise<void> {
  const name = `${fileName}-${label.toLowerCase().replace(/[^a-z\d.]+/g, '-')}.png`
  await saveExport(name, (await api.encodeImage({ image: image.id, name })).bytes)
}
