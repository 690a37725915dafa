import { ref, shallowRef } from 'vue'
import type { OpenedImage } from '../../contract/api/images'
import type { Rect } from '../../contract/raster'

/** The picture on the Restore screen. */
export const opened = shallowRef<OpenedImage>()

/** A sample's result can be made again with a click, so nobody is asked to save it. */
export const isSample = ref(false)

/** What an example is meant to show. */
export const caption = ref('')

/** The part of the picture that is on screen. */
export const visible = shallowRef<Rect>()
