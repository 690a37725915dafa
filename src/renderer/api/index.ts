import type { ImageRef, ImageSource, OpenedImage } from '../../contract/api/images'
import type { Bridge, Notice } from '../../contract/api/messages'
import { createClient } from './client'
import { httpBridge } from './http-bridge'

const preloaded = (window as { deblur?: Bridge }).deblur
const bridge = preloaded ?? httpBridge()
const listeners: ((notice: Notice) => void)[] = []

/** False in a browser. */
export const isDesktop = preloaded !== undefined

export const api = createClient(bridge, (notice) => listeners.forEach((listener) => listener(notice)))

export function onNotice(listener: (notice: Notice) => void): void {
  listeners.push(listener)
}

/** Where a dropped file or folder lies; '' in a browser. */
export const pathOf = (file: File): string => bridge.pathOf(file)

/** A dropped, pasted or uploaded file: by its path where that is known, otherwise by its contents. */
export async function sourceOf(file: File): Promise<ImageSource> {
  const path = pathOf(file)
  return path ? { path } : { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }
}

export function release(...images: (ImageRef | null | undefined)[]): void {
  const ids = images.flatMap((image) => image?.id ?? [])
  // A host that cannot be reached has let go of them already.
  if (ids.length > 0) api.releaseImages(ids).catch(() => undefined)
}

/** Opens a picture; of a stack, the plane with most to see, since the first is often empty. */
export async function openClearest(source: ImageSource, signal: AbortSignal): Promise<OpenedImage> {
  const first = await api.openImage(source, { signal })
  if (!first.stack) return first
  return api.openImage({ planeOf: first.id, plane: 'clearest' }, { signal }).finally(() => release(first))
}
