import { readFile, stat } from 'node:fs/promises'
import { homedir } from 'node:os'
import { join } from 'node:path'

/** The user's folder of pictures, which on Linux has a name in their language; failing that, their home. */
export async function picturesFolder(home = homedir()): Promise<string> {
  const list = join(process.env.XDG_CONFIG_HOME || join(home, '.config'), 'user-dirs.dirs')
  const named = /^XDG_PICTURES_DIR="(.+)"/m.exec(await readFile(list, 'utf8').catch(() => ''))?.[1]
  const folder = named?.replace(/^\$HOME/, () => home) ?? join(home, 'Pictures')
  return (await stat(folder).catch(() => undefined))?.isDirectory() ? folder : home
}
