import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { parseSettings } from '../../src/contract/settings'
import { PreferencesFile } from '../../src/files/preferences'
import { scratchFolder } from '../support/bundle'

const folder = scratchFolder()
const DEFAULTS = { theme: 'system', recent: [], settings: parseSettings({}), folders: {}, window: null }

function stored(name, text) {
  writeFileSync(join(folder, name), text)
  return join(folder, name)
}

test('updates made at once all reach the disk, in a folder made for them', async () => {
  const path = join(folder, 'new', 'preferences.json')
  const file = new PreferencesFile(path)
  await Promise.all([
    file.update({ theme: 'light' }),
    file.update({ recent: ['a.png'] }),
    file.update({ theme: 'dark' }),
  ])
  expect(new PreferencesFile(path).current).toEqual({ ...DEFAULTS, theme: 'dark', recent: ['a.png'] })
  expect(JSON.parse(readFileSync(path, 'utf8')).formatVersion).toBe(1)
})

test.each(['', '{"theme":', 'null', '[1]'])('the damaged file %j gives the defaults', (text) => {
  expect(new PreferencesFile(stored('damaged.json', text)).current).toEqual(DEFAULTS)
})

test('one bad field costs only itself', () => {
  const path = stored('field.json', '{"formatVersion":1,"theme":"dark","settings":{"lambda":-1},"window":3}')
  expect(new PreferencesFile(path).current).toEqual({ ...DEFAULTS, theme: 'dark' })
})

test('a newer file is reported and never replaced', async () => {
  const text = '{"formatVersion":2,"theme":"dark"}'
  const file = new PreferencesFile(stored('newer.json', text))
  await file.update({ theme: 'light' })
  expect(file.problem).toMatch(/newer\.json comes from a newer version/)
  expect(readFileSync(join(folder, 'newer.json'), 'utf8')).toBe(text)
})

test('the standard quality is kept where it was chosen, and not where it was only the default', async () => {
  const old = (quality) => stored('old.json', JSON.stringify({ formatVersion: 1, settings: { quality } }))
  expect(new PreferencesFile(old('best')).current.settings.quality).toBe('best')
  const path = old('standard')
  const file = new PreferencesFile(path)
  expect(file.current.settings.quality).toBe('auto')
  await file.update({ settings: parseSettings({ quality: 'standard' }) })
  expect(new PreferencesFile(path).current.settings.quality).toBe('standard')
})
