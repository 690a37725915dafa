import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'

// Other people's programs, as Debian packages them. `.ci/run` installs them; elsewhere a test that lacks one is skipped.

const PYTHON = '/usr/bin/python3'
const IMAGEJ = '/usr/share/java/ij.jar'

const starts = (command, ...args) => spawnSync(command, args).error === undefined
const IS_INSTALLED = {
  avifdec: () => starts('avifdec', '--version'),
  astropy: () => existsSync('/usr/lib/python3/dist-packages/astropy'),
  dcraw_emu: () => starts('dcraw_emu'),
  imagej: () => existsSync(IMAGEJ) && starts('javac', '-version'),
  imagemagick: () => starts('convert-im6', '-version'),
}

export const lacks = (reader) => !process.env.CI && !IS_INSTALLED[reader]()

export const run = (command, ...args) =>
  execFileSync(command, args.map(String), { maxBuffer: 2 ** 28, stdio: ['ignore', 'pipe', 'pipe'] })

/** What a script prints as JSON, with `fits` from astropy and the further arguments in `sys.argv`. */
export const astropy = (script, ...args) =>
  JSON.parse(run(PYTHON, '-c', `import json, sys\nfrom astropy.io import fits\n${script}`, ...args))

/** For each file, its planes as ImageJ shows them, a colour at a time; null if it cannot open the file. */
export function imagej(paths) {
  const source = join(import.meta.dirname, 'ImageJPlanes.java')
  const lines = String(run('java', '-Djava.awt.headless=true', '-cp', IMAGEJ, source, ...paths)).split('\n')
  return lines.filter((line) => line.startsWith('=')).map((line) => JSON.parse(line.slice(1)))
}
