import type { Stakes } from '../../contract/api/app'
import type { Choice } from '../../contract/api/files'
import type { PreferencesFile } from '../../files/preferences'
import type { Pool } from '../pool'
import type { ImageStore } from './image-store'

/** What only a native window can do. */
export interface Desktop {
  choosePath(choice: Choice): Promise<string | null>
  choosePaths(choice: Choice): Promise<string[]>
  setStakes(stakes: Stakes): void
  preferencesChanged(): void
  showFolder(path: string): Promise<void>
  showFile(path: string): void
  close(): void
}

/** What all the windows of one process share. */
export interface Resources {
  pool: Pool
  /** One thread for drawing, so that pictures appear while the pool is full. */
  displayPool: Pool
  /** Another for thumbnails, each of which reads a whole file, so that no picture waits behind one. */
  thumbnailPool: Pool
  preferences: PreferencesFile
  samplesFolder: string
}

/** What the calls of one window work with. */
export interface ServiceContext extends Resources {
  images: ImageStore
  /** Absent in a browser. */
  desktop?: Desktop
}
