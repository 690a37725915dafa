import { writeFileSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { pathToOpen } from '../../src/main/arguments'
import { scratchFolder } from '../support/bundle'

const folder = scratchFolder()
const photo = join(folder, 'été #1 100%.png')
writeFileSync(photo, '')

test.each([
  ['a path', [photo], photo],
  ['a relative path after flags', ['--no-sandbox', '--lang', 'de', relative('.', photo)], photo],
  ['an address, as a desktop entry gives', [pathToFileURL(photo).href], photo],
  ['a folder', [folder], folder],
  ['a missing file, to be reported', ['gone.png'], resolve('gone.png')],
  ['an address that is no path, to be reported', ['file:///a%2Fb.png'], 'file:///a%2Fb.png'],
  ['nothing', ['--no-sandbox', ''], undefined],
])('the command line may name %s', (_name, args, path) => {
  expect(pathToOpen(['mfista-deblur', ...args], false)).toBe(path)
  expect(pathToOpen(['electron', '-r', 'loader.js', '--inspect=0', '.', ...args], true)).toBe(path)
})
