import { appCalls } from './app'
import { batchCalls } from './batch'
import type { Client } from './call'
import { fileCalls } from './files'
import { imageCalls } from './images'
import { labCalls } from './lab'
import { methodsCalls } from './methods'
import { restoreCalls } from './restore'

/** Everything the window can ask of its host, under Electron and in a browser alike. */
export const CALLS = {
  ...appCalls,
  ...fileCalls,
  ...imageCalls,
  ...restoreCalls,
  ...methodsCalls,
  ...batchCalls,
  ...labCalls,
}

export type CallName = keyof typeof CALLS
export type Api = Client<typeof CALLS>

export const CALL_NAMES = Object.keys(CALLS) as CallName[]
