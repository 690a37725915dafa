import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { picturesDrawn } from './launch'

export const button = (page, name) => page.getByRole('button', { name, exact: true })
export const field = (page, name) => page.getByRole('textbox', { name, exact: true })

export async function enter(page, name, text) {
  await field(page, name).fill(text)
  await field(page, name).press('Enter')
}

/** Resolves once the result for the current settings is on screen. */
export async function restored(page) {
  await page.getByText('Restored.', { exact: true }).waitFor({ timeout: 90_000 })
  await picturesDrawn(page)
}

/** Opens or shuts Photo's Details or Trace. */
export async function show(page, name, isShown = true) {
  if ((await button(page, name).getAttribute('aria-pressed')) !== String(isShown)) await button(page, name).click()
}

/** Gives a function that gives the inputs of the calls of a name that the page has made since it was last asked. */
export async function watchCalls(window) {
  await window.inMain(({ ipcMain }) => {
    globalThis.calls = []
    ipcMain.on('deblur', (_event, message) => globalThis.calls.push(message))
  })
  return async (...names) => {
    const calls = await window.inMain(() => globalThis.calls.splice(0))
    return calls.filter(({ name }) => names.includes(name)).map(({ input }) => input)
  }
}

/** Keeps the page's calls of this name from the host, until the function that it gives is called. */
export async function holdCalls(window, name) {
  await window.inMain(({ ipcMain }, held) => {
    const [host] = ipcMain.listeners('deblur')
    const waiting = []
    const gate = (event, message) => (message.name === held ? waiting.push([event, message]) : host(event, message))
    ipcMain.off('deblur', host).on('deblur', gate)
    globalThis.letThrough = () => {
      ipcMain.off('deblur', gate).prependListener('deblur', host)
      for (const call of waiting) host(...call)
    }
  }, name)
  return () => window.inMain(() => globalThis.letThrough())
}

/** Drags across the picture, between points that are measured from its middle. */
export async function drag(page, from, to) {
  const { x, y, width, height } = await page.getByRole('group', { name: /^Picture/ }).boundingBox()
  const move = ([right, down]) => page.mouse.move(x + width / 2 + right, y + height / 2 + down, { steps: 3 })
  await move(from)
  await page.mouse.down()
  await move(to)
  await page.mouse.up()
}

/** The mean squared step between neighbouring pixels of a pane: larger in a sharper picture. */
export function detailOf(page, name) {
  return page.getByRole('img', { name }).evaluate((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height)
    let sum = 0
    for (let i = 4; i < data.length; i += 4) if (data[i + 3] && data[i - 1]) sum += (data[i] - data[i - 4]) ** 2
    return sum / (data.length / 4)
  })
}

/** Drops files or folders as a file manager does, so that the desktop application knows their paths. */
export async function dropFromDisk(page, files, x = 600) {
  const session = await page.context().newCDPSession(page)
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', {
      type,
      x,
      y: 300,
      data: { items: [], files, dragOperationsMask: 1 },
    })
  }
}

/** Hands the page a file's contents, as a `drop` or a `paste` does. */
export function deliver(page, how, path) {
  return page.evaluate(
    ([type, name, base64]) => {
      const data = new DataTransfer()
      data.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name))
      const options = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data }
      document.body.dispatchEvent(new (type === 'drop' ? DragEvent : ClipboardEvent)(type, options))
    },
    [how, basename(path), readFileSync(path, 'base64')],
  )
}
