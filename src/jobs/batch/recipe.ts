import type { KernelSpec } from '../../contract/kernel-spec'
import { settingsSchema, type Settings } from '../../contract/settings'
import { digestOf, digestOfFile } from '../../files/batch/digest'

/** Settings with the digest of its content in place of each kernel matrix and file: what an output depends on. */
export type Recipe = Settings

/** Kernel files must have been read into `settings`. */
export function recipeOf(settings: Settings): Recipe {
  const digested = (spec: KernelSpec): KernelSpec =>
    spec.type === 'matrix' ? { type: 'file', path: `sha256:${digestOf([JSON.stringify(spec.rows)])}` } : spec
  const { kernel, secondKernel, secondImage } = settings
  return {
    ...settings,
    kernel: digested(kernel),
    secondKernel: secondKernel && digested(secondKernel),
    secondImage: secondImage && `sha256:${digestOfFile(secondImage)}`,
  }
}

/** Both go through today's schema, which orders the keys and gives a setting added since `stored` its default. */
export function isSameRecipe(stored: unknown, recipe: Recipe): boolean {
  return JSON.stringify(settingsSchema.safeParse(stored).data) === JSON.stringify(settingsSchema.parse(recipe))
}
