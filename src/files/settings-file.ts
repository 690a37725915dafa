import { dirname, isAbsolute, relative, resolve, sep } from 'node:path'
import { parseKernelSpec, type KernelSpec } from '../contract/kernel-spec'
import { parseSettings, type Settings } from '../contract/settings'
import { FileFault } from './faults'
import { readBytes } from './read-file'
import { writeSafely, type WriteOptions } from './safe-write'
import { FORMAT_VERSION, MOST_BYTES, parseStored, unquoted, type Fields } from './stored-fields'

/** Reads `{ formatVersion, settings }`, which a report also is, or the settings' keys beside `formatVersion`. */
export async function readSettingsFile(path: string): Promise<Settings> {
  return parseStored(path, await readBytes(path, { mostBytes: MOST_BYTES }), {
    noun: 'a settings file',
    keys: Object.keys(parseSettings({})),
    parse: (fields) => withPaths(settingsIn(fields), (named) => resolve(dirname(path), checkedPath(named))),
  })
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

function settingsIn(given: Fields): Settings {
  const fields = Object.entries(given).map(([key, value]) => [
    key,
    typeof value === 'string' ? fromText(key, value) : value,
  ])
  return parseSettings(Object.fromEntries(fields))
}

/** A value in quotes is read as the command line would read it. */
function fromText(key: string, text: string): unknown {
  if (key === 'kernel' || key === 'secondKernel') return parseKernelSpec(text, key)
  return key === 'secondImage' || key === 'mask' ? text : unquoted(text)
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
    with: settings.with.map((shot) => ({ ...shot, image: change(shot.image), kernel: inKernel(shot.kernel) })),
  }
}
