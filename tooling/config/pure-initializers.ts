import { readFile } from 'node:fs/promises';
import type { Options } from 'tsup';
import ts from 'typescript';

type Plugin = NonNullable<Options['esbuildPlugins']>[number];

const PURE = '/* @__PURE__ */ ';

/** Whether a bundler must assume that evaluating `node` runs a getter, an iterator or a conversion. */
function looksImpure(node: ts.Node): boolean {
  if (ts.isFunctionLike(node) || ts.isTypeNode(node)) return false;
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return node.arguments?.some(looksImpure) ?? false;
  const reads = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
  const spreads = ts.isSpreadElement(node) || ts.isSpreadAssignment(node);
  const converts = ts.isBinaryExpression(node) || ts.isTemplateExpression(node) || ts.isComputedPropertyName(node);
  const negates = ts.isPrefixUnaryExpression(node) && !ts.isLiteralExpression(node.operand);
  return reads || spreads || converts || negates || (node.forEachChild(looksImpure) ?? false);
}

function annotate(path: string, text: string): string {
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest);
  const insertions = new Map<number, string>();
  const markCalls = (node: ts.Node): void => {
    if (ts.isFunctionLike(node)) return;
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) insertions.set(node.getStart(file), PURE);
    node.forEachChild(markCalls);
  };
  const declarations = file.statements.filter(ts.isVariableStatement).flatMap((s) => s.declarationList.declarations);
  for (const { initializer } of declarations) {
    if (!initializer) continue;
    if (looksImpure(initializer))
      insertions.set(initializer.getStart(file), `${PURE}(() => (`).set(initializer.end, '))()');
    else markCalls(initializer);
  }
  return [...insertions]
    .sort(([a], [b]) => b - a)
    .reduce((result, [at, added]) => result.slice(0, at) + added + result.slice(at), text);
}

/**
 * Marks the initialisers of top-level constants as pure, so that a user's bundler drops the functions they do not
 * import although each package is built into one file.
 */
export const pureInitializers: Plugin = {
  name: 'pure-initializers',
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, async ({ path }) => ({
      contents: annotate(path, await readFile(path, 'utf8')),
      loader: 'ts',
    }));
  },
};
