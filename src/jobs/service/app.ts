import { stat } from 'node:fs/promises'
import { version } from '../../../package.json'
import type { appCalls } from '../../contract/api/app'
import type { Handlers } from '../../contract/api/call'
import { InputError } from '../../contract/errors'
import { picturesFolder } from '../../files/pictures-folder'
import type { ServiceContext } from './context'

export function appService({ pool, preferences, desktop }: ServiceContext): Handlers<typeof appCalls> {
  return {
    start: async () => ({
      version,
      platform: process.platform,
      threads: pool.threads,
      picturesFolder: await picturesFolder(),
      preferences: preferences.current,
      problem: preferences.problem,
    }),

    async remember(changes) {
      const written = preferences.update(changes)
      if (changes.theme || changes.recent) desktop?.preferencesChanged()
      await written
    },

    setStakes: (stakes) => desktop?.setStakes(stakes),

    closeWindow: () => desktop?.close(),

    async showFolder({ path }) {
      // Handed a file, the system would run it.
      const found = await stat(path).catch(() => undefined)
      if (!found?.isDirectory()) throw new InputError(`There is no folder ${path}.`)
      await desktop?.showFolder(path)
    },

    async showFile({ path }) {
      if (!(await stat(path).catch(() => undefined))) throw new InputError(`${path} is no longer there.`)
      desktop?.showFile(path)
    },
  }
}
