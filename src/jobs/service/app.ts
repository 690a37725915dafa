import { version } from '../../../package.json'
import type { appCalls } from '../../contract/api/app'
import type { Handlers } from '../../contract/api/call'
import type { ServiceContext } from './context'

export function appService({ pool, preferences, desktop }: ServiceContext): Handlers<typeof appCalls> {
  return {
    start: () => ({
      version,
      platform: process.platform,
      threads: pool.threads,
      preferences: preferences.current,
      problem: preferences.problem,
    }),

    async remember(changes) {
      const written = preferences.update(changes)
      if (changes.theme || changes.recent) desktop?.preferencesChanged()
      await written
    },

    setStakes: (stakes) => desktop?.setStakes(stakes),
  }
}
