export const METHODS = ['pgm', 'fista', 'weak', 'strong'] as const
export type Method = (typeof METHODS)[number]

export const METHOD_NAMES: Record<Method, string> = {
  pgm: 'PGM',
  fista: 'FISTA',
  weak: 'Weak-MFISTA',
  strong: 'Strong-MFISTA',
}
