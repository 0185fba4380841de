import { readFile } from 'node:fs/promises';
import type { Options } from 'tsup';
import ts from 'typescript';

type Plugin = NonNullable<Options['esbuildPlugins']>[number];

function annotate(path: string, text: string): string {
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest);
  const starts = new Set<number>();
  const visit = (node: ts.Node): void => {
    if (ts.isFunctionLike(node)) return;
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) starts.add(node.getStart(file));
    node.forEachChild(visit);
  };
  file.statements.filter(ts.isVariableStatement).forEach(visit);
  return [...starts]
    .sort((a, b) => b - a)
    .reduce((result, at) => `${result.slice(0, at)}/* @__PURE__ */ ${result.slice(at)}`, text);
}

/**
 * Marks the calls that initialise top-level constants as pure, so that a user's bundler drops the
 * functions they do not import although each package is built into one file.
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
