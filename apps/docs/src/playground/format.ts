const NODE_INSPECT = Symbol.for('nodejs.util.inspect.custom');
const MAX_ITEMS = 100;
const MAX_DEPTH = 4;

function listed(items: unknown[], length: number, describe: (item: unknown) => string): string {
  const more = length > items.length ? [`… ${length - items.length} more`] : [];
  return length ? ` ${[...items.map(describe), ...more].join(', ')} ` : '';
}

/** A value much as Node's `console.log` shows it. */
export function format(value: unknown, depth = 0): string {
  if (typeof value === 'string') return depth ? `'${value}'` : value;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return `[Function: ${value.name}]`;
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  if (NODE_INSPECT in value) return (value[NODE_INSPECT] as () => string)();
  if (value instanceof Date) return value.toJSON();
  if (value instanceof Error) return String(value);
  if (depth > MAX_DEPTH) return '…';
  const inner = (item: unknown): string => format(item, depth + 1);
  const className = value.constructor?.name ?? 'Object';
  const prefix = className === 'Array' || className === 'Object' ? '' : `${className} `;
  if (Symbol.iterator in value && ('length' in value || 'size' in value)) {
    const items = (
      Array.isArray(value) || ArrayBuffer.isView(value) ? value : [...(value as Set<unknown>)]
    ) as unknown[];
    return `${prefix}[${listed([...items.slice(0, MAX_ITEMS)], items.length, inner)}]`;
  }
  const keys = Object.keys(value);
  const member = (key: unknown): string => `${key}: ${inner(Reflect.get(value, key as string))}`;
  return `${prefix}{${listed(keys.slice(0, MAX_ITEMS), keys.length, member)}}`;
}
