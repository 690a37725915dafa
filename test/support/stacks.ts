import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { page, tiff } from '../files/support/handmade'

/** A TIFF with a page for each 8-bit grey picture, and `first` among the tags of the first. */
export const stackOf = (images, first = {}) =>
  tiff(images.map(({ width, height, data }, i) => page(width, height, [data], i === 0 ? first : {})))

export const imageJ = (fields) =>
  ['ImageJ=1.54', ...Object.entries(fields).map(([key, value]) => `${key}=${value}`)].join('\n')

let made = 0

export function saved(folder, bytes, ending = '.tif') {
  const path = join(folder, `${++made}${ending}`)
  writeFileSync(path, bytes)
  return path
}
