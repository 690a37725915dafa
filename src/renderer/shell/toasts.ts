import { shallowRef, watch } from 'vue'
import { Cancelled, messageOf } from '../../contract/errors'
import { place } from './places'

export interface Toast {
  kind: 'info' | 'success' | 'warning' | 'error'
  text: string
  /** It concerns the application, not what is on the screen. */
  isLasting: boolean
}

const BRIEF_MILLISECONDS = 5000
const MOST_TROUBLES = 3

/** The last piece of good news, for a few seconds. */
export const news = shallowRef<Toast>()
/** Warnings and errors. They stay until they are dismissed, or go with their picture or screen. */
export const troubles = shallowRef<Toast[]>([])

export function showToast(text: string, kind: Toast['kind'] = 'success', isLasting = false): void {
  const toast = { kind, text, isLasting }
  if (kind === 'warning' || kind === 'error') {
    troubles.value = [...troubles.value.filter((other) => other.text !== text), toast].slice(-MOST_TROUBLES)
    return
  }
  news.value = toast
  setTimeout(() => news.value === toast && (news.value = undefined), BRIEF_MILLISECONDS)
}

export function showError(error: unknown): void {
  if (error instanceof Cancelled) return
  showToast(messageOf(error), 'error')
}

export function dismiss(toast: Toast): void {
  troubles.value = troubles.value.filter((other) => other !== toast)
}

export function dismissTroubles(): void {
  troubles.value = troubles.value.filter(({ isLasting }) => isLasting)
}

watch(place, dismissTroubles, { flush: 'sync' })
