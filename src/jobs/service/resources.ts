import { PreferencesFile } from '../../files/preferences'
import { Pool } from '../pool'
import { SAMPLES_FOLDER } from '../example-pictures'
import type { Resources } from './context'

export function openResources(threads?: number): Resources {
  return {
    pool: new Pool({ threads }),
    displayPool: new Pool({ threads: 1 }),
    thumbnailPool: new Pool({ threads: 1 }),
    preferences: new PreferencesFile(),
    samplesFolder: SAMPLES_FOLDER,
  }
}

export async function closeResources({ pool, displayPool, thumbnailPool, preferences }: Resources): Promise<void> {
  await Promise.all([pool.close(), displayPool.close(), thumbnailPool.close(), preferences.settled()])
}
