import { realpathSync, statSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'

/** The path with its links followed, as far as it exists. The system's own call fails on some volumes of Windows. */
export function realPathOf(path: string): string {
  const absolute = resolve(path)
  for (const follow of [realpathSync.native, realpathSync]) {
    try {
      return follow(absolute)
    } catch {
      continue
    }
  }
  const parent = dirname(absolute)
  return parent === absolute ? absolute : join(realPathOf(parent), basename(absolute))
}

/** Equal for two paths that lead to one file or folder, be it through a link, a second mount or another spelling. */
export function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true })
    // Some network drives number every file 0.
    return ino === 0n ? realPathOf(path) : `${dev}:${ino}`
  } catch {
    const absolute = resolve(path)
    const parent = dirname(absolute)
    return parent === absolute ? absolute : `${identityOf(parent)}/${basename(absolute)}`
  }
}
