import { dirname, isAbsolute, relative, resolve, sep } from 'node:path'
import { UsageError } from '../contract/errors'
import { parseKernelSpec, type KernelSpec } from '../contract/kernel-spec'
import { parseSettings, type Settings } from '../contract/settings'
import { FileFault } from './faults'
import { parseJson } from './json'
import { readBytes } from './read-file'
import { writeSafely, type WriteOptions } from './safe-write'
import { decodeText } from './text'

const FORMAT_VERSION = 1
/** A report is read as settings too, and its traces can be long. */
const MOST_BYTES = 256 * 2 ** 20

type Fields = Record<string, unknown>

const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** Reads `{ formatVersion, settings }`, which a report also is, or the settings' keys beside `formatVersion`. */
export async function readSettingsFile(path: string): Promise<Settings> {
  const bytes = await readBytes(path, { mostBytes: MOST_BYTES })
  try {
    const text = decodeText(bytes)
    if (text.trim() === '') throw new FileFault('the file is empty')
    const settings = settingsIn(parseJson(text))
    return withPaths(settings, (named) => resolve(dirname(path), checkedPath(named)))
  } catch (error) {
    if (error instanceof FileFault || error instanceof UsageError) throw new UsageError(`${path}: ${error.message}`)
    throw error
  }
}

/** A file in or below the settings file's folder is named relative to it, so that the two can move together. */
export async function writeSettingsFile(path: string, settings: Settings, options: WriteOptions): Promise<void> {
  const inputs = [...(options.inputs ?? [])]
  const portable = withPaths(settings, (named) => {
    inputs.push(named)
    const route = relative(dirname(path), named)
    return route.split(sep)[0] === '..' || isAbsolute(route) ? resolve(named) : route.split(sep).join('/')
  })
  const text = JSON.stringify({ formatVersion: FORMAT_VERSION, settings: portable }, null, 2)
  await writeSafely(path, `${text}\n`, { ...options, inputs })
}

function settingsIn(content: unknown): Settings {
  if (!isObject(content)) throw new FileFault('a settings file holds one JSON object, in braces')
  const { formatVersion: stated = FORMAT_VERSION, ...rest } = content
  const formatVersion = typeof stated === 'string' ? Number(stated) : stated
  if (typeof formatVersion === 'number' && formatVersion > FORMAT_VERSION) {
    throw new FileFault(`it is from a newer MFISTA Deblur (format ${formatVersion}); update this one to read it`)
  }
  if (formatVersion !== FORMAT_VERSION) throw new FileFault(`formatVersion must be the number ${FORMAT_VERSION}`)

  const given = 'settings' in rest ? rest.settings : rest
  if (!isObject(given)) throw new FileFault('settings must be an object, in braces')
  const misplaced = given !== rest && Object.keys(parseSettings({})).find((key) => key in rest)
  if (misplaced) throw new FileFault(`${misplaced} must be inside settings`)

  const fields = Object.entries(given).map(([key, value]) => [
    key,
    typeof value === 'string' ? fromText(key, value) : value,
  ])
  return parseSettings(Object.fromEntries(fields))
}

/** A value in quotes is read as the command line would read it. */
function fromText(key: string, text: string): unknown {
  if (key === 'kernel' || key === 'secondKernel') return parseKernelSpec(text, key)
  if (key === 'secondImage' || key === 'mask') return text
  const word = text.trim().toLowerCase()
  if (word === 'true' || word === 'false') return word === 'true'
  return /^[-+.\d]/.test(word) && Number.isFinite(Number(word)) ? Number(word) : word
}

function checkedPath(path: string): string {
  if (path.includes('\ufffd')) throw new FileFault(`the letters of "${path}" are in an old code page; save it as UTF-8`)
  return path
}

function withPaths(settings: Settings, change: (path: string) => string): Settings {
  const inKernel = (spec: KernelSpec): KernelSpec =>
    spec.type === 'file' ? { ...spec, path: change(spec.path) } : spec
  const { kernel, secondKernel, secondImage, mask, regions } = settings
  return {
    ...settings,
    kernel: inKernel(kernel),
    secondKernel: secondKernel && inKernel(secondKernel),
    secondImage: secondImage && change(secondImage),
    mask: mask && change(mask),
    regions: regions.map((region) => ({ ...region, kernel: inKernel(region.kernel) })),
  }
}
