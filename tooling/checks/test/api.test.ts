import { existsSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';
import { allExamples } from '../src/examples.js';
import { filesIn, LAYERS, ROOT, read } from '../src/repository.js';

// What only the compiler can tell, from one program because making it is slow.

const entryOf = (name, entry = 'index') => join(ROOT, `packages/${name}/src/${entry}.ts`);
const WITH_INTERNALS = LAYERS.filter((name) => existsSync(entryOf(name, 'internal')));
const examples = new Map(allExamples().map((example, i) => [join(ROOT, `tooling/checks/example-${i}.ts`), example]));
const typeTests = filesIn('packages', 'types.test.ts');
let program: ts.Program;

beforeAll(() => {
  const config = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile).config;
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  Object.assign(options, { types: ['node'], noUnusedLocals: false, declaration: false });
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => examples.get(join(path))?.code ?? ts.sys.readFile(path);
  const roots = [
    ...LAYERS.map((name) => entryOf(name)),
    ...WITH_INTERNALS.map((name) => entryOf(name, 'internal')),
    ...examples.keys(),
    ...typeTests.map((path) => join(ROOT, path)),
  ];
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

const packageExports = (name, entry = 'index') =>
  exportsOf(program.getTypeChecker().getSymbolAtLocation(program.getSourceFile(entryOf(name, entry))));

const linesOf = (name, entry) =>
  packageExports(name, entry).map(({ path, symbol }) => (symbol.flags & ts.SymbolFlags.Value ? path : `type ${path}`));

const expectListed = (lines, file) => expect(`${lines.sort().join('\n')}\n`).toMatchFileSnapshot(join(ROOT, file));

/** What a package's `/internal` entry adds to its public one. */
function internalsOf(name) {
  const shown = new Set(linesOf(name, 'index'));
  return linesOf(name, 'internal').filter((line) => !shown.has(line));
}

test.for(LAYERS)('%s exports what its snapshot lists', (name) =>
  expectListed(linesOf(name, 'index'), `packages/${name}/exports.txt`),
);

test.for(WITH_INTERNALS)('%s/internal exports what its snapshot lists', (name) =>
  expectListed(internalsOf(name), `packages/${name}/exports.internal.txt`),
);

test.for(WITH_INTERNALS)('%s/internal exports no value that only its own package uses', (name) => {
  const others = [...filesIn('packages', '.ts'), ...filesIn('tooling', '.ts')].filter(
    (path) => !path.startsWith(`packages/${name}/`),
  );
  const imports = new RegExp(`\\{([^{}]*)\\} from '@ndlight/${name}/internal'`, 'g');
  const used = new Set(
    others.flatMap((path) => [...read(path).matchAll(imports)].flatMap(([, names]) => names.match(/\w+/g))),
  );
  expect(internalsOf(name).filter((line) => !line.startsWith('type ') && !used.has(line))).toEqual([]);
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
