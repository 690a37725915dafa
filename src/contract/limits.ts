/** Input past these is refused before anything large is allocated. */
export const LIMITS = {
  pixels: 200_000_000,
  imageSide: 65_535,
  kernelSide: 511,
  iterations: 100_000,
  threads: 256,
} as const
