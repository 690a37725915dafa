import type { FileResult, FileStatus, Finding } from '../../contract/batch'
import type { IconName } from '../controls/icons'

/** The lists that a finished file can be found in, besides that of all. */
export const GROUPS = {
  doubtful: 'Doubtful',
  stalled: 'Stalled',
  'left-alone': 'Left alone',
  failed: 'Failed',
} as const
export type Group = keyof typeof GROUPS

interface Look {
  label: string
  icon: IconName
  tone?: 'success' | 'warning' | 'danger'
  group?: Group
}

const LOOKS: Record<FileStatus | Finding, Look> = {
  restored: { label: 'Restored', icon: 'check', tone: 'success' },
  'up-to-date': { label: 'Up to date', icon: 'check' },
  failed: { label: 'Failed', icon: 'error', tone: 'danger', group: 'failed' },
  unfinished: { label: 'Not done', icon: 'minus' },
  'left-alone': { label: 'Left alone', icon: 'info', group: 'left-alone' },
  doubtful: { label: 'Doubtful', icon: 'warning', tone: 'warning', group: 'doubtful' },
  misfit: { label: 'Blur does not fit', icon: 'warning', tone: 'warning', group: 'doubtful' },
  stalled: { label: 'Stalled', icon: 'warning', tone: 'warning', group: 'stalled' },
}

export function lookOf({ status, finding }: FileResult): Look {
  return LOOKS[status === 'failed' ? status : (finding ?? status)]
}
