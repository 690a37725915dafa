import { execFile } from 'node:child_process'
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { scratchFolder } from '../support/bundle'
import { COMMAND } from './shapes'

/** A folder to run the command in, with a sharp picture in `sharp.png`. */
export function workplace() {
  const folder = scratchFolder()
  const at = (name) => join(folder, name)
  function place(source, name) {
    mkdirSync(dirname(at(name)), { recursive: true })
    copyFileSync(source, at(name))
  }
  place('resources/samples/cameraman-256.png', 'sharp.png')
  return {
    at,
    place,
    json: (name) => JSON.parse(readFileSync(at(name), 'utf8')),
    deblur: (line) =>
      new Promise((resolve) =>
        execFile(process.execPath, [COMMAND, ...line.split(/\s+/)], { cwd: folder }, (error, stdout, stderr) =>
          resolve({ status: error?.code ?? 0, stdout, stderr }),
        ),
      ),
  }
}
