import { type Callee, callees } from './functions.js';
import { CONSTANTS, parseNumber } from './literals.js';
import { syntaxError, type Token, tokenize } from './tokens.js';

/** One step of an expression. A call's operands are the numbers of earlier nodes. */
export type Node =
  | { readonly kind: 'value'; readonly index: number }
  | { readonly kind: 'literal'; readonly value: unknown }
  | { readonly kind: 'call'; readonly callee: Callee; readonly operands: readonly number[] };

/** An expression as its steps in order, of which the last gives the result. */
export interface Expression {
  readonly nodes: readonly Node[];
}

type Operators = Readonly<Record<string, string>>;

/** The binary operators that group from the left, from the loosest to the tightest. */
const LOGICAL: readonly Operators[] = [{ or: 'logical_or' }, { and: 'logical_and' }];
const ARITHMETIC: readonly Operators[] = [
  { '|': 'bitwise_or' },
  { '^': 'bitwise_xor' },
  { '&': 'bitwise_and' },
  { '<<': 'left_shift', '>>': 'right_shift' },
  { '+': 'add', '-': 'subtract' },
  { '*': 'multiply', '/': 'divide', '//': 'floor_divide', '%': 'remainder', '@': 'matmul' },
];
const COMPARISONS: Operators = {
  '==': 'equal',
  '!=': 'not_equal',
  '<': 'less',
  '<=': 'less_equal',
  '>': 'greater',
  '>=': 'greater_equal',
};
const SIGNS: Operators = { '+': 'positive', '-': 'negative', '~': 'invert' };

/** What to write in place of JavaScript's own operators. */
const SPELLINGS: Operators = { '===': '==', '!==': '!=', '=': '==', '&&': 'and', '||': 'or', '!': 'not', '?': 'where' };

/** Python's own limit on nested brackets, which also keeps the parser's recursion shallow. */
const MAX_DEPTH = 200;

/** Recursive descent over Python's grammar of expressions. Each rule returns the number of its node. */
class Parser {
  readonly nodes: Node[] = [];
  private readonly tokens: Token[];
  private next = 0;
  private depth = 0;
  /** The calls that give two results, by their node. */
  private readonly pairs = new Map<number, Token>();

  constructor(private readonly pieces: readonly string[]) {
    this.tokens = tokenize(pieces);
  }

  parse(): void {
    this.conditional();
    if (this.token.kind !== 'end') this.unexpected('an operator');
  }

  private get token(): Token {
    return this.tokens[this.next];
  }

  private fail(token: Token, problem: string): never {
    throw syntaxError(this.pieces, token, problem);
  }

  private unexpected(wanted: string): never {
    const { kind, text } = this.token;
    const found = kind === 'end' ? 'the end' : kind === 'value' ? 'a value' : `'${text}'`;
    const advice = Object.hasOwn(SPELLINGS, text) ? ` (write ${SPELLINGS[text]})` : '';
    this.fail(this.token, `expected ${wanted} but found ${found}${advice}`);
  }

  private accept(text: string): boolean {
    const isThere = this.token.text === text;
    if (isThere) this.next++;
    return isThere;
  }

  private expect(text: string): void {
    if (!this.accept(text)) this.unexpected(`'${text}'`);
  }

  /** Takes the next token if it is one of `operators`, and returns the name of its function. */
  private acceptOperator(operators: Operators): string | undefined {
    return Object.hasOwn(operators, this.token.text) ? operators[this.tokens[this.next++].text] : undefined;
  }

  private nested(rule: () => number): number {
    if (++this.depth > MAX_DEPTH) this.fail(this.token, `the expression is nested more than ${MAX_DEPTH} deep`);
    const node = rule();
    this.depth--;
    return node;
  }

  private add(node: Node): number {
    return this.nodes.push(node) - 1;
  }

