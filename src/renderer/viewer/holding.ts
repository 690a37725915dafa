import { onUnmounted, ref, type Ref } from 'vue'

/** Where Space already does something. */
const TAKES_SPACE = 'button, select, summary, textarea, input:not([type=range], [type=radio])'

/** True while Space or the backslash key is held down. */
export function useHeldKey(): Ref<boolean> {
  const isHeld = ref(false)
  const listening = new AbortController()
  const { signal } = listening

  function onKey(event: KeyboardEvent): void {
    const taken = { Space: TAKES_SPACE, Backslash: 'textarea, input[type=text]' }[
      event.key === '\\' ? 'Backslash' : event.code
    ]
    if (!taken) return
    isHeld.value = event.type === 'keydown' && !(event.target as Element).closest(`dialog, ${taken}`)
  }
  window.addEventListener('keydown', onKey, { signal })
  window.addEventListener('keyup', onKey, { signal })
  window.addEventListener('blur', () => (isHeld.value = false), { signal })
  onUnmounted(() => listening.abort())
  return isHeld
}
