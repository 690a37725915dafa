import { onUnmounted, ref, type Ref } from 'vue'

const TYPED_IN = 'dialog, textarea, input[type=text]'

/** True while Space or the backslash key is held down. A control that was reached by keyboard keeps its Space. */
export function useHeldKey(isWanted: () => boolean): Ref<boolean> {
  const isHeld = ref(false)
  const listening = new AbortController()
  const { signal } = listening
  let tabbedTo: Element | undefined

  function onKey(event: KeyboardEvent): void {
    const isSpace = event.code === 'Space'
    if (!isSpace && event.code !== 'Backslash' && event.key !== '\\') return
    const target = event.target as Element
    const isOurs = isWanted() && !target.closest(TYPED_IN) && !(isSpace && target === tabbedTo)
    isHeld.value = isOurs && event.type === 'keydown'
    if (isOurs) event.preventDefault()
  }

  function onFocus(event: FocusEvent): void {
    const target = event.target as Element
    tabbedTo = target.matches(':is(button, select, summary, [type=checkbox]):focus-visible') ? target : undefined
  }

  window.addEventListener('keydown', onKey, { signal })
  window.addEventListener('keyup', onKey, { signal })
  window.addEventListener('focusin', onFocus, { signal })
  window.addEventListener('blur', () => (isHeld.value = false), { signal })
  onUnmounted(() => listening.abort())
  return isHeld
}
