/**
 * A function's parameters, as in a Python signature. Names after `'='` are optional, names after `'*'` are optional
 * and keyword-only, and `'...name'` collects the remaining positional arguments into one array.
 */
export type ParameterNames = readonly string[];

/** Parameter names, parsed once for {@link bindArguments}. */
export interface Signature {
  readonly name: string;
  readonly names: readonly string[];
  readonly required: number;
  readonly positional: number;
  /** The position of the `...rest` parameter, or -1. */
  readonly rest: number;
}

/** Parameters that take a plain object as their value: a dtype spec, a record or a mapping. */
const TAKES_OBJECT =
  /^(dtype|dtype\d|\w+_dtype|type\d?|from_|to|arg\d|formats|object|obj|fill_value|value|namemapper|defaults|desired|pad_width|table)$/;

/** Whether `value` is an object literal, from this realm or another. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Parses the parameter list of the function called `name`. */
export function parseSignature(name: string, parameters: ParameterNames): Signature {
  const names: string[] = [];
  let required = Infinity;
  let positional = Infinity;
  let rest = -1;
  for (const parameter of parameters) {
    const collects = parameter.startsWith('...');
    if (collects) rest = names.length;
    if (collects || parameter === '=' || parameter === '*') required = Math.min(required, names.length);
    if (collects || parameter === '*') positional = Math.min(positional, names.length);
    if (parameter !== '=' && parameter !== '*') names.push(collects ? parameter.slice(3) : parameter);
  }
  const count = names.length;
  return { name, names, required: Math.min(required, count), positional: Math.min(positional, count), rest };
}

/** Whether a last plain object, which would be argument `position`, is that argument rather than the keywords. */
function isValue({ names, required, positional }: Signature, position: number, object: object): boolean {
  if (position >= positional || !TAKES_OBJECT.test(names[position])) return false;
  const keys = Object.keys(object);
  if (position < required) return !keys.includes(names[position]);
  if (keys.length === 0 || keys.every((key) => names.indexOf(key) >= position)) return false;
  // A dtype spec maps every key to a list; `{ ordr: 'F' }` is a misspelt keyword.
  return Array.isArray((object as { names?: unknown }).names) || Object.values(object).every(Array.isArray);
}

/** Puts positional arguments, and the keywords in a last plain object, in the order of the signature's parameters. */
export function bindArguments(signature: Signature, args: unknown[]): unknown[] {
  const { name, names, required, positional, rest } = signature;
  let bound = args;
  let keywords: Record<string, unknown> | undefined;
  const last = args[args.length - 1];
  if (isPlainObject(last) && !isValue(signature, args.length - 1, last)) {
    keywords = last;
    bound = args.slice(0, -1);
  }
  if (rest >= 0) {
    const collected = bound.slice(rest);
    bound = bound.slice(0, rest);
    bound[rest] = collected;
  } else if (bound.length > positional && bound.slice(positional).some((extra) => extra !== undefined)) {
    throw new TypeError(`${name}() takes at most ${positional} positional arguments but ${bound.length} were given`);
  }
  if (keywords) {
    for (const key of Object.keys(keywords)) {
      const position = names.indexOf(key);
      if (position < 0 || position === rest)
        throw new TypeError(`${name}() got an unexpected keyword argument '${key}'`);
      if (keywords[key] === undefined) continue;
      if (bound[position] !== undefined) throw new TypeError(`${name}() got multiple values for argument '${key}'`);
      bound[position] = keywords[key];
    }
  }
  for (let position = 0; position < required; position++) {
    if (bound[position] === undefined) throw new TypeError(`${name}() missing required argument '${names[position]}'`);
  }
  return bound;
}
