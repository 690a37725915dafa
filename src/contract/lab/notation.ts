export const SUBSCRIPTS = '₀₁₂₃₄₅₆₇₈₉'

/** ₁₂ for 12. */
export function subscript(whole: number): string {
  return [...String(whole)].map((digit) => SUBSCRIPTS[Number(digit)]).join('')
}

/** Tells one objective's contours from another's: solid, dotted, then ever longer dashes. */
export function contourDash(objective: number): number[] {
  return objective === 0 ? [] : [objective * objective + 1, 3]
}
