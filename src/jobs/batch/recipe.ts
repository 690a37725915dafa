import type { KernelSpec } from '../../contract/kernel-spec'
import { hasOldDefaultQuality, settingsSchema, type Settings } from '../../contract/settings'
import { digestOf, digestOfFile } from '../../files/batch/digest'

/** Settings with the digest of its content in place of each kernel matrix and file: what an output depends on. */
export type Recipe = Settings

function digested(spec: KernelSpec): KernelSpec {
  if (spec.type !== 'matrix') return spec
  const tables = [spec.rows, ...(spec.colours ?? [])].map((rows) => JSON.stringify(rows))
  return { type: 'file', path: `sha256:${digestOf(tables)}` }
}

/** Kernel files must have been read into `settings`. */
export async function recipeOf(settings: Settings): Promise<Recipe> {
  const { kernel, secondKernel, secondImage, mask, regions } = settings
  const content = async (path: string | null): Promise<string | null> => path && `sha256:${await digestOfFile(path)}`
  return {
    ...settings,
    kernel: digested(kernel),
    secondKernel: secondKernel && digested(secondKernel),
    secondImage: await content(secondImage),
    mask: await content(mask),
    regions: regions.map((region) => ({ ...region, kernel: digested(region.kernel) })),
    with: await Promise.all(
      settings.with.map(async (shot) => ({
        ...shot,
        image: (await content(shot.image))!,
        kernel: digested(shot.kernel),
      })),
    ),
  }
}

/** Through today's schema, which orders the keys and gives a setting added since its default. */
function canonical(recipe: unknown): string | undefined {
  const settings = settingsSchema.safeParse(recipe).data
  if (!settings) return undefined
  // `linear` is an older way to say one value of `light`.
  const { light, linear } = settings
  return JSON.stringify({ ...settings, light: light === 'auto' && linear ? 'linear' : light, linear: false })
}

export function isSameRecipe(stored: unknown, recipe: Recipe): boolean {
  const quality = recipe.quality === 'auto' && hasOldDefaultQuality(stored) ? 'standard' : recipe.quality
  return canonical(stored) === canonical({ ...recipe, quality })
}
