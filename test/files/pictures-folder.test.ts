import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { picturesFolder } from '../../src/files/pictures-folder'
import { scratchFolder } from '../support/bundle'

const home = scratchFolder()

test('the pictures are where the desktop says, else in Pictures, else at home', async () => {
  vi.stubEnv('XDG_CONFIG_HOME', home)
  expect(await picturesFolder(home)).toBe(home)
  for (const name of ['Pictures', 'Bilder']) mkdirSync(join(home, name))
  expect(await picturesFolder(home)).toBe(join(home, 'Pictures'))
  writeFileSync(join(home, 'user-dirs.dirs'), '# made by the desktop\nXDG_PICTURES_DIR="$HOME/Bilder"\n')
  expect(await picturesFolder(home)).toBe(`${home}/Bilder`)
})
