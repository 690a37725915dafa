import { onActivated, onDeactivated, onMounted, onUnmounted } from 'vue'
import { COMMANDS, type CommandName } from '../../contract/api/commands'

type CommandHandlers = Partial<Record<CommandName, () => unknown>>

const isMac = navigator.userAgent.includes('Macintosh')
const active = new Set<CommandHandlers>()

/** Handles these menu items and shortcuts while the calling component is on screen. */
export function useCommands(handlers: CommandHandlers): void {
  for (const hook of [onMounted, onActivated]) hook(() => void active.add(handlers))
  for (const hook of [onUnmounted, onDeactivated]) hook(() => void active.delete(handlers))
}

/** False if nothing on screen handles it, or a dialog is in the way. */
export function runCommand(name: CommandName): boolean {
  const handler = [...active].reverse().find((handlers) => handlers[name])?.[name]
  if (!handler || document.querySelector('dialog[open]')) return false
  // A number that is still being typed counts.
  const focused = document.activeElement
  if (name === 'run' && focused?.matches('input[type=text]')) focused.dispatchEvent(new Event('change'))
  handler()
  return true
}

export function handleShortcut(event: KeyboardEvent): void {
  const key = event.key === '+' ? '=' : event.key
  // Some layouts need Shift for digits and signs, so it only tells letters apart.
  const shift = event.shiftKey && /^[a-z]$/i.test(key)
  const parts = [(isMac ? event.metaKey : event.ctrlKey) && 'CmdOrCtrl', event.altKey && 'Alt', shift && 'Shift', key]
  const pressed = parts.filter(Boolean).join('+').toLowerCase()
  const names = Object.keys(COMMANDS) as CommandName[]
  const name = names.find((candidate) => COMMANDS[candidate].shortcut?.toLowerCase() === pressed)
  if (name && runCommand(name)) event.preventDefault()
}

export function shortcutLabel(shortcut: string): string {
  return shortcut.replace('CmdOrCtrl', isMac ? '⌘' : 'Ctrl')
}
