import type { Run, Warning, WarningKind } from '../../contract/report'

const GRAVEST_FIRST: WarningKind[] = ['diverged', 'above-start', 'stalled', 'start-optimal', 'ell-below-l', 'rose']

/** The one warning to show of a run: the others are its causes or its first signs. */
export function gravestOf({ warnings }: Pick<Run, 'warnings'>): Warning | undefined {
  return GRAVEST_FIRST.flatMap((kind) => warnings.filter((warning) => warning.kind === kind))[0]
}
