import { ipcMain, type WebContents } from 'electron'
import { CHANNEL, type HostMessage } from '../contract/api/messages'
import type { Desktop, Resources } from '../jobs/service/context'
import { Session } from '../jobs/service/session'

/** Joins the window's page to a session. Only that page's top frame is heard, and it can load no other page. */
export class Connection {
  private session?: Session
  /** What was to be opened before the page could hear of it. */
  private toOpen?: HostMessage

  constructor(
    private readonly contents: WebContents,
    resources: Resources,
    desktop: Desktop,
  ) {
    ipcMain.on(CHANNEL, (event, message: unknown) => {
      if (event.sender !== contents || event.senderFrame !== contents.mainFrame) return
      this.session ??= new Session(resources, (reply) => this.notify(reply), desktop)
      this.session.receive(message)
      if (this.toOpen) this.notify(this.toOpen)
      this.toOpen = undefined
    })
    // A reloaded page knows nothing of the last one's work and images.
    contents.on('did-navigate', () => void this.close())
    contents.on('render-process-gone', (_event, { reason }) => {
      desktop.setStakes({ unsaved: false, batch: false })
      if (reason === 'crashed' || reason === 'oom') contents.reload()
    })
  }

  notify(message: HostMessage): void {
    // A page listens from its first call on.
    if (message.type === 'open' && !this.session) this.toOpen = message
    else if (!this.contents.isDestroyed()) this.contents.send(CHANNEL, message)
  }

  async close(): Promise<void> {
    const { session } = this
    this.session = undefined
    await session?.close()
  }
}
