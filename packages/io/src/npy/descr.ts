import { type DType, type DTypeLike, toDType, ValueError } from '@ndlight/dtype/internal';
import { type Literal, literalText, Tuple } from './literal.js';

/** A description and, for a sub-array, its shape. */
function describeWithShape(dtype: DType): Literal[] {
  if (!dtype.subdtype) return [describe(dtype)];
  const [base, shape] = dtype.subdtype;
  return [describe(base), new Tuple([...shape])];
}

/** A dtype as a header's `descr` gives it: a type string, or a list of fields with nameless ones for padding. */
export function describe(dtype: DType): Literal {
  if (dtype.subdtype) return new Tuple(describeWithShape(dtype));
  if (!dtype.fieldList) return dtype.str;
  const entries: Literal[] = [];
  let end = 0;
  const padTo = (offset: number) => offset > end && entries.push(new Tuple(['', `|V${offset - end}`]));
  for (const { name, dtype: type, offset, title } of dtype.fieldList) {
    if (offset < end) {
      throw new ValueError(`.npy cannot hold overlapping or out-of-order fields such as '${name}': use repack_fields`);
    }
    padTo(offset);
    entries.push(new Tuple([title == null ? name : new Tuple([title as Literal, name]), ...describeWithShape(type)]));
    end = offset + type.itemsize;
  }
  padTo(dtype.itemsize);
  return entries;
}

function refuse(part: Literal): never {
  throw new ValueError(`${literalText(part).slice(0, 100)} describes neither a dtype nor a field`);
}

function withShape([base, shape, ...extra]: Literal[]): DType {
  if (extra.length > 0) refuse(extra);
  const dtype = fromDescription(base ?? null);
  return shape === undefined ? dtype : toDType([dtype, shape instanceof Tuple ? shape.items : shape] as DTypeLike);
}

function fromFields(entries: Literal[]): DType {
  const spec = { names: [] as string[], formats: [] as DType[], offsets: [] as number[], titles: [] as Literal[] };
  let itemsize = 0;
  for (const entry of entries) {
    const [label, ...type] = entry instanceof Tuple ? entry.items : Array.isArray(entry) ? entry : refuse(entry);
    const [title, name] = label instanceof Tuple ? label.items : [null, label];
    if (typeof name !== 'string') refuse(entry);
    const dtype = withShape(type);
    const isPadding = name === '' && dtype.kind === 'V' && !dtype.fieldList;
    if (!isPadding) {
      spec.names.push(name);
      spec.formats.push(dtype);
      spec.offsets.push(itemsize);
      spec.titles.push(title);
    }
    itemsize += dtype.itemsize;
  }
  return toDType({ ...spec, itemsize } as DTypeLike);
}

/** The dtype that a header's `descr` stands for. */
export function fromDescription(descr: Literal): DType {
  if (typeof descr === 'string') return toDType(descr);
  if (descr instanceof Tuple) return withShape(descr.items);
  return Array.isArray(descr) ? fromFields(descr) : refuse(descr);
}
