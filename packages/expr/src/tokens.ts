/** How an interpolated value shows in the text of an error, where it is as wide as `${a}`. */
const PLACEHOLDER = `\${…}`;

const DIGITS = String.raw`\d(?:_?\d)*`;
const PATTERNS = [
  String.raw`\s+`,
  String.raw`(?<number>0[xX](?:_?[\da-fA-F])+|0[oO](?:_?[0-7])+|0[bB](?:_?[01])+|(?:${DIGITS}(?:\.(?:${DIGITS})?)?|\.${DIGITS})(?:[eE][+-]?${DIGITS})?[jJ]?)`,
  String.raw`(?<name>(?:np\.)?[A-Za-z_]\w*)`,
  String.raw`(?<symbol>===|!==|&&|\|\||\*\*|//|<<|>>|[<>=!]=|[^])`,
];

/** One word of an expression. Of a `value`, the text is its number among the interpolated ones. */
export interface Token {
  readonly kind: 'number' | 'name' | 'symbol' | 'value' | 'end';
  readonly text: string;
  /** Where it starts in the text that errors show. */
  readonly position: number;
}

/** Splits the literal pieces of a template. The values between them are never looked at. */
export function tokenize(pieces: readonly string[]): Token[] {
  const pattern = new RegExp(PATTERNS.join('|'), 'gu');
  const tokens: Token[] = [];
  let start = 0;
  for (const [index, piece] of pieces.entries()) {
    for (const match of piece.matchAll(pattern)) {
      const kind = (['number', 'name', 'symbol'] as const).find((each) => match.groups?.[each]);
      if (kind) tokens.push({ kind, text: match[0], position: start + match.index });
    }
    start += piece.length;
    tokens.push({ kind: index < pieces.length - 1 ? 'value' : 'end', text: String(index), position: start });
    start += PLACEHOLDER.length;
  }
  return tokens;
}

/** A `SyntaxError` that shows the line of `token` with a caret under it, and has its `line` and `column`, from 1. */
export function syntaxError(pieces: readonly string[], token: Token, problem: string): SyntaxError {
  const text = pieces.join(PLACEHOLDER);
  const lines = text.split('\n');
  const before = text.slice(0, token.position).split('\n');
  const line = before.length;
  const indent = before[line - 1].replace(/[^\t]/g, ' ');
  const column = indent.length + 1;
  const place = lines.length > 1 ? `line ${line}, column ${column}` : `column ${column}`;
  const error = new SyntaxError(`${problem} at ${place}\n  ${lines[line - 1]}\n  ${indent}^`);
  return Object.assign(error, { line, column });
}
