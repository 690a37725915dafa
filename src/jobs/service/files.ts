import { readdir, stat } from 'node:fs/promises'
import { homedir } from 'node:os'
import { dirname, extname, join, resolve, sep } from 'node:path'
import type { Handlers } from '../../contract/api/call'
import type { Entry, fileCalls, Listing } from '../../contract/api/files'
import { InputError } from '../../contract/errors'
import { explained } from '../../files/faults'
import { writeSafely } from '../../files/safe-write'
import type { Desktop, ServiceContext } from './context'

export function fileService({ desktop, images }: ServiceContext): Handlers<typeof fileCalls> {
  const native = (): Desktop => {
    if (!desktop) throw new InputError('Only the desktop application has the system’s file dialogs.')
    return desktop
  }

  return {
    choosePath: (choice) => native().choosePath(choice),

    choosePaths: (choice) => native().choosePaths(choice),

    listFolder: ({ path = '.' }) => listFolder(resolve(path.replace(/^~(?=$|[/\\])/, homedir))),

    async stampOf({ path }) {
      const { size, mtimeMs, ino } = await stat(path).catch((error: unknown) => {
        throw explained(error, path, 'read')
      })
      return `${size} ${mtimeMs} ${ino}`
    },

    async saveExport({ name, bytes }) {
      const extension = extname(name).slice(1)
      const filters = [{ name: extension.toUpperCase(), extensions: [extension] }]
      const path = await native().choosePath({ kind: 'save', title: 'Save', start: name, filters })
      if (path) await writeSafely(path, bytes, { overwrite: true, inputs: images.inputs() })
      return path
    },
  }
}

async function listFolder(path: string): Promise<Listing> {
  const found = await readdir(path, { withFileTypes: true }).catch((error: unknown) => {
    throw explained(error, path, 'read')
  })
  const entries: Entry[] = []
  for (const item of found.filter(({ name }) => !name.startsWith('.'))) {
    const itemPath = join(path, item.name)
    const target = item.isSymbolicLink() ? await stat(itemPath).catch(() => item) : item
    entries.push({ name: item.name, path: itemPath, isFolder: target.isDirectory() })
  }
  const { compare } = new Intl.Collator(undefined, { numeric: true })
  entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || compare(a.name, b.name))
  return { path, parent: dirname(path) === path ? null : dirname(path), separator: sep, entries }
}
