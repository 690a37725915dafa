export function firstOnly(kind: 'frame' | 'plane', count: number): string[] {
  return count > 1 ? [`The file has ${count} ${kind}s; only the first is used.`] : []
}

/** For the parts of a file that are passed over, by their names in it. */
export function leftOut(names: string[]): string[] {
  const distinct = [...new Set(names)]
  return distinct.length > 0 ? [`Data that cannot be kept was left out (${distinct.slice(0, 12).join(', ')}).`] : []
}

export function clippedCountsNote(limit: number): string {
  return (
    `Peaks grew past ${limit}, where the file's integers end, and were clipped. To keep them, restore a copy in 32-bit ` +
    "floating point, which comes back as floats: ImageJ makes one with Image > Type > 32-bit, astropy with data.astype('float32')."
  )
}
