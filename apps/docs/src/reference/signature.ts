import { TypeScript as ts } from 'typedoc';

/** Calls longer than this get a line for each parameter. */
const LINE = 76;
const KEYWORDS_ONLY = '/* by keyword only: */';

function call(name: string, parameters: string[], result: string): string {
  const tail = result && `: ${result}`;
  const oneLine = `${name}(${parameters.join(', ').replace('*/,', '*/')})${tail}`;
  if (oneLine.length <= LINE || !parameters.length) return oneLine;
  return `${name}(\n${parameters.map((text) => `  ${text}${text === KEYWORDS_ONLY ? '' : ','}\n`).join('')})${tail}`;
}

/** A node as it was written, on one line and without comments. */
const written = (node: ts.Node): string =>
  node
    .getText()
    .replace(/\/\*[\s\S]*?\*\//g, '')
    .replace(/\s+/g, ' ')
    .replace(/([[(<]) |,? ([\])])|^\| /g, '$1$2');

/** Spells declarations for the reference, with the compiler's help. */
export class Signatures {
  constructor(private readonly checker: ts.TypeChecker) {}

  /** How `symbol` is declared, under the name that users write. */
  of(name: string, symbol: ts.Symbol): string {
    const declarations = symbol.declarations ?? [];
    const [first] = declarations;
    if (ts.isClassDeclaration(first) || ts.isInterfaceDeclaration(first)) {
      const parents = (first.heritageClauses ?? []).map((clause) => ` ${written(clause)}`).join('');
      return `${ts.isClassDeclaration(first) ? 'class' : 'interface'} ${name}${generics(first)}${parents}`;
    }
    if (ts.isTypeAliasDeclaration(first)) return `type ${name}${generics(first)} = ${written(first.type)}`;
    const type = this.checker.getTypeOfSymbol(symbol);
    const defined = this.definedCall(name, type) ?? this.behindAnnotation(name, first);
    if (defined) return defined;
    const annotation = (first as ts.PropertySignature).type;
    const isMember = ts.isPropertySignature(first) || ts.isPropertyDeclaration(first);
    const overloads = type.getProperties().length || (isMember && annotation) ? [] : type.getCallSignatures();
    if (overloads.length) return this.overloads(name, overloads);
    const optional = symbol.flags & ts.SymbolFlags.Optional ? '?' : '';
    return `${name}${optional}: ${annotation ? written(annotation) : this.spell(type)}`;
  }

  /** The ways to call the constructor of the class `symbol`. */
  ofConstructor(name: string, symbol: ts.Symbol): string {
    return this.overloads(`new ${name}`, this.checker.getTypeOfSymbol(symbol).getConstructSignatures());
  }

  private spell(type: ts.Type): string {
    const flags = ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope | ts.TypeFormatFlags.NoTruncation;
    const text = this.checker.typeToString(
      type,
      undefined,
      flags | ts.TypeFormatFlags.UseSingleQuotesForStringLiteralType,
    );
    return text.replace(/<TypeTag>| \| undefined/g, '');
  }

  private overloads(name: string, signatures: readonly ts.Signature[]): string {
    const describe = ({ declaration }: ts.Signature): string => {
      if (!declaration || ts.isJSDocSignature(declaration)) return `${name}()`;
      const result = declaration.type ? written(declaration.type) : '';
      return call(name + generics(declaration), declaration.parameters.map(written), result);
    };
    return signatures.map(describe).join('\n');
  }

  private itemsOf(tuple: ts.Type): ts.Type[] {
    return this.checker.isTupleType(tuple) ? [...this.checker.getTypeArguments(tuple as ts.TypeReference)] : [];
  }

  /** A function made by `define`, whose type holds NumPy's parameter names, their types, and the result. */
  private definedCall(name: string, type: ts.Type, skipped = 0): string | undefined {
    const carrier = type.getProperty('$signature');
    const parts = carrier && this.itemsOf(this.checker.getTypeOfSymbol(carrier).getNonNullableType());
    return parts && this.numpyCall(name, parts, skipped);
  }

  private numpyCall(name: string, [names, parameterTypes, result]: ts.Type[], skipped: number): string | undefined {
    const words = this.itemsOf(names).flatMap((word) => (word.isStringLiteral() ? word.value : []));
    if (!words.length) return undefined;
    const types = this.itemsOf(parameterTypes);
    let mark = '';
    const parameters = words.flatMap((word) => {
      const isRest = word.startsWith('...');
      if (isRest || word === '=' || word === '*') mark = '?';
      if (word === '=' || word === '*') return word === '*' ? KEYWORDS_ONLY : [];
      const given = types.shift();
      return `${word}${isRest ? '' : mark}${given ? `: ${this.spell(given)}` : ''}`;
    });
    return call(name, parameters.slice(skipped), this.spell(result));
  }

  /** The `define` behind `name: MethodOf<typeof f>` or `define(…) as Overloads`, which is the easier to read. */
  private behindAnnotation(name: string, declaration: ts.Declaration): string | undefined {
    const { type, initializer } = declaration as ts.VariableDeclaration;
    if (type && ts.isTypeReferenceNode(type) && type.typeArguments) {
      const [first, ...others] = type.typeArguments.map((node) => this.checker.getTypeFromTypeNode(node));
      if (type.typeName.getText() === 'MethodOf') return this.definedCall(name, first, 1);
      if (type.typeName.getText() === 'Method') return this.numpyCall(name, [first, ...others], 0);
    }
    let inner = initializer;
    while (inner && ts.isAsExpression(inner)) inner = inner.expression;
    return inner && this.definedCall(name, this.checker.getTypeAtLocation(inner));
  }
}

function generics({ typeParameters }: { typeParameters?: readonly ts.TypeParameterDeclaration[] }): string {
  return typeParameters ? `<${typeParameters.map(written).join(', ')}>` : '';
}
