export function firstOnly(kind: 'frame' | 'page', count: number): string[] {
  return count > 1 ? [`The file has ${count} ${kind}s; only the first is used.`] : []
}

export const CMYK_NOTE = 'The CMYK picture was converted to RGB without a profile, so its colours are approximate.'
