import { ref } from 'vue'
import { parseSettings, type Settings } from '../../contract/settings'

/** The Restore screen's settings as they stand. */
export const settings = ref<Settings>(parseSettings({}))
