import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'

const PAGE_FILE = /^(index\.html|assets\/\w[\w.-]*)$/

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
}

export interface PageFile {
  bytes: Buffer<ArrayBuffer>
  type: string
}

/** A file of the built page, by its path in the page's address. No other file can be named. */
export async function readPageFile(folder: string, path: string): Promise<PageFile | undefined> {
  const name = path || 'index.html'
  const bytes = PAGE_FILE.test(name) ? await readFile(join(folder, name)).catch(() => undefined) : undefined
  return bytes && { bytes, type: TYPES[extname(name)] ?? 'text/plain' }
}
