import { onActivated, onDeactivated, onMounted, onUnmounted, shallowReactive } from 'vue'
import { COMMANDS, type CommandName } from '../../contract/api/commands'
import { commandOf } from './shortcuts'
import { showToast } from './toasts'

type CommandHandlers = Partial<Record<CommandName, () => unknown>>

const isMac = navigator.userAgent.includes('Macintosh')
const active = shallowReactive(new Set<CommandHandlers>())

/** Handles these menu items and shortcuts while the calling component is on screen. */
export function useCommands(handlers: CommandHandlers): void {
  for (const hook of [onMounted, onActivated]) hook(() => void active.add(handlers))
  for (const hook of [onUnmounted, onDeactivated]) hook(() => void active.delete(handlers))
}

export function handlerOf(name: CommandName): (() => unknown) | undefined {
  return [...active].reverse().find((handlers) => handlers[name])?.[name]
}

export const isDialogOpen = (): boolean => document.querySelector('dialog[open]') !== null

/** False if nothing on screen handles it, or a dialog is in the way. */
export function runCommand(name: CommandName): boolean {
  const handler = handlerOf(name)
  if (!handler || isDialogOpen()) return false
  // A number that is still being typed counts.
  const focused = document.activeElement
  if (name === 'run' && focused?.matches('input[type=text]')) focused.dispatchEvent(new Event('change'))
  handler()
  return true
}

/** The native menu offers every command on every screen. */
export function runMenuItem(name: CommandName): void {
  if (runCommand(name)) return
  if (name === 'undo' || name === 'redo') document.execCommand(name)
  else if (!isDialogOpen()) showToast(`${COMMANDS[name].label.replace('…', '')} has nothing to act on here.`, 'info')
}

export function handleShortcut(event: KeyboardEvent): void {
  const name = commandOf(event, isMac)
  if (name && runCommand(name)) event.preventDefault()
}

/** With no text to copy, Ctrl+C copies the result. */
export function handleCopy(event: ClipboardEvent): void {
  const hasText = document.activeElement?.matches('input[type=text], textarea') || String(getSelection()) !== ''
  if (!hasText && runCommand('copyResult')) event.preventDefault()
}

export function shortcutLabel(shortcut: string): string {
  return shortcut.replace('CmdOrCtrl', isMac ? '⌘' : 'Ctrl')
}
