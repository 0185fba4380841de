import ts from 'typescript';
import { filesIn, LAYERS, read } from './repository.js';

/** A fenced `ts` block in TSDoc, a README or the manual. */
export interface Example {
  /** `path:line` */
  place: string;
  code: string;
}

function examplesIn(path: string): Example[] {
  const text = path.endsWith('.ts') ? read(path).replace(/^ *\* ?/gm, '') : read(path);
  return [...text.matchAll(/^ *```ts\n([\s\S]*?)^ *```$/gm)].map(({ 1: code, index }) => ({
    place: `${path}:${text.slice(0, index).split('\n').length}`,
    code: /^import \* as np /m.test(code) ? code : `import * as np from 'ndlight';${code}`,
  }));
}

export function allExamples(): Example[] {
  const manual = filesIn('apps/docs', '.md').filter((path) => !path.startsWith('apps/docs/pages/reference/'));
  const packages = LAYERS.flatMap((name) => [
    ...filesIn(`packages/${name}/src`, '.ts'),
    ...filesIn(`packages/${name}`, 'README.md'),
  ]);
  return ['README.md', 'CONTRIBUTING.md', ...manual, ...packages].flatMap(examplesIn);
}

/** A comment after a statement, on its line or the next: `// => text` or `// throws Name`. */
const CLAIM = /^\s*\/\/ (=>|throws) (.*(?:\n *\/\/ {2,}.*)*)/;

/** The example as a CommonJS body, in which each claim is a call of `shows(value, text)` or `throws(run, name)`. */
export function instrument(code: string): string {
  const file = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest);
  const edits: [start: number, end: number, text: string][] = [];
  const visit = (node: ts.Node): undefined => {
    const claim = ts.isExpressionStatement(node) && CLAIM.exec(code.slice(node.end));
    if (!claim) return node.forEachChild(visit);
    const [expression, text] = [node.expression.getText(file), JSON.stringify(claim[2].replace(/\n *\/\//g, ''))];
    const wait = expression.includes('await ') ? 'await ' : '';
    const call =
      claim[1] === '=>'
        ? `shows(${expression}, ${text});`
        : `${wait}throws(${wait && 'async '}() => ${expression}, ${text});`;
    edits.unshift([node.getStart(file), node.end, call]);
  };
  visit(file);
  const claims = code.match(/\/\/ (=>|throws) /g)?.length ?? 0;
  if (claims !== edits.length) throw new Error('a claim follows something that is not an expression statement');
  const checked = edits.reduce((text, [start, end, call]) => text.slice(0, start) + call + text.slice(end), code);
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  return ts.transpileModule(checked, { compilerOptions }).outputText;
}
