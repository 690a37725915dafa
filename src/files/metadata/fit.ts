import { FORMATS, type OutputFormat } from '../../contract/formats'
import type { Raster } from '../../contract/raster'
import { curveOf, makeProfile, profileSpace } from '../colour/profile'
import type { Metadata } from '../image-file'
import { mergedXmp, withoutExtensionLink } from './xmp'

/** The metadata that suits the format. Adds a note for whatever is left out. */
export function fitMetadata(format: OutputFormat, image: Raster, metadata: Metadata, notes: string[]): Metadata {
  const { name, capacity } = FORMATS[format]
  const { icc, xmp, extendedXmp, extras = [] } = metadata
  const lost = new Set(extras.flatMap((extra) => (extra.format !== format && extra.label ? extra.label : [])))
  const kept = { ...metadata, extras: extras.filter((extra) => extra.format === format) }
  if (xmp && extendedXmp && format !== 'jpeg') {
    const merged = mergedXmp(xmp, extendedXmp)
    if (!merged) lost.add('extended XMP data')
    kept.xmp = merged ?? withoutExtensionLink(xmp)
  }
  for (const label of lost) notes.push(`The input's ${label} could not be carried over to ${name}.`)
  return { ...kept, icc: icc && fitProfile(icc, image.channels === 1 && capacity.grey, name, notes) }
}

/** A file's profile must have as many channels as the file. */
function fitProfile(icc: Uint8Array, grey: boolean, name: string, notes: string[]): Uint8Array | undefined {
  if (grey === (profileSpace(icc) === 'GRAY')) return icc
  const curve = grey ? curveOf(icc) : undefined
  notes.push(
    `The ${grey ? 'RGB' : 'grey'} colour profile does not fit ${grey ? 'a grey' : 'an RGB'} ${name} and was ` +
      (curve ? 'replaced by a grey one with the same curve.' : 'left out.'),
  )
  return curve && makeProfile('Grey', curve)
}
