import { ref, shallowRef } from 'vue'
import type { ImageSource, OpenedImage } from '../../contract/api/images'
import type { Rect } from '../../contract/raster'
import type { Tool } from '../viewer/tools'

/** The picture that Photo and Methods show; of a stack, the plane on show. */
export const opened = shallowRef<OpenedImage>()
export const source = shallowRef<ImageSource>()
/** Tells the open file from every other, and from itself once it has changed on disk. */
export const edition = ref('')
/** Counts the files that were opened. */
export const visit = ref(0)

/** A sample's result can be made again with a click, so nobody is asked to save it. */
export const isSample = (): boolean => !!source.value && 'sample' in source.value

/** A limit on a setting that is measured in the picture's units, of which floats may hold any number. */
export const limitOf = (usual: number): number => (opened.value?.depth === 32 ? 1e38 : usual)

/** The bytes that the host holds for a picture, with its smaller copies for display. */
export const bytesOf = ({ width, height, channels, hasAlpha, depth }: OpenedImage): number =>
  (4 / 3) * width * height * (channels + Number(hasAlpha)) * (depth / 8)

/** What an example is meant to show. */
export const caption = ref('')

/** The part of the picture that is on screen. */
export const visible = shallowRef<Rect>()

/** What a drag or click on the picture does. */
export const tool = ref<Tool>('pan')

/** Lay the kernels of a blur that varies over the picture. */
export const showsField = ref(false)

/** An example shows its trace, whatever the user has chosen for their own pictures. */
export const isExample = ref(false)
