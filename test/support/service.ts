import { join, resolve } from 'node:path'
import { afterAll } from 'vitest'
import { CALL_NAMES } from '../../src/contract/api'
import { PreferencesFile } from '../../src/files/preferences'
import { Session } from '../../src/jobs/service/session'
import { createClient } from '../../src/renderer/api/client'
import { scratchFolder, testPool } from './bundle'

export function testResources() {
  const displayPool = testPool(1)
  return {
    pool: testPool(),
    displayPool,
    thumbnailPool: displayPool,
    preferences: new PreferencesFile(join(scratchFolder(), 'preferences.json')),
    samplesFolder: resolve('resources/samples'),
  }
}

/** The window's own client, joined to a real session with no transport between them. */
export function testApi(resources = testResources(), desktop) {
  let listener
  const session = new Session(resources, (reply) => listener(reply), desktop)
  afterAll(() => session.close())
  const bridge = {
    calls: Object.fromEntries(
      CALL_NAMES.map((name) => [name, (id, input) => session.receive({ type: 'call', id, name, input })]),
    ),
    cancel: (id) => session.receive({ type: 'cancel', id }),
    listen: (given) => (listener = given),
  }
  return createClient(bridge, () => undefined)
}
