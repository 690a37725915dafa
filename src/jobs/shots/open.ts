import { resolve } from 'node:path'
import type { Capture } from '../../contract/capture'
import type { Raster } from '../../contract/raster'
import { shotsOf, type Settings, type Shot } from '../../contract/settings'
import type { Pyramid } from '../../imaging/blind/pyramid'
import { statedCurve } from '../../imaging/camera/profile'
import { IN_LINE, type Homography } from '../../imaging/shots/homography'
import { halved } from '../../imaging/tiles/halving'
import { loadImage } from '../image-files'
import type { TaskRunner } from '../pool'
import { inspect, type Inspected } from '../restore/inspect'
import { resolveKernel } from '../restore/kernel'
import type pyramidTask from '../tasks/blur-pyramid'
import type alignTask from '../tasks/shot-align'

export interface Picture {
  image: Raster
  capture?: Capture
  inspected: Inspected
  pyramid: Pyramid
}

/** A further shot, with its kernel file read. Unless it is left out, it has a picture that lies roughly on the first. */
export interface OpenShot extends Shot {
  picture?: Picture & { map: Homography }
  /** It is a second exposure of the first one's size. If it cannot be aligned, it is taken to be in line already. */
  mayBeInLine?: boolean
}

export interface Burst {
  first: Picture
  shots: OpenShot[]
}

/** Shots of one scene have at least this correlation of their coarse detail, on this share of the first. */
const LEAST = { likeness: 0.5, overlap: 0.3 }
/** A shot with more than so many times the first one's pixels is halved, since warping would skip some of them. */
const MOST_PIXELS = 2.5

const pixelsOf = ({ width, height }: Raster): number => width * height
const bytesOf = ({ data }: Raster): Buffer => Buffer.from(data.buffer, data.byteOffset, data.byteLength)

async function pictureOf(pool: TaskRunner, seen: Omit<Picture, 'pyramid'>, signal?: AbortSignal): Promise<Picture> {
  const { measured: image, white, clips } = seen.inspected
  const bounds = { x: 0, y: 0, width: image.width, height: image.height }
  const photo = { image, white, clips, curve: statedCurve(seen.capture) }
  return { ...seen, pyramid: await pool.run<typeof pyramidTask>('blur-pyramid', { photo, bounds }, { signal }) }
}

/** Reads the shots that the settings name, and leaves out those that do not show the first one's scene. */
export async function openBurst(
  pool: TaskRunner,
  seen: Omit<Picture, 'pyramid'>,
  settings: Settings,
  signal?: AbortSignal,
): Promise<Burst> {
  const named = shotsOf(settings)
  const [first, ...files] = await Promise.all([
    pictureOf(pool, seen, signal),
    ...named.map((shot) => (shot.leftOut ? undefined : loadImage(pool, shot.image, signal))),
  ])
  const open = async (given: Shot, index: number): Promise<OpenShot> => {
    const kernel = given.kernel.type === 'file' ? (await resolveKernel(given.kernel)).spec : given.kernel
    // The report can be read as settings from another folder.
    const shot = { ...given, kernel, image: resolve(given.image) }
    if (!files[index]) return shot
    let { image } = files[index]
    const { capture } = files[index]
    const isExposure = settings.second === 'exposure' && index === 0
    // A copy has the same noise, and would pass for a second opinion.
    const earlier = [isExposure ? undefined : first, ...files.slice(0, index)]
    if (earlier.some((other) => other && bytesOf(other.image).equals(bytesOf(image))))
      return { ...shot, leftOut: 'it is the same picture as another shot' }
    if (capture?.isMosaic) return { ...shot, leftOut: 'it is a colour mosaic' }
    if (image.channels < first.image.channels) return { ...shot, leftOut: 'it is grey, and the first is in colour' }

    const mayBeInLine = isExposure && image.width === first.image.width && image.height === first.image.height
    while (pixelsOf(image) > MOST_PIXELS * pixelsOf(first.image)) image = halved(image)
    const inspected = await inspect(pool, image, capture, signal)
    const picture = await pictureOf(pool, { image, capture, inspected }, signal)
    const pair = { first: first.pyramid, other: picture.pyramid }
    const { map, likeness, overlap } = await pool.run<typeof alignTask>('shot-align', pair, { signal })
    if (likeness >= LEAST.likeness && overlap >= LEAST.overlap) return { ...shot, picture: { ...picture, map } }
    if (mayBeInLine) return { ...shot, picture: { ...picture, map: IN_LINE }, mayBeInLine }
    return { ...shot, leftOut: 'it shows another scene, or too little of this one to be aligned' }
  }
  return { first, shots: await Promise.all(named.map(open)) }
}
