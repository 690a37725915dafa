import type { AccessorNode, FunctionNode, MathNode, SymbolNode } from 'mathjs/number'
import type { Place } from '../../contract/lab/custom'
import { shortened } from '../../contract/words'
import type { SmoothFunction } from '../dense-problem'
import { FUNCTIONS, getterOf, quantityOf, type Quantity } from './arithmetic'
import { FormulaFault, math, NOT_SMOOTH, parseFormula, type Syntax, type Token } from './syntax'

/** Something that depends on x. */
interface Term {
  value(x: Float64Array): number
  /** out += weight · gradient */
  addGradient(x: Float64Array, weight: number, out: Float64Array): void
}

/** The names that do not depend on x: constants, and the counters of the sums around. */
type Scope = Map<string, Quantity>

/** Of all sums in one evaluation. */
const MOST_TERMS = 2e6
const VARIABLE = /^x_?(\d+)$/
const CORNERS = ['abs', 'max', 'min', 'norm', 'sign']

/**
 * mathjs differentiates a formula with respect to its variables and its sums, each taken as a symbol, and the chain
 * rule carries on into the sums. So a gradient costs a few evaluations, whatever n is.
 */
class Compiler {
  /** Summed so far. Only the first evaluation is held to the limit. */
  terms = 0

  constructor(
    private readonly tokenOf: Syntax['tokenOf'],
    private readonly n: number,
  ) {}

  expression(node: MathNode, scope: Scope): Term {
    const leaves = new Map<string, Term>()
    const tree = this.resolve(node, scope, leaves)
    const parts = [...leaves.values()]
    const values = new Float64Array(parts.length)
    const symbols = new Map([...scope, ...[...leaves.keys()].map((name, k) => [name, () => values[k]] as const)])
    const whole = getterOf(quantityOf(tree, symbols))
    const partials = [...leaves.keys()].map((name) =>
      getterOf(quantityOf(math.derivative(tree, new math.SymbolNode(name), { simplify: false }), symbols)),
    )
    const evaluateParts = (x: Float64Array): void => {
      for (let k = 0; k < parts.length; k++) values[k] = parts[k].value(x)
    }
    return {
      value(x) {
        evaluateParts(x)
        return whole()
      },
      addGradient(x, weight, out) {
        evaluateParts(x)
        for (let k = 0; k < parts.length; k++) parts[k].addGradient(x, weight * partials[k](), out)
      },
    }
  }

  /** Checks every name, and gives the tree with a symbol in the place of each variable and sum, which go to `leaves`. */
  private resolve(node: MathNode, scope: Scope, leaves: Map<string, Term>): MathNode {
    const leaf = (term: Term, name = `#${leaves.size}`): MathNode => {
      leaves.set(name, term)
      return new math.SymbolNode(name)
    }
    if (node.type === 'SymbolNode') {
      const token = this.tokenOf(node as SymbolNode)
      if (scope.has(token.text)) return new math.SymbolNode(token.text)
      const index = VARIABLE.exec(token.text)?.[1]
      if (!index) throw new FormulaFault(this.unknownName(token), token)
      return leaf(this.variable(Number(index), token), token.text)
    }
    if (node.type === 'AccessorNode') {
      const { object, index } = node as AccessorNode
      const token = this.tokenOf(object as SymbolNode)
      if (index.dimensions.length !== 1) throw new FormulaFault('x takes one index', token)
      return leaf(this.variable(this.constant(index.dimensions[0], scope, token), token))
    }
    if (node.type !== 'FunctionNode') return node.map((child) => this.resolve(child, scope, leaves))

    const { fn, args } = node as FunctionNode<MathNode>
    const token = this.tokenOf((fn.type === 'AccessorNode' ? (fn as AccessorNode).object : fn) as SymbolNode)
    if (token.text === 'sum') return leaf(this.sum(args, scope, token))
    if (!Object.hasOwn(FUNCTIONS, token.text)) throw new FormulaFault(unknownFunction(token, scope), token)
    if (args.length !== 1) throw new FormulaFault(`${token.text} takes one argument`, token)
    return new math.FunctionNode(new math.SymbolNode(token.text), [this.resolve(args[0], scope, leaves)])
  }

