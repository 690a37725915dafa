import { shallowRef } from 'vue'
import { Cancelled, messageOf } from '../../contract/errors'

export interface Toast {
  kind: 'info' | 'success' | 'warning' | 'error'
  text: string
}

const BRIEF_MILLISECONDS = 5000
const MOST_SHOWN = 4

export const toasts = shallowRef<Toast[]>([])

/** A warning or an error stays until it is dismissed; anything else goes away by itself. */
export function showToast(text: string, kind: Toast['kind'] = 'success'): void {
  const toast = { kind, text }
  toasts.value = [...toasts.value.filter((other) => other.text !== text), toast].slice(-MOST_SHOWN)
  if (kind === 'success' || kind === 'info') setTimeout(() => dismiss(toast), BRIEF_MILLISECONDS)
}

export function showError(error: unknown): void {
  if (error instanceof Cancelled) return
  showToast(messageOf(error), 'error')
}

export function dismiss(toast: Toast): void {
  toasts.value = toasts.value.filter((other) => other !== toast)
}
