import { Presets, SingleBar } from 'cli-progress'

export type ShowProgress = (fraction: number, label: string) => void

/** Shows a bar on standard error while `work` runs, if that is a terminal. */
export async function withProgress<T>(work: (show: ShowProgress) => Promise<T>): Promise<T> {
  const bar = new SingleBar(
    { format: '{bar} {percentage}% {label}', barsize: 30, clearOnComplete: true, stream: process.stderr },
    Presets.shades_classic,
  )
  bar.start(1, 0, { label: '' })
  try {
    return await work((fraction, label) => bar.update(fraction, { label }))
  } finally {
    bar.stop()
  }
}
