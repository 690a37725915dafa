import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { scratchFolder } from '../support/bundle'

const folder = scratchFolder()
const script = (name, text) => (
  writeFileSync(join(folder, name), `#!/bin/sh\n${text}\n`, { mode: 0o755 }),
  join(folder, name)
)

/** Runs `npm start` until it serves the page, and gives what it said. */
async function startInBrowser(variables) {
  script('xdg-open', 'true')
  const PATH = folder + delimiter + process.env.PATH
  const env = {
    ...process.env,
    PATH,
    WAYLAND_DISPLAY: '',
    NODE_ENV: undefined,
    DEBLUR_CONFIG_DIR: folder,
    ...variables,
  }
  const child = spawn(process.execPath, ['scripts/start.mjs'], { env })
  const closed = once(child, 'close')
  const output = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (output[name] += text))
  try {
    await expect.poll(() => output.stdout, { timeout: 100_000 }).toMatch(/^http:\S+$/m)
    expect(await (await fetch(/^http:\S+$/m.exec(output.stdout)[0])).text()).toContain('<title>MFISTA Deblur</title>')
  } finally {
    child.kill()
  }
  expect(await closed).toEqual([0, null])
  return output.stderr
}

describe.runIf(process.platform === 'linux')('npm start serves the page', () => {
  test('with no display, and says so', async () => {
    const said = await startInBrowser({ DISPLAY: '' })
    expect(said).toContain('Electron cannot start: there is no display. Using a browser instead.\n')
  })

  test('where AppArmor blocks the sandbox, and says how to get the window', async () => {
    const fault =
      'FATAL:setuid_sandbox_host.cc(158)] The SUID sandbox helper binary was found, but is not configured correctly.'
    const electron = script('electron', `echo '[1:0101/000000.000000:${fault}' >&2; exit 133`)
    const said = await startInBrowser({ DISPLAY: ':0', DEBLUR_ELECTRON: electron })
    expect(said).toMatch(/its sandbox is blocked\. Using a browser instead\.\n.*AppArmor/s)
    expect(said).toContain(`sudo chmod 4755 '${join(folder, 'chrome-sandbox')}'`)
    expect(said).toContain('npm start -- --no-sandbox')
  })
})
