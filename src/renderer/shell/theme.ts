import { computed, ref, watchEffect } from 'vue'
import type { Theme } from '../../contract/api/app'

const query = matchMedia('(prefers-color-scheme: dark)')
const systemIsDark = ref(query.matches)
query.addEventListener('change', () => (systemIsDark.value = query.matches))

export const theme = ref<Theme>('system')

/** Watch this to redraw a canvas. */
export const isDark = computed(() => (theme.value === 'system' ? systemIsDark.value : theme.value === 'dark'))

watchEffect(() => (document.documentElement.dataset.theme = isDark.value ? 'dark' : 'light'), { flush: 'sync' })

/** A theme variable such as `--accent` as a colour that a canvas understands. Other colours pass through. */
export function themeColor(color: string): string {
  return color.startsWith('--') ? getComputedStyle(document.documentElement).getPropertyValue(color).trim() : color
}
