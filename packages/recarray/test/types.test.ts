import { frombuffer, type NDArray, recarray, zeros } from '@ndlight/buffer';
import { expectTypeOf, test } from 'vitest';
import { rec, recfunctions } from '../src/index.js';

const table = zeros(2, [
  ['id', 'i4'],
  ['power', '>f4'],
  ['at', [['x', 'f8']]],
]);

test('the fields of a dtype are typed properties', () => {
  const log = frombuffer(new Uint8Array(12), [
    ['time', '>M8[ms]'],
    ['volts', '>f4'],
  ]).view(recarray);
  expectTypeOf(log.volts).toEqualTypeOf<NDArray<'float32'>>();
  expectTypeOf(log).not.toHaveProperty('vots');
  expectTypeOf(rec.array(table).at.x).toEqualTypeOf<NDArray<'float64'>>();
  expectTypeOf(rec.array(table).power).toExtend<NDArray<'float32'>>();
  expectTypeOf(rec.array([[1]], [['n', 'u1']]).n).toEqualTypeOf<NDArray<'uint8'>>();
  expectTypeOf(rec.fromstring(new Uint8Array(3), { dtype: 'u1, >u2' }).f1).toEqualTypeOf<NDArray<'uint16'>>();
});

test('formats and names give the fields', () => {
  const bytes = new Uint8Array(3);
  expectTypeOf(rec.fromstring(bytes, { formats: 'u1, >u2', names: 'id, level' }).level).toEqualTypeOf<
    NDArray<'uint16'>
  >();
  expectTypeOf(rec.array([[1, 2]], { formats: ['u1', 'f4'], names: ['id'] }).f1).toEqualTypeOf<NDArray<'float32'>>();
});

test('columns, rows and objects give the fields', () => {
  expectTypeOf(rec.fromarrays([new Int16Array(1), ['a']], { names: 'n, tag' }).tag).toEqualTypeOf<NDArray<'str'>>();
  expectTypeOf(rec.fromrecords([[1n, true]], { names: ['id', 'ok'] }).id).toEqualTypeOf<NDArray<'int64'>>();
  const towns = rec.fromobjects([
    { name: 'Oslo', rain: 0.5, at: { x: 1 } },
    { name: 'Lima', at: { x: 2 } },
  ]);
  expectTypeOf(towns.rain).toEqualTypeOf<NDArray<'float64'>>();
  expectTypeOf(towns.name).toEqualTypeOf<NDArray<'str'>>();
  expectTypeOf(towns.at.x).toEqualTypeOf<NDArray<'float64'>>();
});

test('what is known only at run time widens', () => {
  const rows: number[][] = [[1]];
  expectTypeOf(rec.fromrecords(rows, { names: 'n' }).n).toExtend<NDArray>();
  expectTypeOf(rec.fromrecords(rows, { names: String('n') })).not.toHaveProperty('n');
  expectTypeOf(rec.fromrecords(rows)).not.toBeAny();
});

test('recfunctions carry the fields through', () => {
  const other = zeros(2, [
    ['id', 'i8'],
    ['power', 'u1'],
  ]);
  expectTypeOf(recfunctions.rec_drop_fields(table, ['id', 'power'])).not.toHaveProperty('id');
  expectTypeOf(recfunctions.rec_append_fields(table, 'ok', [true, false]).ok).toEqualTypeOf<NDArray<'bool'>>();
  expectTypeOf(recfunctions.rec_append_fields(table, ['a', 'b'], [[1], [1n]]).b).toEqualTypeOf<NDArray<'int64'>>();
  expectTypeOf(recfunctions.rename_fields(table, { x: 'y' }).view(recarray).at.y).toEqualTypeOf<NDArray<'float64'>>();
  expectTypeOf(recfunctions.require_fields(table, [['id', 'f4']])).toEqualTypeOf<NDArray<{ id: 'float32' }>>();
  const joined = recfunctions.rec_join('id', table, other);
  expectTypeOf(joined.id).toEqualTypeOf<NDArray<'int64'>>();
  expectTypeOf(joined.power2).toEqualTypeOf<NDArray<'uint8'>>();
});
