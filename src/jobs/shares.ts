import type { TaskRunner } from './pool'

/** The items in order, in one run for each thread, or in fewer if there are not so many. */
export function sharesOf<T>({ threads }: Pick<TaskRunner, 'threads'>, items: T[]): T[][] {
  const count = Math.min(threads, items.length)
  const startOf = (share: number): number => Math.round((share * items.length) / count)
  return Array.from({ length: count }, (_, share) => items.slice(startOf(share), startOf(share + 1)))
}
