import { execFile } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll } from 'vitest'
import { Pool } from '../../src/jobs/pool'

export const bundled = (name) => join(process.env.DEBLUR_TEST_BUNDLE, name)

/** A real pool, closed after the file's tests. */
export function testPool(threads = 2) {
  const pool = new Pool({ threads, workerFile: bundled('worker.js') })
  afterAll(() => pool.close())
  return pool
}

/** A folder removed after the file's tests. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'deblur-test-'))
  afterAll(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** Runs the command as a user would. */
export function deblur(...args) {
  return new Promise((resolve) => {
    execFile(process.execPath, [bundled('cli.js'), ...args.map(String)], (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    )
  })
}
