import type { CustomProblem, Mistake } from '../../contract/lab/custom'
import { compiledOrMistake } from '../../solver/formulas/problem'

export default function checkFormulas({ n, objectives }: Pick<CustomProblem, 'n' | 'objectives'>): (Mistake | null)[] {
  return objectives.map((formula) => compiledOrMistake(formula, n)).map((found) => ('value' in found ? null : found))
}
