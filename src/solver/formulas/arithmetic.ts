import type { ConstantNode, FunctionNode, MathNode, OperatorNode, ParenthesisNode, SymbolNode } from 'mathjs/number'

/** A part of a formula: its value if that is known beforehand, or the way to get it. */
export type Quantity = number | (() => number)

const { sqrt, exp, log, log10, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh } = Math

/** What a formula may call. */
export const FUNCTIONS = { sqrt, exp, log, log10, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh }

/** Derivatives need two more. */
const UNARY: Record<string, (a: number) => number> = {
  ...FUNCTIONS,
  sec: (a) => 1 / cos(a),
  sech: (a) => 1 / cosh(a),
  '+': (a) => a,
  '-': (a) => -a,
}

type Getter = () => number

const BINARY: Record<string, (a: Getter, b: Getter) => Getter> = {
  '+': (a, b) => () => a() + b(),
  '-': (a, b) => () => a() - b(),
  '*': (a, b) => () => a() * b(),
  '/': (a, b) => () => a() / b(),
  '^': (a, b) => () => power(a(), b()),
}

/** The usual exponents are several times quicker as products. */
function power(base: number, exponent: number): number {
  if (exponent === 2) return base * base
  if (exponent === 3) return base * base * base
  return exponent === 4 ? base * base * base * base : base ** exponent
}

export const getterOf = (quantity: Quantity): Getter => (typeof quantity === 'number' ? () => quantity : quantity)

function unary(name: string, a: Quantity): Quantity {
  const apply = UNARY[name]
  return typeof a === 'number' ? apply(a) : () => apply(a())
}

/** Folds the zeros and ones that a derivative is full of. */
function binary(sign: string, a: Quantity, b: Quantity): Quantity {
  const whole = BINARY[sign](getterOf(a), getterOf(b))
  if (typeof a === 'number' && typeof b === 'number') return whole()
  if (sign === '*' && (a === 0 || b === 0)) return 0
  const neutral = sign === '+' || sign === '-' ? 0 : 1
  if (b === neutral) return a
  return a === neutral && (sign === '+' || sign === '*') ? b : whole
}

/** Turns a checked tree into closures over the two tables above. No text is ever run. */
export function quantityOf(node: MathNode, symbols: Map<string, Quantity>): Quantity {
  if (node.type === 'ConstantNode') return (node as ConstantNode).value
  if (node.type === 'SymbolNode') return symbols.get((node as SymbolNode).name)!
  if (node.type === 'ParenthesisNode') return quantityOf((node as ParenthesisNode).content, symbols)
  const name = node.type === 'FunctionNode' ? (node as FunctionNode).fn.name : (node as OperatorNode).op
  const operands = (node as OperatorNode).args.map((operand) => quantityOf(operand, symbols))
  return operands.length === 1 ? unary(name, operands[0]) : operands.reduce((a, b) => binary(name, a, b))
}
