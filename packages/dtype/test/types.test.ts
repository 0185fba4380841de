import { expect, expectTypeOf, test } from 'vitest';
import {
  type DType,
  dtype,
  finfo,
  float32,
  iinfo,
  int32,
  type Promote,
  promote_types,
  type TagOf,
  type TypeTag,
} from '../src/index.js';

const CODES = '?bBhHiIlLefdgFDG';

type Letters<Text> = Text extends `${infer First}${infer Rest}` ? First | Letters<Rest> : never;
type Code = Letters<typeof CODES>;
type CodeOf<Tag> = { [C in Code]: [Tag] extends [TagOf<C>] ? C : never }[Code];
type Row<A, Others> = Others extends `${infer B}${infer Rest}`
  ? CodeOf<Promote<TagOf<A>, TagOf<B>>> extends infer Result extends string
    ? `${Result}${Row<A, Rest>}`
    : never
  : '';

// The compiler holds this table against `Promote`, and the test below holds it against `promote_types`.
const PROMOTIONS: { [A in Code]: Row<A, typeof CODES> } = {
  '?': '?bBhHiIlLefdgFDG',
  b: 'bbhhiilldefdgFDG',
  B: 'BhBhHiIlLefdgFDG',
  h: 'hhhhiilldffdgFDG',
  H: 'HiHiHiIlLffdgFDG',
  i: 'iiiiiillddddgDDG',
  I: 'IlIlIlIlLdddgDDG',
  l: 'llllllllddddgDDG',
  L: 'LdLdLdLdLdddgDDG',
  e: 'eeeffddddefdgFDG',
  f: 'fffffddddffdgFDG',
  d: 'ddddddddddddgDDG',
  g: 'gggggggggggggGGG',
  F: 'FFFFFDDDDFFDGFDG',
  D: 'DDDDDDDDDDDDGDDG',
  G: 'GGGGGGGGGGGGGGGG',
};

test('the static and the run-time promotion agree', () => {
  for (const [a, row] of Object.entries(PROMOTIONS)) {
    expect([...CODES].map((b) => promote_types(a, b).char).join('')).toBe(row);
  }
  expectTypeOf<Promote<'str', 'int8'>>().toEqualTypeOf<'str'>();
  expectTypeOf<Promote<TypeTag, 'int8'>>().toEqualTypeOf<TypeTag>();
});

test('a literal spec gives its tag', () => {
  expectTypeOf(dtype('>i2')).toEqualTypeOf<DType<'int16'>>();
  expectTypeOf(dtype(float32)).toEqualTypeOf<DType<'float32'>>();
  expectTypeOf(dtype(dtype('M8[ms]'))).toEqualTypeOf<DType<'datetime64'>>();
  expectTypeOf(dtype('(2,3)U4')).toEqualTypeOf<DType<'str'>>();
  expectTypeOf(dtype(['S', 10])).toEqualTypeOf<DType<'bytes'>>();
  expectTypeOf(dtype([int32, { low: ['i2', 0], high: ['i2', 2] }])).toEqualTypeOf<DType<'int32'>>();
});

test('each form of structure gives the tags of its fields', () => {
  type Pair = DType<{ a: 'uint8'; b: 'float32' }>;
  expectTypeOf(
    dtype([
      ['a', 'u1'],
      [['title', 'b'], '>f4', [3]],
    ]),
  ).toEqualTypeOf<Pair>();
  expectTypeOf(dtype({ names: ['a', 'b'], formats: ['u1', float32] })).toEqualTypeOf<Pair>();
  expectTypeOf(dtype({ a: ['u1', 0], b: ['f4', 4] })).toEqualTypeOf<Pair>();
  expectTypeOf(dtype('i4, (2,3)f8')).toEqualTypeOf<DType<{ f0: 'int32'; f1: 'float64' }>>();
  expectTypeOf(dtype([['at', [['x', 'f2']]]])).toEqualTypeOf<DType<{ at: { x: 'float16' } }>>();
});

test('a spec known only at run time widens', () => {
  expectTypeOf<TagOf<string>>().toEqualTypeOf<TypeTag>();
  expectTypeOf<TagOf<string[][]>>().toEqualTypeOf<TypeTag>();
  expectTypeOf<TagOf<{ names: string[]; formats: string[] }>>().toEqualTypeOf<TypeTag>();
});

test('limits have the type of their dtype', () => {
  expectTypeOf(iinfo('i8').max).toEqualTypeOf<bigint>();
  expectTypeOf(iinfo(int32).max).toEqualTypeOf<number>();
  expectTypeOf(finfo('f4').eps).toEqualTypeOf<number>();
});
