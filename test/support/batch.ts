import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join, sep } from 'node:path'
import { encodeImage } from '../../src/files/write-image'

/** A small image file whose pattern depends on `seed`. */
export async function picture(seed = 1, format = 'png', side = 32) {
  const data = Uint8Array.from({ length: side * side }, (_, i) => {
    const [x, y] = [i % side, Math.floor(i / side)]
    return 128 + 60 * Math.sin(x / 3 + seed) + 50 * Math.cos(y / 2 + seed * seed) + ((i * i) % 5)
  })
  return Buffer.concat((await encodeImage(format, { width: side, height: side, channels: 1, data })).parts)
}

/** Writes the files; a number stands for the PNG of that seed. */
export async function fill(folder, files) {
  mkdirSync(folder, { recursive: true })
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), typeof content === 'number' ? await picture(content) : await content)
  }
}

let made = 0

/** A fresh input folder with these files, and an output folder that does not exist yet. */
export async function batchFolders(scratch, files) {
  const root = join(scratch, String(++made))
  await fill(join(root, 'in'), files)
  return { root, input: join(root, 'in'), output: join(root, 'out') }
}

export const numbered = (count) => Object.fromEntries(Array.from({ length: count }, (_, i) => [`${i + 1}.png`, i + 1]))

export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => name.replaceAll(sep, '/'))
    .sort()

/** Everything in an output folder but the records and summaries. */
export const outputsIn = (folder) => filesIn(folder).filter((name) => !/^(\.deblur-batch\/|batch-summary)/.test(name))

export const bytesOf = (...path) => readFileSync(join(...path))
export const jsonOf = (...path) => JSON.parse(bytesOf(...path).toString())
export const statuses = ({ files }) => Object.fromEntries(files.map(({ input, status }) => [input, status]))