  private unknownName({ text }: Token): string {
    if (text === 'sum' || Object.hasOwn(FUNCTIONS, text)) return `${text} needs brackets: ${text}(…)`
    if (text === 'i') return 'i counts only inside sum(…)'
    return `“${shortened(text)}” is not known; ${this.n === 1 ? 'the variable is x1' : `the variables are x1 to x${this.n}`}`
  }

  private constant(node: MathNode, scope: Scope, place: Place): Quantity {
    const leaves = new Map<string, Term>()
    const tree = this.resolve(node, scope, leaves)
    if (leaves.size > 0) throw new FormulaFault('an index or a limit can hold neither x nor a sum', place)
    return quantityOf(tree, scope)
  }

  private variable(index: Quantity, place: Place): Term {
    const [counted, { n }] = [getterOf(index), this]
    const position = (): number => {
      const j = counted()
      if (j >= 1 && j <= n && Number.isInteger(j)) return j - 1
      throw new FormulaFault(`there is no x[${j}]; x counts from 1 to n, and n is ${n}`, place)
    }
    return { value: (x) => x[position()], addGradient: (_x, weight, out) => void (out[position()] += weight) }
  }

  /** sum(term), sum(term, counter) or sum(term, counter, first, last). The counter is i and runs from 1 to n. */
  private sum([body, counter, ...limits]: MathNode[], scope: Scope, token: Token): Term {
    if (!body || (counter && counter.type !== 'SymbolNode') || (limits.length !== 0 && limits.length !== 2)) {
      throw new FormulaFault('write sum(term) for i from 1 to n, or sum(term, i, first, last)', token)
    }
    const named = counter ? this.tokenOf(counter as SymbolNode) : { ...token, text: 'i' }
    if (scope.has(named.text) || named.text === 'x' || VARIABLE.test(named.text)) {
      throw new FormulaFault(`${named.text} is taken; give this sum another counter, as in sum(x[j], j)`, named)
    }
    const given = limits.map((limit) => this.constant(limit, scope, token))
    const [first, last] = (given.length > 0 ? given : [1, this.n]).map(getterOf)
    let i = 0
    const term = this.expression(
      body,
      new Map(scope).set(named.text, () => i),
    )
    return {
      value: (x) => {
        const end = last()
        i = first()
        if (!Number.isInteger(i) || !Number.isInteger(end)) throw new FormulaFault('the limits must be whole', token)
        this.terms += Math.max(0, end - i + 1)
        if (this.terms > MOST_TERMS || Math.abs(i) > MOST_TERMS) throw new FormulaFault('this sum is too long', token)
        let total = 0
        for (; i <= end; i++) total += term.value(x)
        return total
      },
      addGradient(x, weight, out) {
        const end = last()
        for (i = first(); i <= end; i++) term.addGradient(x, weight, out)
      },
    }
  }
}

function unknownFunction({ text }: Token, scope: Scope): string {
  if (text === 'x') return 'write x[i] for a variable, and * for a product'
  if (scope.has(text) || VARIABLE.test(text)) return `${text} is no function; for a product write ${text}*(…)`
  if (CORNERS.includes(text)) return `${text} ${NOT_SMOOTH}`
  return `“${shortened(text)}” is not known; the functions are sum, ${Object.keys(FUNCTIONS).join(', ')}`
}

/** The function of x1…xn that a formula states, with its gradient. Throws a `FormulaFault`, and only here. */
export function compileFormula(formula: string, n: number): SmoothFunction {
  try {
    const { tree, tokenOf } = parseFormula(formula)
    const compiler = new Compiler(tokenOf, n)
    const term = compiler.expression(tree, new Map(Object.entries({ n, pi: Math.PI, e: Math.E })))
    // No index depends on x, so one evaluation meets every fault.
    term.value(new Float64Array(n))
    compiler.terms = -Infinity
    return { value: term.value, gradient: (x, out) => term.addGradient(x, 1, out) }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    throw new FormulaFault('the formula is nested too deeply', { from: 0, to: formula.length })
  }
}
