import type { Raster } from '../../contract/raster'
import { profileSpace } from '../colour/profile'
import { unlessFaulty } from '../faults'
import { TAG } from '../formats/tiff/tags'
import type { Decoded, Metadata } from '../image-file'
import { readExif, uprightExif } from './exif'
import { isTransposed, upright } from './orientation'
import { saysSomething } from './resolution'
import { describesAppendedMedia, extensionId, uprightXmp, withoutExtensionLink, xmpOrientation } from './xmp'

/**
 * Turns a decoded picture upright and makes its metadata agree, so that no later reader turns it again.
 * The metadata is copied: a view would take the whole file with it to another thread.
 */
export function settled({ image: stored, metadata: found, capture, stack, isUpright, notes }: Decoded): Decoded {
  const { exif, xmp } = found
  const facts = exif && unlessFaulty(() => readExif(exif))
  if (exif && !facts) notes.push('The EXIF data is damaged and was left out.')
  const orientation = facts?.first.fields.has(TAG.orientation) ? facts.orientation : xmp ? xmpOrientation(xmp) : 1
  const image = isUpright ? stored : upright(stored, orientation)
  const metadata: Metadata = found.integers ? { integers: found.integers } : {}

  if (found.codePoints) metadata.codePoints = found.codePoints
  if (facts) metadata.exif = uprightExif({ ...facts, orientation }, image)
  if (found.icc && profileFits(found.icc, image, notes)) metadata.icc = new Uint8Array(found.icc)
  Object.assign(metadata, settledXmp(found, image, notes))
  if (found.extras?.length)
    metadata.extras = found.extras.map((extra) => ({ ...extra, data: new Uint8Array(extra.data) }))

  const resolution = [found.resolution, facts?.resolution].find((candidate) => candidate && saysSomething(candidate))
  if (resolution) {
    metadata.resolution = isTransposed(orientation) ? { ...resolution, x: resolution.y, y: resolution.x } : resolution
  }
  return {
    image,
    metadata,
    capture: metadata.icc ? { ...capture, icc: metadata.icc } : capture,
    stack,
    notes: [...new Set(notes)],
  }
}

function settledXmp({ xmp, extendedXmp }: Metadata, { width, height }: Raster, notes: string[]): Metadata {
  if (!xmp?.length) return {}
  if (describesAppendedMedia(xmp)) {
    notes.push('The gain map, depth map or video stored with the photo is not used, nor the XMP that describes it.')
    return {}
  }
  const agreeing = (packet: Uint8Array): Uint8Array => new Uint8Array(uprightXmp(packet, width, height))
  if (extendedXmp) return { xmp: agreeing(xmp), extendedXmp: agreeing(extendedXmp) }
  if (extensionId(xmp) !== undefined)
    notes.push('The extended part of the XMP data is missing or damaged and was left out.')
  return { xmp: agreeing(withoutExtensionLink(xmp)) }
}

function profileFits(icc: Uint8Array, image: Raster, notes: string[]): boolean {
  const space = profileSpace(icc)
  // Editors do attach RGB profiles to grey pictures, and viewers follow them.
  if (space === 'RGB' || (space === 'GRAY' && image.channels === 1)) return true
  notes.push(
    space === undefined
      ? 'The colour profile is damaged and was left out.'
      : `The ${space === 'CMYK' ? 'CMYK ' : ''}colour profile does not describe these pixels and was left out.`,
  )
  return false
}
