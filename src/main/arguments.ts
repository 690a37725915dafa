import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

/** A desktop entry passes addresses. One that names no local file stays as it is, to be reported. */
function pathOf(argument: string): string {
  try {
    return /^file:/i.test(argument) ? fileURLToPath(argument) : resolve(argument)
  } catch {
    return argument
  }
}

/**
 * The picture or folder that the command line names: the first that exists, or else the first. Where Electron is not
 * packed with the application, the application is named before them.
 */
export function pathToOpen(argv: string[], namesApplication: boolean): string | undefined {
  const paths = argv
    .filter((argument, index) => index > 0 && /^[^-]/.test(argument) && argv[index - 1] !== '-r')
    .slice(namesApplication ? 1 : 0)
    .map(pathOf)
  return paths.find((path) => existsSync(path)) ?? paths[0]
}