  private call(name: string, ...operands: number[]): number {
    for (const operand of operands) {
      const pair = this.pairs.get(operand);
      if (pair) this.fail(pair, `${pair.text}() gives two results, so it must be the whole expression`);
    }
    return this.add({ kind: 'call', callee: callees().get(name) as Callee, operands });
  }

  private conditional(): number {
    const whenTrue = this.binary(LOGICAL, 0);
    if (!this.accept('if')) return whenTrue;
    const condition = this.binary(LOGICAL, 0);
    this.expect('else');
    const whenFalse = this.nested(() => this.conditional());
    return this.call('where', condition, whenTrue, whenFalse);
  }

  private binary(levels: readonly Operators[], level: number): number {
    if (level === levels.length) return levels === LOGICAL ? this.negation() : this.signed();
    let left = this.binary(levels, level + 1);
    for (let name: string | undefined; (name = this.acceptOperator(levels[level])); ) {
      left = this.call(name, left, this.binary(levels, level + 1));
    }
    return left;
  }

  private negation(): number {
    if (!this.accept('not')) return this.comparison();
    const operand = this.nested(() => this.negation());
    return this.call('logical_not', operand);
  }

  /** `a < b < c` is `a < b and b < c`, with `b` computed once. */
  private comparison(): number {
    let left = this.binary(ARITHMETIC, 0);
    let chain: number | undefined;
    for (let name: string | undefined; (name = this.acceptOperator(COMPARISONS)); ) {
      const right = this.binary(ARITHMETIC, 0);
      const link = this.call(name, left, right);
      chain = chain === undefined ? link : this.call('logical_and', chain, link);
      left = right;
    }
    return chain ?? left;
  }

  private signed(): number {
    const name = this.acceptOperator(SIGNS);
    if (!name) return this.power();
    // The least int64 can only be written as one literal.
    if (name === 'negative' && this.token.kind === 'number' && this.tokens[this.next + 1].text !== '**') {
      return this.number(true);
    }
    const operand = this.nested(() => this.signed());
    return this.call(name, operand);
  }

  /** `**` binds tighter than a sign on its left, and looser than one on its right. */
  private power(): number {
    const base = this.atom();
    if (!this.accept('**')) return base;
    const exponent = this.nested(() => this.signed());
    return this.call('**', base, exponent);
  }

  private number(isNegative: boolean): number {
    return this.add({ kind: 'literal', value: parseNumber(this.tokens[this.next++].text, isNegative) });
  }

  private atom(): number {
    const { kind } = this.token;
    if (kind === 'number') return this.number(false);
    if (kind === 'name') return this.named(this.tokens[this.next++]);
    if (kind === 'value') return this.add({ kind, index: Number(this.tokens[this.next++].text) });
    if (!this.accept('(')) this.unexpected('a value');
    const inner = this.nested(() => this.conditional());
    this.expect(')');
    return inner;
  }

  private named(token: Token): number {
    const name = token.text.replace('np.', '');
    if (CONSTANTS.has(name)) return this.add({ kind: 'literal', value: CONSTANTS.get(name) });
    const callee = callees().get(name);
    if (!callee && this.token.text === '(') this.fail(token, `unknown function '${name}'`);
    if (!callee) this.fail(token, `unknown name '${name}' (a variable is written \${${name}})`);
    this.expect('(');
    const operands: number[] = [];
    while (!this.accept(')')) {
      operands.push(this.nested(() => this.conditional()));
      if (this.token.text !== ')' && !this.accept(',')) this.unexpected("',' or ')'");
    }
    if (operands.length !== callee.nin) {
      this.fail(token, `${name}() takes ${callee.nin} argument${callee.nin > 1 ? 's' : ''}, not ${operands.length},`);
    }
    const node = this.call(name, ...operands);
    if (callee.nout === 2) this.pairs.set(node, token);
    return node;
  }
}

/** Parses the literal pieces of a template, or throws a `SyntaxError` that points at the fault. */
export function parse(pieces: readonly string[]): Expression {
  const parser = new Parser(pieces);
  parser.parse();
  return { nodes: parser.nodes };
}
