import { inject, provide, type InjectionKey, type Ref } from 'vue'
import type { ResolvedSettings, Settings } from '../../contract/settings'

/** What the fields of this folder act on. Photo and Methods each have their own. */
export interface Editing {
  settings: Settings
  /** What the automatic settings came to. */
  chosen: Readonly<Ref<ResolvedSettings | undefined>>
}

const KEY: InjectionKey<Editing> = Symbol('editing')

export const provideEditing = (editing: Editing): void => provide(KEY, editing)

export const useEditing = (): Editing => inject(KEY)!

/** A setting's choices, with Auto saying what it came to. */
export function withAuto(names: Record<string, string>, given: string, outcome?: string): Record<string, string> {
  return { auto: given === 'auto' && outcome ? `Auto: ${names[outcome].toLowerCase()}` : 'Auto', ...names }
}
