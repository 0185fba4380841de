import { join } from 'node:path';
import ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';
import { allExamples } from '../src/examples.js';
import { filesIn, LAYERS, ROOT } from '../src/repository.js';

// What only the compiler can tell, from one program because making it is slow.

const entryOf = (name) => join(ROOT, `packages/${name}/src/index.ts`);
const examples = new Map(allExamples().map((example, i) => [join(ROOT, `tooling/checks/example-${i}.ts`), example]));
const typeTests = filesIn('packages', 'types.test.ts');
let program: ts.Program;

beforeAll(() => {
  const config = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile).config;
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  Object.assign(options, { types: ['node'], noUnusedLocals: false, declaration: false });
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => examples.get(join(path))?.code ?? ts.sys.readFile(path);
  const roots = [...LAYERS.map(entryOf), ...examples.keys(), ...typeTests.map((path) => join(ROOT, path))];
  program = ts.createProgram(roots, options, host);
}, 300_000);

function errorsIn(path, label) {
  const file = program.getSourceFile(path);
  return program.getSemanticDiagnostics(file).flatMap(({ start, messageText }) => {
    const { line } = file.getLineAndCharacterOfPosition(start);
    // An example may show a call that is wrong.
    if (file.text.split('\n')[line].includes('// throws')) return [];
    return `${label}+${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, ' ').slice(0, 300)}`;
  });
}

/** Each export of a module and of its namespaces: its path, and the symbol that it finally names. */
function exportsOf(module, prefix = '') {
  const checker = program.getTypeChecker();
  return checker.getExportsOfModule(module).flatMap((alias) => {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    const path = prefix + alias.name;
    return symbol.flags & ts.SymbolFlags.ValueModule ? exportsOf(symbol, `${path}.`) : { path, symbol };
  });
}

const packageExports = (name) =>
  exportsOf(program.getTypeChecker().getSymbolAtLocation(program.getSourceFile(entryOf(name))));

test.for(LAYERS)('%s exports what its snapshot lists', async (name) => {
  const lines = packageExports(name).map(({ path, symbol }) =>
    symbol.flags & ts.SymbolFlags.Value ? path : `type ${path}`,
  );
  await expect(`${lines.sort().join('\n')}\n`).toMatchFileSnapshot(join(ROOT, `packages/${name}/exports.txt`));
});

test.for(LAYERS)('every export of %s has TSDoc and a type other than any', (name) => {
  const checker = program.getTypeChecker();
  const lacking = packageExports(name).filter(
    ({ symbol }) =>
      symbol.getDocumentationComment(checker).length === 0 ||
      (symbol.flags & ts.SymbolFlags.Value && checker.getTypeOfSymbol(symbol).flags & ts.TypeFlags.Any),
  );
  expect(lacking.map(({ path }) => path)).toEqual([]);
});

test('the expectTypeOf tests hold', { timeout: 300_000 }, () => {
  expect(typeTests.flatMap((path) => errorsIn(join(ROOT, path), path))).toEqual([]);
});

test('the examples compile', { timeout: 300_000 }, () => {
  expect([...examples].flatMap(([path, { place }]) => errorsIn(path, place))).toEqual([]);
});
