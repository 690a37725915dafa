import { create, derivativeDependencies, parseDependencies } from 'mathjs/number'
import type { MathNode, OperatorNode, SymbolNode } from 'mathjs/number'
import { messageOf } from '../../contract/errors'
import type { Place } from '../../contract/lab/custom'
import { SUBSCRIPTS } from '../../contract/lab/notation'

/** Only the parser and the derivative are used. Nothing is ever given to mathjs to evaluate. */
export const math = create({ parseDependencies, derivativeDependencies })

export class FormulaFault extends Error {
  constructor(
    message: string,
    readonly place: Place,
  ) {
    super(message)
  }
}

export interface Token extends Place {
  kind: 'number' | 'name' | 'sign'
  text: string
}

export interface Syntax {
  tree: MathNode
  /** The name, as it was typed, of a symbol in the tree. */
  tokenOf(node: SymbolNode): Token
}

const TOKEN = /((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|([a-zπ][\w₀-₉]*)|\*\*|[⁰¹²³⁴-⁹]+|\S/giu
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹'
/** What comes with a formula pasted from a paper or from Python. */
const SPELLINGS = new Map(Object.entries({ '**': '^', '−': '-', '–': '-', '·': '*', '×': '*', π: 'pi', ln: 'log' }))

export const NOT_SMOOTH = 'has a corner, and the objectives must be smooth; for a sum of |x| use the ℓ₁ weights'

const TWO_READINGS = 'a product after “/” can be read in two ways; write * or brackets'

const plainDigits = (text: string, digits: string): string =>
  [...text].map((sign) => (digits.includes(sign) ? digits.indexOf(sign) : sign)).join('')

function tokensOf(formula: string): Token[] {
  return [...formula.matchAll(TOKEN)].map(({ 0: typed, 1: number, 2: name, index }) => {
    const place = { from: index, to: index + typed.length }
    const text = SPELLINGS.get(typed) ?? typed
    if (number && !Number.isFinite(Number(number))) throw new FormulaFault('this number is too large', place)
    if (number) return { ...place, kind: 'number', text: String(Number(number)) }
    if (name) return { ...place, kind: 'name', text: plainDigits(text, SUBSCRIPTS) }
    if (SUPERSCRIPTS.includes(text[0])) return { ...place, kind: 'sign', text: `^${plainDigits(text, SUPERSCRIPTS)}` }
    if ('+-*/^()[],'.includes(text)) return { ...place, kind: 'sign', text }
    throw new FormulaFault(text === '|' ? `|…| ${NOT_SMOOTH}` : `“${text}” has no meaning in a formula`, place)
  })
}

function checkBrackets(tokens: Token[]): void {
  const open: Token[] = []
  tokens.forEach((token, index) => {
    const { text } = token
    if (text === '[' && tokens[index - 1]?.text !== 'x') {
      throw new FormulaFault('square brackets are for x[i] alone; group with round ones', token)
    }
    if (text === '(' || text === '[') open.push(token)
    if ((text === ')' || text === ']') && open.pop()?.text !== (text === ')' ? '(' : '[')) {
      throw new FormulaFault(`this “${text}” has no partner`, token)
    }
    if (text === ',' && open.length === 0) throw new FormulaFault('decimals are written with a point', token)
  })
  const unclosed = open.pop()
  if (unclosed) throw new FormulaFault(`this “${unclosed.text}” is never closed`, unclosed)
}

/** mathjs reads `1/n sum(…)` as 1/(n·sum(…)), and people read it either way. */
function checkQuotients({ tree, tokenOf }: Syntax, whole: Place): void {
  tree.traverse((node) => {
    const divisor = node.type === 'OperatorNode' && (node as OperatorNode).op === '/' && (node as OperatorNode).args[1]
    if (!divisor || !(divisor as OperatorNode).implicit) return
    const [name] = divisor.filter(({ type }) => type === 'SymbolNode')
    const place = name ? tokenOf(name as SymbolNode) : whole
    throw new FormulaFault(TWO_READINGS, place)
  })
}

/**
 * mathjs reads `1/2pi` as (1/2)·pi. A fraction is plainly a coefficient only before a bracket, or before a variable or
 * a function that stands apart from it, as in `1/2 x1^2`.
 */
function checkFractions(tokens: Token[]): void {
  tokens.forEach((name, index) => {
    const divisor = tokens[index - 1]
    if (name.kind !== 'name' || divisor?.kind !== 'number' || tokens[index - 2]?.text !== '/') return
    const isConstant = !name.text.startsWith('x') && tokens[index + 1]?.text !== '('
    if (isConstant || divisor.to === name.from) throw new FormulaFault(TWO_READINGS, name)
  })
}

function treeOf(formula: string, tokens: Token[]): MathNode {
  const words = tokens.map(({ kind, text }, index) => `${kind === 'name' ? `t${index}` : text} `)
  try {
    return math.parse(words.join(''))
  } catch (error) {
    let { char } = error as { char?: number }
    if (char === undefined) throw error
    const token = tokens.find((_, index) => (char! -= words[index].length) < 0) ?? tokens.at(-1)!
    const typed = formula.slice(token.from, token.to)
    const isCutShort = messageOf(error).startsWith('Unexpected end')
    throw new FormulaFault(isCutShort ? `something must follow “${typed}”` : `“${typed}” is not expected here`, token)
  }
}

/**
 * mathjs keeps no positions in its tree, and gives some names a meaning of its own. So it sees each name as `t` and the
 * token's number.
 */
export function parseFormula(formula: string): Syntax {
  const tokens = tokensOf(formula)
  if (tokens.length === 0) throw new FormulaFault('the formula is empty', { from: 0, to: 0 })
  checkBrackets(tokens)
  checkFractions(tokens)
  const syntax: Syntax = { tree: treeOf(formula, tokens), tokenOf: ({ name }) => tokens[Number(name.slice(1))] }
  checkQuotients(syntax, { from: 0, to: formula.length })
  return syntax
}
