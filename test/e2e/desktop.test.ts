import { copyFileSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { scratchFolder } from '../support/bundle'
import { launchElectron, sample } from './support/launch'
import { restored, show } from './support/restore-screen'

const [folder, config] = [scratchFolder(), scratchFolder()]
const photo = join(folder, 'a clock.png')
copyFileSync(sample('clock-motion.png'), photo)

let window
beforeAll(async () => (window = await launchElectron({ config, args: [pathToFileURL(photo).href] })))
afterAll(() => window.page.isClosed() || window.close())

test('a picture that a desktop entry names by its address is opened', async () => {
  await window.page.getByRole('heading', { name: 'a clock.png' }).waitFor()
  expect(window.errors).toEqual([])
})

test('the page has a scheme of its own, which serves no other file', async () => {
  expect(window.page.url()).toBe('deblur://app/')
  const paths = ['index.html', '../main/index.js', 'assets/..%2F..%2Fmain%2Findex.js']
  const statuses = await window.inMain(
    ({ net }, all) => Promise.all(all.map(async (path) => (await net.fetch(`deblur://app/${path}`)).status)),
    paths,
  )
  expect(statuses).toEqual([200, 404, 404])
})

test('Save… in the question on closing saves under a name given without an ending, and then closes', async () => {
  await show(window.page, 'Details')
  await window.page.getByLabel('Blur kernel', { exact: true }).selectOption('gaussian')
  await restored(window.page)
  await window.answerDialog(join(folder, 'sharp'))
  await window.inMain(({ BrowserWindow, dialog }) => {
    dialog.showMessageBoxSync = (_window, { buttons }) => buttons.indexOf('Save…')
    setTimeout(() => BrowserWindow.getAllWindows()[0].close(), 500)
  })
  expect(await window.exited).toEqual([0, null])
  expect(existsSync(join(folder, 'sharp.png'))).toBe(true)
  expect(JSON.parse(readFileSync(join(config, 'preferences.json'), 'utf8')).folders.latest).toBe(folder)
})
