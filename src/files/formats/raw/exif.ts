import { latin1 } from '../../bytes'
import { TiffBuilder } from '../tiff/builder'
import type { Field } from '../tiff/directory'
import { TAG, TYPE } from '../tiff/tags'
import type { Shot } from './libraw'

const EXIF_TAG = {
  model: 272,
  artist: 315,
  exposure: 33434,
  fNumber: 33437,
  iso: 34855,
  date: 36867,
  focal: 37386,
  lens: 42036,
}

/** EXIF data from what LibRaw reports, for a file that does not keep its own as TIFF does. */
export function exifOfShot(shot: Shot): Uint8Array {
  const builder = new TiffBuilder(true)
  const text = (tag: number, value = ''): Field[] =>
    value ? [{ tag, type: TYPE.ascii, count: value.length + 1, data: latin1(`${value}\0`) }] : []
  const amount = (tag: number, value: number): Field[] =>
    value > 0 ? [builder.rational(tag, +value.toPrecision(6))] : []
  const camera = [
    ...amount(EXIF_TAG.exposure, shot.shutter),
    ...amount(EXIF_TAG.fNumber, shot.aperture),
    ...amount(EXIF_TAG.focal, shot.focal_len),
    ...(shot.iso_speed > 0 ? [builder.shorts(EXIF_TAG.iso, Math.min(65_535, Math.round(shot.iso_speed)))] : []),
    ...text(EXIF_TAG.date, clockTime(Number(shot.timestamp))),
    ...text(EXIF_TAG.lens, shot.lens?.Lens),
  ]
  const pointer = builder.longs(TAG.exifDirectory, [builder.appendDirectory(camera)])
  const names = [
    text(TAG.make, shot.camera_make),
    text(EXIF_TAG.model, shot.camera_model),
    text(EXIF_TAG.artist, shot.artist),
  ]
  return Buffer.concat(builder.finish([...names.flat(), pointer]))
}

/** LibRaw takes the camera's clock for this machine's time zone, so that is the way back. */
function clockTime(seconds: number): string | undefined {
  if (!(seconds > 0 && seconds < 2 ** 32)) return undefined
  const minutesBehind = new Date(1000 * seconds).getTimezoneOffset()
  return new Date(1000 * (seconds - 60 * minutesBehind))
    .toISOString()
    .slice(0, 19)
    .replaceAll('-', ':')
    .replace('T', ' ')
}
