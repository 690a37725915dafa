import { app, session } from 'electron'
import { join } from 'node:path'
import { configFolder } from '../files/preferences'
import { closeResources, openResources } from '../jobs/service/resources'
import { pathToOpen } from './arguments'
import { Connection } from './connection'
import { createDesktop } from './desktop'
import { declarePageScheme, loadPage } from './page'
import { createWindow } from './window'

app.setName('MFISTA Deblur')
app.setPath('userData', join(configFolder(), 'electron'))
declarePageScheme()

/** Named on the command line, or dropped on the application's icon before the window exists. */
let firstFile = pathToOpen(process.argv, process.defaultApp === true)
let connection: Connection | undefined

app.on('open-file', (event, path) => {
  event.preventDefault()
  if (connection) connection.notify({ type: 'open', path })
  else firstFile = path
})

void app.whenReady().then(async () => {
  session.defaultSession.setPermissionRequestHandler((_contents, permission, grant) =>
    grant(permission === 'clipboard-sanitized-write'),
  )
  const resources = openResources()
  const window = createWindow(resources.preferences)
  const desktop = createDesktop(window, resources.preferences, (notice) => connection?.notify(notice))
  connection = new Connection(window.webContents, resources, desktop)
  if (firstFile) connection.notify({ type: 'open', path: firstFile })

  app.on('window-all-closed', () => app.quit())
  app.once('will-quit', async (event) => {
    // Quitting waits until work has stopped and the preferences are on disk.
    event.preventDefault()
    await connection?.close()
    await closeResources(resources)
    app.exit()
  })

  await loadPage(window)
})
