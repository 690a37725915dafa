/**
 * Whittle's likelihood takes each power of a spectrum to be exponentially distributed about its expectation. Tails as
 * heavy as a Lomax law of this shape keep the peaks of a regular pattern from ruling the fit.
 */
export const TAIL = 6
