import type { Kernel, Raster } from '../../contract/raster'
import { fillingsUnder } from '../../imaging/blind/check/kernel-check'
import { between } from '../../imaging/camera/curve'
import { hasStreaks, likeliestLight, TRIED_LIGHTS } from '../../imaging/camera/light'
import type { Camera } from '../../imaging/camera/response'

interface Request {
  part: Raster
  kernel: Kernel
  /** With the file's whole curve. */
  camera: Camera
  noise: number
  /** What the blur map read from the edges. */
  linearity: number
  isJpeg: boolean
  /** The kernel is only that of one place. */
  isField: boolean
}

/** How far along the file's curve the blur happened. */
export default function checkLight({ part, kernel, camera, noise, linearity, isJpeg, isField }: Request): number {
  // A field has no dips, and JPEG's errors along light streaks fill them. Such a JPEG is taken for a camera's.
  if (isJpeg && (isField || hasStreaks(part, camera))) return 1
  const cameras = TRIED_LIGHTS.map((share) => ({ ...camera, curve: between(camera.curve, share) }))
  return likeliestLight(fillingsUnder(cameras, part, kernel, noise), linearity, isJpeg)
}
