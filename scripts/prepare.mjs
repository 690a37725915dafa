// Builds the package after `npm ci`, before `npm pack`, and in the clone that an install from git is made from.
import { execSync } from 'node:child_process'
import { cpSync, existsSync, lstatSync, realpathSync, unlinkSync } from 'node:fs'
import { join } from 'node:path'

const { npm_config_global: isGlobal, npm_config_global_prefix: prefix, npm_package_name: name } = process.env
const run = (command) => execSync(command, { stdio: 'inherit' })

/**
 * To prepare a git clone for `npm install --global`, npm passes --global on. That links the clone, which it is about to
 * delete, in the place of the folder that it is about to unpack into. This puts the folder back, with the one
 * dependency that was in it.
 */
function undoLinkToClone() {
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name)
  if (!lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return
  if (realpathSync(place) !== realpathSync('.')) return
  unlinkSync(place)
  cpSync('node_modules/piscina', join(place, 'node_modules/piscina'), { recursive: true })
}

// A global install brings no build tools.
if (!existsSync('node_modules/electron-vite')) {
  run('npm ci --global=false --location=project --include=dev --ignore-scripts --no-audit --no-fund')
}
run('npm run build')
// npm sets this only while it prepares a clone.
if (isGlobal === 'true' && process.env._PACOTE_NO_PREPARE_) undoLinkToClone()
