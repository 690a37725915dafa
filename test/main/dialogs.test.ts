import { dialog } from 'electron'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { PreferencesFile } from '../../src/files/preferences'
import { choosePaths } from '../../src/main/dialogs'
import { scratchFolder } from '../support/bundle'

vi.mock('electron', () => ({
  app: { getPath: () => tmpdir() },
  dialog: { showOpenDialog: vi.fn(), showSaveDialog: vi.fn(), showMessageBox: vi.fn() },
}))

const root = scratchFolder()
const OPEN = { kind: 'file', title: 'Open image' }
const filters = [
  { name: 'JPEG', extensions: ['jpg', 'jpeg'] },
  { name: 'PNG', extensions: ['png'] },
]
const SAVE = { kind: 'save', title: 'Save result', start: 'a.jpg', filters }
let folder, preferences

beforeEach(() => {
  folder = mkdtempSync(join(root, 'case-'))
  preferences = new PreferencesFile(join(folder, 'preferences.json'))
})
afterEach(() => preferences.settled())

/** Answers the dialog with `answer`, and gives what it was shown with and what came of it. */
async function choose(choice, answer) {
  const show = choice.kind === 'save' ? dialog.showSaveDialog : dialog.showOpenDialog
  show.mockResolvedValueOnce({ canceled: !answer, filePath: answer, filePaths: [answer] })
  const [path = null] = await choosePaths(undefined, preferences, choice)
  return { path, ...show.mock.lastCall[1] }
}

test('a dialog starts in the pictures, and then where it was last, also after a relaunch', async () => {
  const [photos, settings] = ['photos', 'settings'].map((name) => join(folder, name))
  for (const path of [photos, settings]) mkdirSync(path)
  expect((await choose(OPEN, join(photos, 'a.png'))).defaultPath).toBe(tmpdir())
  expect((await choose({ ...OPEN, title: 'Load settings' }, join(settings, 'a.json'))).defaultPath).toBe(photos)

  await preferences.settled()
  preferences = new PreferencesFile(join(folder, 'preferences.json'))
  expect(await choose(OPEN)).toMatchObject({ path: null, defaultPath: photos })
  expect((await choose(SAVE)).defaultPath).toBe(join(settings, 'a.jpg'))
  expect((await choose({ ...SAVE, start: join(photos, 'b.jpg') })).defaultPath).toBe(join(photos, 'b.jpg'))
  rmSync(photos, { recursive: true })
  expect((await choose(OPEN)).defaultPath).toBe(settings)
})

test.each([
  ['sharp', 'sharp.jpg'],
  ['sharp.', 'sharp.jpg'],
  ['sharp.v2', 'sharp.v2.jpg'],
  ['sharp.PNG', 'sharp.PNG'],
  ['sharp.bmp', 'sharp.bmp'],
])('the name %s is saved as %s', async (typed, name) => {
  expect((await choose(SAVE, join(folder, typed))).path).toBe(join(folder, name))
})

test('a file that the added ending names is replaced only on request', async () => {
  writeFileSync(join(folder, 'old.jpg'), '')
  dialog.showMessageBox.mockResolvedValueOnce({ response: 1 }).mockResolvedValueOnce({ response: 0 })
  expect((await choose(SAVE, join(folder, 'old'))).path).toBe(null)
  expect((await choose(SAVE, join(folder, 'old'))).path).toBe(join(folder, 'old.jpg'))
  expect((await choose(SAVE, join(folder, 'old.jpg'))).path).toBe(join(folder, 'old.jpg'))
  expect(dialog.showMessageBox).toHaveBeenCalledTimes(2)
})

test('Linux, which would ignore the chosen filter, is offered one for all formats', async () => {
  const one = [{ name: 'The ending sets the format: .jpg .png', extensions: ['jpg', 'jpeg', 'png'] }]
  expect((await choose(SAVE)).filters).toEqual(process.platform === 'linux' ? one : filters)
})
