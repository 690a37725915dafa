import { computed, shallowReactive } from 'vue'
import type { OpenedImage } from '../../contract/api/images'
import type { Settings } from '../../contract/settings'
import { release } from '../api'
import { Cache } from './cache'
import { bytesOf, edition, isSample, opened } from './document'
import { historySoFar, isAdjusted, resumeHistory, type History } from './history'
import { forgetResults, measuredNoise, recipe, saved } from './results'
import { inherited, isBlurKnown } from './settings'

/** A photo that was looked at and left. */
interface Page {
  edition: string
  /** With its detections and edits. */
  history: History
  inherited: Settings
  measuredNoise?: number
  /** Its recipe, if the user has adjusted it. */
  adjusted?: string
}

/** Beyond so many, the oldest photos that have nothing unsaved are forgotten. */
const MOST_PAGES = 200

/** By path, the oldest first. The open photo is not among them. */
const pages = shallowReactive(new Map<string, Page>())
/** By edition. */
const originals = new Cache<string, OpenedImage>({
  capacity: 256 * 2 ** 20,
  isInUse: (image) => image === opened.value,
  dispose: release,
})

const isUnsaved = ({ adjusted }: Page): boolean => adjusted !== undefined && !saved.has(adjusted)

/** The paths of the photos that were left with edits that are in no file. */
export const unsavedPaths = computed(() => [...pages].flatMap(([path, page]) => (isUnsaved(page) ? path : [])))

/** A sample, a pasted picture and a stack are not kept when they are left. */
export const isKept = (): boolean => !!opened.value?.path && !opened.value.stack && !isSample()

export const originalOf = (ofEdition: string): OpenedImage | undefined => originals.get(ofEdition)

export function forgetPhoto(path: string): void {
  const page = pages.get(path)
  if (!page) return
  pages.delete(path)
  forgetResults(page.edition)
  originals.drop((image, key) => key === page.edition && image !== opened.value)
}

/** Keeps the open photo's detection and edits, or with `forGood` lets go of all that belongs to it. */
export function leavePhoto(forGood: boolean): void {
  const image = opened.value
  if (!image) return
  if (!isKept()) release(image)
  if (forGood || !isKept()) {
    originals.drop((other) => other === image)
    return forgetResults(edition.value)
  }
  pages.set(image.path!, {
    edition: edition.value,
    history: historySoFar(),
    inherited: inherited.value,
    measuredNoise: measuredNoise.value,
    adjusted: isAdjusted.value && isBlurKnown.value ? recipe.value : undefined,
  })
  for (const [path, page] of pages) if (pages.size > MOST_PAGES && !isUnsaved(page)) forgetPhoto(path)
}

/** Takes in the photo that has just been opened, and goes on where it was left. False if it is new, or has changed. */
export function enterPhoto(): boolean {
  const image = opened.value!
  if (!isKept()) return false
  if (!originals.get(edition.value)) originals.set(edition.value, image, bytesOf(image))
  const page = pages.get(image.path!)
  if (page?.edition !== edition.value) {
    forgetPhoto(image.path!)
    return false
  }
  pages.delete(image.path!)
  resumeHistory(page.history)
  inherited.value = page.inherited
  measuredNoise.value = page.measuredNoise
  return true
}
