import { createHash } from 'node:crypto'
import { posix } from 'node:path'
import type { Shard } from '../../contract/batch'
import { defaultOutputFormat, FORMATS, type OutputFormat } from '../../contract/formats'
import { extensionOf } from '../formats/table'
import type { ImageKind } from './kind'

export interface NamedImage extends ImageKind {
  name: string
}

/** Names that Windows or macOS takes for the same file fold to the same text. */
export function folded(name: string): string {
  return name.normalize('NFD').toUpperCase().toLowerCase()
}

/** By the name alone, so that a file stays in its shard when others come or go. */
export function isInShard(name: string, { index, count }: Shard): boolean {
  return createHash('sha256').update(name.normalize('NFC')).digest().readUInt32BE() % count === index - 1
}

function partsOf(image: NamedImage, wanted?: OutputFormat): { stem: string; old: string; ending: string } {
  // No output is under gzip.
  const name = image.name.replace(/(?<=.)\.gz$/i, '')
  // The end of "scan.001" or "2024.05.17" is no extension.
  const old = /^[a-z]/.test(extensionOf(name)) ? posix.extname(name) : ''
  const extensions: readonly string[] = FORMATS[wanted ?? defaultOutputFormat(image)].extensions
  const ending = !wanted && extensions.includes(extensionOf(name)) ? old : `.${extensions[0]}`
  return { stem: name.slice(0, name.length - old.length), old, ending }
}

function foldersOf(name: string): string[] {
  const folder = posix.dirname(name)
  return folder === '.' ? [] : [folder, ...foldersOf(folder)]
}

/**
 * An output name for each image, distinct on any file system. Where several want one name, it goes to the input that
 * has it already, or else to the first; the others carry their old extension, as in `a-jpg.png`.
 */
export function outputNames(images: readonly NamedImage[], wanted?: OutputFormat): Map<string, string> {
  const outputs = new Map<string, string>()
  const taken = new Set(images.flatMap(({ name }) => foldersOf(folded(name))))
  const claim = (input: string, output: string): void => {
    if (outputs.has(input) || taken.has(folded(output))) return
    outputs.set(input, output)
    taken.add(folded(output))
  }

  const all = images.map((image) => ({ name: image.name, ...partsOf(image, wanted) }))
  for (const { name, old, ending } of all) if (old === ending && name.endsWith(old)) claim(name, name)
  for (const { name, stem, ending } of all) claim(name, stem + ending)
  for (const { name, stem, old, ending } of all) {
    for (let n = 1; !outputs.has(name); n++) claim(name, stem + old.replace('.', '-') + (n > 1 ? `-${n}` : '') + ending)
  }
  return outputs
}
