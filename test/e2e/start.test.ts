import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { expect, test } from 'vitest'
import { scratchFolder } from '../support/bundle'

const config = scratchFolder()

test.runIf(process.platform === 'linux')('with no display, npm start says so and serves the page', async () => {
  const env = { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', NODE_ENV: undefined, DEBLUR_CONFIG_DIR: config }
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
  expect(output.stderr).toContain('Electron cannot start: there is no display. Using a browser instead.\n')
})
