/** The innermost folder that holds all the paths, and their names within it, with `/` between the parts. */
export function commonFolder(paths: string[]): { folder: string; names: string[] } {
  const separator = paths[0].startsWith('/') ? '/' : '\\'
  const parts = paths.map((path) => path.split(separator))
  let depth = 0
  while (parts.every((own) => depth < own.length - 1 && own[depth] === parts[0][depth])) depth++
  const folder = parts[0].slice(0, depth).join(separator) + (depth === 1 ? separator : '')
  return { folder, names: parts.map((own) => own.slice(depth).join('/')) }
}
