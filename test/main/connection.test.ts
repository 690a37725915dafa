import { ipcMain } from 'electron'
import { expect, test, vi } from 'vitest'
import { Connection } from '../../src/main/connection'

vi.mock('electron', () => ({ ipcMain: { on: vi.fn() } }))

test('a file that is to be opened while the page loads waits until the page listens', () => {
  const contents = { mainFrame: {}, on: vi.fn(), send: vi.fn(), isDestroyed: () => false }
  const connection = new Connection(contents, {}, {})
  const hear = () =>
    ipcMain.on.mock.calls[0][1]({ sender: contents, senderFrame: contents.mainFrame }, { type: 'cancel', id: 1 })
  const sent = () => contents.send.mock.calls.map(([, { path }]) => path)

  connection.notify({ type: 'open', path: 'early.png' })
  expect(sent()).toEqual([])
  hear()
  hear()
  connection.notify({ type: 'open', path: 'late.png' })
  expect(sent()).toEqual(['early.png', 'late.png'])
})
