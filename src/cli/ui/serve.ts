import { join } from 'node:path'
import { closeResources, openResources } from '../../jobs/service/resources'
import { openBrowser } from './browser'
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
    if (open) openBrowser(server.invite)
    await stopped
    await server.close()
  } finally {
    await closeResources(resources)
  }
}
