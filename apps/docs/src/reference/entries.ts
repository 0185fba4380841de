import { fileURLToPath } from 'node:url';
import {
  Application,
  type ContainerReflection,
  Converter,
  type DeclarationReflection,
  type Reflection,
  ReflectionKind,
} from 'typedoc';
import { Signatures } from './signature.js';

/** The root of the repository. */
export const ROOT: string = fileURLToPath(new URL('../../../../', import.meta.url));

/** One export of `ndlight`. */
export interface Entry {
  /** The name with its namespaces, such as `linalg.solve`. */
  path: string;
  /** The folder of the package that declares it. */
  owner: string;
  item: DeclarationReflection;
}

/** The exports, and the declaration of each of them and of their members. */
export interface Api {
  entries: Entry[];
  signatures: Map<Reflection, string>;
}

function entriesIn(container: ContainerReflection, prefix: string): Entry[] {
  return (container.children ?? []).flatMap((item) => {
    const path = prefix + item.name;
    if (item.kindOf(ReflectionKind.Namespace)) return entriesIn(item, `${path}.`);
    const original = item.isReference() ? (item.getTargetReflectionDeep() as DeclarationReflection) : item;
    const files = (original.sources ?? []).map(({ fullFileName }) => fullFileName.slice(ROOT.length).split('/')[1]);
    // The meta-package only adds methods to what another package declares.
    return [{ path, owner: files.find((name) => name !== 'ndlight') ?? 'ndlight', item }];
  });
}

/** Every export of the meta-package, as TypeDoc reads it from the sources. */
export async function readApi(): Promise<Api> {
  const typedoc = await Application.bootstrap({
    entryPoints: [`${ROOT}packages/ndlight/src/index.ts`],
    tsconfig: `${ROOT}tsconfig.json`,
    skipErrorChecking: true,
    excludeInternal: true,
    excludeProtected: true,
    disableGit: true,
    sourceLinkTemplate: '{path}',
    sort: ['alphabetical'],
    readme: 'none',
    logLevel: 'Error',
  });
  const signatures = new Map<Reflection, string>();
  typedoc.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, item) => {
    const isConstructor = item.kindOf(ReflectionKind.Constructor);
    const owner = (isConstructor && item.parent) || item;
    const symbol = context.getSymbolFromReflection(owner);
    if (!symbol?.declarations || item.kindOf([ReflectionKind.Namespace, ReflectionKind.Reference])) return;
    const speller = new Signatures(context.checker);
    signatures.set(item, isConstructor ? speller.ofConstructor(owner.name, symbol) : speller.of(item.name, symbol));
  });
  const project = await typedoc.convert();
  if (!project) throw new Error('TypeDoc could not read the sources');
  return { entries: entriesIn(project, ''), signatures };
}
