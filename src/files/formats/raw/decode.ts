import { asBuffer } from '../../bytes'
import { makeProfile, powerCurve, SRGB_PRIMARIES } from '../../colour/profile'
import { FileFault, unlessFaulty } from '../../faults'
import type { Decoded, Header, Metadata } from '../../image-file'
import { Directory } from '../tiff/directory'
import { exifFrom } from '../tiff/metadata'
import { TAG } from '../tiff/tags'
import { sensorDirectory } from './detect'
import { exifOfShot } from './exif'
import { withRawFile, type Shot } from './libraw'

const BY_SIGNATURE: [string, RegExp][] = [
  ['Canon CR2', /^II\*\0.{4}CR/s],
  ['Canon CR3', /^.{4}ftypcrx/s],
  ['Canon CRW', /^.{6}HEAPCCDR/s],
  ['Fujifilm RAF', /^FUJIFILM/],
  ['Olympus ORF', /^(IIR[OS]|MMOR)/],
  ['Panasonic RW2', /^IIU/],
  ['Phase One IIQ', /^.{8}IIII/s],
  ['Sigma X3F', /^FOVb/],
  ['Minolta MRW', /^.MRM/],
]
const BY_MAKER = ['Nikon NEF', 'Sony ARW', 'Pentax PEF', 'Samsung SRW', 'Hasselblad 3FR', 'Kodak DCR', 'Epson ERF']

/** By TIFF's number. This build of LibRaw has neither zlib nor JPEG XL in it. */
const CODINGS_LEFT_OUT: Record<number, string | undefined> = {
  8: 'deflate compression, as HDR merges write it,',
  52_546: 'JPEG XL compression',
}
const REMEDY = 'develop it to a 16-bit TIFF first, for example with darktable or RawTherapee'

const firstDirectory = (bytes: Uint8Array): Directory | undefined => unlessFaulty(() => Directory.first(bytes))

function unreadable(bytes: Uint8Array): never {
  const [start, first] = [asBuffer(bytes).toString('latin1', 0, 16), firstDirectory(bytes)]
  const make = unlessFaulty(() => first?.text(TAG.make).toUpperCase()) ?? ''
  const kind =
    BY_SIGNATURE.find(([, signature]) => signature.test(start))?.[0] ??
    (first?.fields.has(TAG.dngVersion)
      ? 'DNG'
      : BY_MAKER.find((name) => make.includes(name.split(' ')[0].toUpperCase())))
  const coding = first && CODINGS_LEFT_OUT[unlessFaulty(() => sensorDirectory(first)?.number(TAG.compression)) ?? 0]
  if (coding) throw new FileFault(`a DNG with ${coding} cannot be read; ${REMEDY}`)
  throw new FileFault(
    `LibRaw cannot read this camera raw file (${kind ?? 'sensor data in TIFF'}), which may be damaged, too large or ` +
      `compressed in a way it does not know; ${REMEDY}`,
  )
}

export async function readHeader(bytes: Uint8Array): Promise<Header> {
  const { width, height, colors } = (await withRawFile(bytes, (file) => file.metadata(true))) ?? unreadable(bytes)
  return { width, height, channels: colors === 1 ? 1 : 3, depth: 16 }
}

export async function decode(bytes: Uint8Array): Promise<Decoded> {
  const read = await withRawFile(bytes, (file) => ({ shot: file.metadata(true), developed: file.imageData() }))
  if (!read?.developed) return unreadable(bytes)
  const { width, height, colors: channels, data } = read.developed
  if ((channels !== 1 && channels !== 3) || data.length !== width * height * channels) return unreadable(bytes)

  const notes = ['The raw file was developed to 16 bits of linear light, with no sharpening or denoising.']
  const icc = makeProfile(
    channels === 3 ? 'Linear sRGB' : 'Linear grey',
    powerCurve(1),
    channels === 3 ? SRGB_PRIMARIES : undefined,
  )
  const metadata = { icc, ...descriptionOf(bytes, read.shot, notes) }
  // LibRaw scales so that the first channel to saturate does so at full scale, and clips the others there.
  return {
    image: { width, height, channels, data },
    metadata,
    capture: { linear: true, clip: 1 },
    notes,
    isUpright: true,
  }
}

function descriptionOf(bytes: Uint8Array, shot: Shot, notes: string[]): Metadata {
  const first = firstDirectory(bytes)
  const own = first && unlessFaulty(() => ({ exif: exifFrom(first, notes), xmp: first.field(TAG.xmp)?.data }))
  if (own) return own
  notes.push("Of the raw file's metadata, only the camera, lens, exposure, date and artist are kept.")
  return { exif: exifOfShot(shot) }
}
