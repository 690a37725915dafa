// `npm start`: builds, then opens the application in Electron or, where that cannot run, in a browser.
import { spawn, spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const require = createRequire(import.meta.url)
const root = join(dirname(fileURLToPath(import.meta.url)), '..')
const packageFolder = (name) => dirname(require.resolve(`${name}/package.json`))

const FETCH_MILLISECONDS = 5 * 60_000
/** A failure later than this is the application's own, not a failure to start. */
const STARTING_MILLISECONDS = 15_000
const SANDBOX_FAULT = /SUID sandbox|No usable sandbox|move to new namespace|FATAL:.*credentials\.cc/

/** The line of a program's output that best says what went wrong, without Chromium's log prefix. */
function causeIn(output) {
  const lines = output.split('\n').filter((line) => line.trim() !== '')
  const cause =
    lines.find((line) => /FATAL|shared libraries/.test(line)) ?? lines.findLast((line) => /error/i.test(line))
  return (cause ?? lines[0])?.replace(/^(\[.*?\]|\w*Error:)\s*/, '').trim()
}

/** What to do about Chromium's sandbox, which needs either user namespaces or a helper that root owns. */
function sandboxAdvice(electron) {
  const helper = `'${join(dirname(electron), 'chrome-sandbox').replaceAll("'", "'\\''")}'`
  return `
This system denies programs the user namespaces that the sandbox needs, as AppArmor does on Ubuntu 24.04 and later.
To get the window, let the sandbox use its helper instead:
  sudo chown root:root ${helper}
  sudo chmod 4755 ${helper}
and run npm start again. Or do without the sandbox: npm start -- --no-sandbox
`
}

function electronPath() {
  if (process.env.DEBLUR_ELECTRON) return process.env.DEBLUR_ELECTRON
  const folder = packageFolder('electron')
  if (!existsSync(join(folder, 'path.txt'))) {
    console.error('Fetching Electron…')
    // Left to itself, the package would print a stack trace.
    const options = { encoding: 'utf8', timeout: FETCH_MILLISECONDS }
    const { status, stderr, error } = spawnSync(process.execPath, [join(folder, 'install.js')], options)
    if (status !== 0) throw new Error(`it could not be fetched (${error ? 'timed out' : causeIn(stderr)})`)
  }
  return require('electron')
}

/** Gives Electron's exit status, or throws the reason why it did not start. */
async function runElectron() {
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined }
  if (process.platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY) throw new Error('there is no display')
  // Chromium refuses to run as root with its sandbox on.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : []
  const args = [...flags, root, ...process.argv.slice(2)]
  const electron = electronPath()
  const child = spawn(electron, args, { env, stdio: ['ignore', 'inherit', 'pipe'] })
  const started = Date.now()
  let output = ''
  child.stderr.on('data', (text) => (output = (output + text).slice(-10_000)))
  process.once('SIGTERM', () => child.kill())

  const [status, signal] = await new Promise((resolve, reject) =>
    child.on('error', reject).on('close', (...end) => resolve(end)),
  )
  if (status === 0 || signal === 'SIGINT' || signal === 'SIGTERM') return 0
  if (Date.now() - started < STARTING_MILLISECONDS) {
    if (!SANDBOX_FAULT.test(output)) throw new Error(causeIn(output) ?? `it ended with ${signal ?? status}`)
    throw Object.assign(new Error('its sandbox is blocked'), { advice: sandboxAdvice(electron) })
  }
  console.error(output)
  return status ?? 1
}

const builder = join(packageFolder('electron-vite'), 'bin/electron-vite.js')
const built = spawnSync(process.execPath, [builder, 'build', '--logLevel', 'warn'], { cwd: root, stdio: 'inherit' })
if (built.status !== 0) process.exit(built.status ?? 1)

try {
  process.exitCode = await runElectron()
} catch (error) {
  console.error(`Electron cannot start: ${error.message.replace(/\.$/, '')}. Using a browser instead.`)
  if (error.advice) console.error(error.advice)
  process.argv.splice(2, Infinity, 'ui')
  require('../bin/deblur.js')
}
