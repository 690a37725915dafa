import { shallowRef } from 'vue'
import { Cancelled, messageOf } from '../../contract/errors'

export interface Toast {
  kind: 'success' | 'warning' | 'error'
  text: string
}

const SUCCESS_MILLISECONDS = 5000
const MOST_SHOWN = 4

export const toasts = shallowRef<Toast[]>([])

/** Good news goes away by itself; anything else stays until it is dismissed. */
export function showToast(text: string, kind: Toast['kind'] = 'success'): void {
  const toast = { kind, text }
  toasts.value = [...toasts.value.filter((other) => other.text !== text), toast].slice(-MOST_SHOWN)
  if (kind === 'success') setTimeout(() => dismiss(toast), SUCCESS_MILLISECONDS)
}

export function showError(error: unknown): void {
  if (error instanceof Cancelled) return
  showToast(messageOf(error), 'error')
}

export function dismiss(toast: Toast): void {
  toasts.value = toasts.value.filter((other) => other !== toast)
}
