import { contextBridge, ipcRenderer, webUtils } from 'electron'
import { CALL_NAMES } from '../contract/api'
import { CHANNEL, type Bridge, type Request } from '../contract/api/messages'

const send = (request: Request): void => ipcRenderer.send(CHANNEL, request)

const bridge: Bridge = {
  calls: Object.fromEntries(
    CALL_NAMES.map((name) => [name, (id: number, input: unknown) => send({ type: 'call', id, name, input })]),
  ) as Bridge['calls'],
  cancel: (id) => send({ type: 'cancel', id }),
  listen: (listener) => void ipcRenderer.on(CHANNEL, (_event, message) => listener(message)),
  // Older Electron has no webUtils; newer has no File.path.
  pathOf: (file) => webUtils?.getPathForFile(file) ?? (file as File & { path?: string }).path ?? '',
}

contextBridge.exposeInMainWorld('deblur', bridge)
