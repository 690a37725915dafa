import { COMMANDS, type CommandName } from '../../contract/api/commands'

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>

const BY_SHORTCUT = new Map<string | undefined, CommandName>([
  ...Object.entries(COMMANDS).map(([name, { shortcut }]) => [shortcut?.toLowerCase(), name as CommandName] as const),
  ['cmdorctrl+y', 'redo'],
  ['cmdorctrl++', 'zoomIn'],
])

/** What the key says; then, for a digit or in another script than Latin, what a US keyboard has in its place. */
function readingsOf({ key, code }: KeyPress): string[] {
  const inPlace = (/^[ -~]+$/.test(key) ? /^Digit(\d)$/ : /^(?:Key|Digit)(.)$/).exec(code)
  return inPlace ? [key, inPlace[1]] : [key]
}

/** The command that a key press stands for, on any layout. */
export function commandOf(press: KeyPress, isMac: boolean): CommandName | undefined {
  const named = readingsOf(press).map((key) => {
    // Some layouts need Shift for digits and signs, so it only tells letters apart.
    const shift = press.shiftKey && /^[a-z]$/i.test(key)
    const parts = [(isMac ? press.metaKey : press.ctrlKey) && 'CmdOrCtrl', press.altKey && 'Alt', shift && 'Shift', key]
    return BY_SHORTCUT.get(parts.filter(Boolean).join('+').toLowerCase())
  })
  return named.find(Boolean)
}
