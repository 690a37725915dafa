import { spawn } from 'node:child_process'
import { join } from 'node:path'
import { closeResources, openResources } from '../../jobs/service/resources'
import { startServer } from './server'

export interface ServeOptions {
  port: number
  open: boolean
  threads?: number
}

/** Serves the application until the process is asked to stop. */
export async function serve({ port, open, threads }: ServeOptions, onListening: (url: string) => void): Promise<void> {
  const resources = openResources(threads)
  try {
    const server = await startServer(resources, join(__dirname, '../renderer'), port)
    const stopped = new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve))
    onListening(server.url)
    if (open) openBrowser(server.url)
    await stopped
    await server.close()
  } finally {
    await closeResources(resources)
  }
}

/** Only a convenience, so a failure is passed over: the address has been printed. */
function openBrowser(url: string): void {
  const { platform, env } = process
  if (platform !== 'win32' && platform !== 'darwin' && !env.DISPLAY && !env.WAYLAND_DISPLAY) return
  const opener = platform === 'win32' ? 'explorer.exe' : platform === 'darwin' ? 'open' : 'xdg-open'
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref()
}
