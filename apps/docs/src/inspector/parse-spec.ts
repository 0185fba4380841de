import JSON5 from 'json5';
import * as np from 'ndlight';

/** `(2,3)f4` is a type string, but `("f4", (2, 3))` is a literal. */
const LITERAL = /^[(\s]*[[{'"]/;
const STRING_OR_PYTHON = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|[()]|\b(?:True|False|None)\b/g;
const FROM_PYTHON: Record<string, string> = { '(': '[', ')': ']', True: 'true', False: 'false', None: 'null' };

/** The dtype that `text` spells: a bare type string, or a JavaScript or Python literal. Nothing is evaluated. */
export function parseSpec(text: string, align: boolean): np.DType {
  const spec = text.trim();
  if (!LITERAL.test(spec)) return np.dtype(spec, { align });
  return np.dtype(JSON5.parse(spec.replace(STRING_OR_PYTHON, (token) => FROM_PYTHON[token] ?? token)), { align });
}
