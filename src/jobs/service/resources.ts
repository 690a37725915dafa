import { join } from 'node:path'
import { PreferencesFile } from '../../files/preferences'
import { Pool } from '../pool'
import type { Resources } from './context'

export function openResources(threads?: number): Resources {
  return {
    pool: new Pool({ threads }),
    displayPool: new Pool({ threads: 1 }),
    preferences: new PreferencesFile(),
    // This code runs from out/main. Workers read the samples, and cannot look into an asar archive.
    samplesFolder: join(__dirname, '../../resources/samples').replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked'),
  }
}

export async function closeResources({ pool, displayPool, preferences }: Resources): Promise<void> {
  await Promise.all([pool.close(), displayPool.close(), preferences.settled()])
}
