import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Pool } from '../src/jobs/pool'

/** Runs a benchmark with a pool and a folder for its files, and clears both away. */
export async function runBenchmark(work: (pool: Pool, folder: string) => Promise<void>): Promise<void> {
  const pool = new Pool()
  const folder = await mkdtemp(join(tmpdir(), 'deblur-bench-'))
  try {
    await work(pool, folder)
  } finally {
    await Promise.all([pool.close(), rm(folder, { recursive: true })])
  }
}

export const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length
export const rounded = (value: number, digits = 2): number => Number(value.toFixed(digits))
