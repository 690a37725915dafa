import { protocol, type BrowserWindow } from 'electron'
import { join } from 'node:path'
import { readPageFile } from '../jobs/service/page-files'

/** A page loaded from `file://` shares its origin with every file on the disk. This scheme holds the page alone. */
const SCHEME = 'deblur'

/** Must be called before the application is ready. */
export function declarePageScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }])
}

export function loadPage(window: BrowserWindow): Promise<void> {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = await readPageFile(join(__dirname, '../renderer'), new URL(url).pathname.slice(1))
    if (!file) return new Response('Not found.', { status: 404 })
    return new Response(file.bytes, { headers: { 'Content-Type': file.type } })
  })
  const devServer = import.meta.env.DEV ? process.env.ELECTRON_RENDERER_URL : undefined
  return window.loadURL(devServer ?? `${SCHEME}://app/`)
}
