// What the settings alone decide about the model.
import type { Settings } from '../../contract/settings'

export function orElse<T>(value: T | 'auto', automatic: T): T {
  return value === 'auto' ? automatic : value
}

export const priorOf = ({ prior, second }: Settings): 'tv' | 'haar' =>
  orElse(prior, second === 'shifted-l1' ? 'haar' : 'tv')

export const accelerationOf = ({ acceleration, ellRatio }: Settings, compared: boolean): 'on' | 'off' =>
  orElse(acceleration, compared || ellRatio < 1 ? 'off' : 'on')

export function hasHeadStart(settings: Settings, compared = false): boolean {
  return accelerationOf(settings, compared) === 'on' && priorOf(settings) === 'tv' && settings.boundary === 'unknown'
}

/** The paper's model takes every sample at its word. */
export const isPaper = (settings: Settings): boolean => priorOf(settings) === 'haar' && settings.quality !== 'best'

/** A step that is too long is asked for to see a method diverge, and the camera's floor would only make it swing. */
export function modelsCamera(settings: Settings): boolean {
  const isStudy = settings.ellRatio < 1 && !settings.backtracking
  return !isPaper(settings) && orElse(settings.camera, isStudy ? 'off' : 'on') === 'on'
}

/** How far along the file's curve the settings put the blur, if they say. */
export function givenLight({ light, linear }: Settings): number | undefined {
  if (light === 'auto') return linear ? 1 : undefined
  return light === 'linear' ? 1 : light === 'encoded' ? 0 : light
}
