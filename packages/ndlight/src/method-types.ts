import type { ArrayInput, Defined, Elementwise, Int, MethodOf, Order, Typed } from '@ndlight/buffer/internal';
import type { byteswap } from '@ndlight/byteorder';
import type { Casting, DTypeLike, TypeTag } from '@ndlight/dtype';
import type { choose, flatiter, Indexed, IndexItem, nonzero, take } from '@ndlight/indexing';
import type { tofile } from '@ndlight/io';
import type { dot, matmul } from '@ndlight/products';
import type { diagonal, repeat } from '@ndlight/shape';
import type { argpartition, argsort, partitionInPlace, searchsorted, sortInPlace } from '@ndlight/sort/internal';
import type * as ufunc from '@ndlight/ufunc';
import type { BinaryMethod, UnaryMethod } from '@ndlight/ufunc/internal';

type Method<N extends readonly string[], P extends unknown[], R> = MethodOf<
  Defined<['self', ...N], [unknown, ...P], R>
>;
type Bound = ArrayInput | null;

declare module '@ndlight/buffer' {
  interface NDArray<out D extends TypeTag = TypeTag> {
    /** NumPy's `a[index]`: a view, a copy for integer and boolean arrays, or an element. */
    get<A extends NDArray, const I extends readonly IndexItem[]>(this: A, ...index: I): Indexed<A, I>;
    /** NumPy's `a[index] = value`. The value is the last argument. */
    set(...indexThenValue: [...index: IndexItem[], value: unknown]): undefined;
    /** The elements in C order, to iterate over or to index. Assigning fills the array with the values in turn. */
    get flat(): flatiter<D>;
    set flat(values: unknown);

    /** Whether all elements are true. */
    all: MethodOf<typeof ufunc.all>;
    /** Whether any element is true. */
    any: MethodOf<typeof ufunc.any>;
    /** The position of the first greatest element. */
    argmax: MethodOf<typeof ufunc.argmax>;
    /** The position of the first least element. */
    argmin: MethodOf<typeof ufunc.argmin>;
    /** The positions that would partition the array. */
    argpartition: MethodOf<typeof argpartition>;
    /** The positions that would sort the array. */
    argsort: MethodOf<typeof argsort>;
    /** Reverses the bytes of each element, in a copy or in place. */
    byteswap: MethodOf<typeof byteswap>;
    /** For each element, the element at the same place in the choice that it names. */
    choose: MethodOf<typeof choose>;
    /** The elements limited to an interval. */
    clip: Method<
      ['=', 'min', 'max', 'out', '*', 'where', 'casting', 'order', 'dtype'],
      [Bound, Bound, NDArray | null, ArrayInput, Casting, Order, DTypeLike],
      Elementwise<'promote'>
    >;
    /** The slices along an axis where a condition holds. */
    compress: Method<['condition', '=', 'axis', 'out'], [ArrayInput, Int | null, NDArray | null], Typed<'same'>>;
    /** The complex conjugates. */
    conj: Method<['=', 'out'], [NDArray | null], Typed<'same'>>;
    /** The complex conjugates. */
    conjugate: Method<['=', 'out'], [NDArray | null], Typed<'same'>>;
    /** The running product. */
    cumprod: MethodOf<typeof ufunc.cumprod>;
    /** The running sum. */
    cumsum: MethodOf<typeof ufunc.cumsum>;
    /** A read-only view of a diagonal. */
    diagonal: MethodOf<typeof diagonal>;
    /** The sum of products over the last axis of this array and the second to last of `b`. */
    dot: MethodOf<typeof dot>;
    /** The greatest element. */
    max: MethodOf<typeof ufunc.max>;
    /** The arithmetic mean. */
    mean: MethodOf<typeof ufunc.mean>;
    /** The least element. */
    min: MethodOf<typeof ufunc.min>;
    /** The positions of the elements that are not zero, as one array for each axis. */
    nonzero: MethodOf<typeof nonzero>;
    /** Partitions in place: the `kth` element goes where a sort would put it, after all smaller ones. */
    partition: MethodOf<typeof partitionInPlace>;
    /** The product of the elements. */
    prod: MethodOf<typeof ufunc.prod>;
    /** Assigns to positions in the flattened array. */
    put: Method<['indices', 'values', '=', 'mode'], [ArrayInput, unknown, 'raise' | 'wrap' | 'clip'], undefined>;
    /** Each element repeated. */
    repeat: MethodOf<typeof repeat>;
    /** The elements rounded to a number of decimals, halves to even. */
    round: MethodOf<typeof ufunc.round>;
    /** Where values would go in this sorted array. */
    searchsorted: MethodOf<typeof searchsorted>;
    /** Sorts in place. */
    sort: MethodOf<typeof sortInPlace>;
    /** The standard deviation. */
    std: MethodOf<typeof ufunc.std>;
    /** The sum of the elements. */
    sum: MethodOf<typeof ufunc.sum>;
    /** The elements at positions along an axis. */
    take: MethodOf<typeof take>;
    /** Writes the elements as raw bytes or as text. */
    tofile: MethodOf<typeof tofile>;
    /** The sum of a diagonal. */
    trace: MethodOf<typeof ufunc.trace>;
    /** The variance. */
    var: MethodOf<typeof ufunc.var>;

    /** `a + b` */
    add: BinaryMethod<'promote'>;
    /** `a - b` */
    subtract: BinaryMethod<'promote'>;
    /** `a * b` */
    multiply: BinaryMethod<'promote'>;
    /** `a @ b` */
    matmul: MethodOf<typeof matmul>;
    /** `a / b` */
    divide: BinaryMethod<'divide'>;
    /** `a // b` */
    floor_divide: BinaryMethod<'number'>;
    /** `a % b`, with the sign of `b` */
    remainder: BinaryMethod<'number'>;
    /** `a ** b` */
    power: BinaryMethod<'number'>;
    /** `-a` */
    negative: UnaryMethod<'promote'>;
    /** `a == b` */
    equal: BinaryMethod<'bool'>;
    /** `a != b` */
    not_equal: BinaryMethod<'bool'>;
    /** `a < b` */
    less: BinaryMethod<'bool'>;
    /** `a <= b` */
    less_equal: BinaryMethod<'bool'>;
    /** `a > b` */
    greater: BinaryMethod<'bool'>;
    /** `a >= b` */
    greater_equal: BinaryMethod<'bool'>;
    /** `a & b` */
    bitwise_and: BinaryMethod<'promote'>;
    /** `a | b` */
    bitwise_or: BinaryMethod<'promote'>;
    /** `a ^ b` */
    bitwise_xor: BinaryMethod<'promote'>;
    /** `~a` */
    invert: UnaryMethod<'promote'>;
  }
}
