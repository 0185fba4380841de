// Static result types that the rules shared by all packages cannot express.
import type { ArgumentFor, NDArray, TagOfInput } from '@ndlight/buffer/internal';
import type { Promote, TypeTag } from '@ndlight/dtype/internal';

type Precise<D> = D extends 'float32' | 'complex64' | 'complex128' ? D : 'float64';
type AsTag<D> = Extract<D, TypeTag>;
type Decomposable = 'float32' | 'float64' | 'complex64' | 'complex128';

/** The dtype of the factors of `X`. */
export type FactorTag<X> = TypeTag extends TagOfInput<X> ? Decomposable : Precise<TagOfInput<X>>;

/** The dtype of the solution of a system with matrix `X` and right-hand side `Y`. */
export type SolutionTag<X, Y> = AsTag<Promote<FactorTag<X>, FactorTag<Y>>>;

/** The real dtype of the same precision. */
export type RealTag<D> = D extends 'float32' | 'complex64' ? 'float32' : 'float64';

/** Eigenvalues are complex or, if `X` and all of them are real, real. */
export type EigenTag<X> = FactorTag<X> | AsTag<Promote<FactorTag<X>, 'complex64'>>;

/** The first argument of a call, which is called `Name`. */
export type First<A extends readonly unknown[], Name extends string = 'a'> = ArgumentFor<Name, [Name, string], A>;

/** Two results, by position and by name. */
export type Pair<K0 extends string, T0, K1 extends string, T1> = [T0, T1] & Record<K0, T0> & Record<K1, T1>;

/** What `svd` gives with its vectors. */
export type SVDResult<D extends TypeTag = Decomposable> = [U: NDArray<D>, S: NDArray<RealTag<D>>, Vh: NDArray<D>] & {
  U: NDArray<D>;
  S: NDArray<RealTag<D>>;
  Vh: NDArray<D>;
};

/** What `qr` gives in a mode. */
export type QRResult<D extends TypeTag = Decomposable, Mode = undefined> = Mode extends 'r'
  ? NDArray<D>
  : Mode extends 'raw'
    ? [h: NDArray<D>, tau: NDArray<D>]
    : Pair<'Q', NDArray<D>, 'R', NDArray<D>>;

/** What `lstsq` gives. */
export type LstsqResult<D extends TypeTag = Decomposable> = [
  x: NDArray<D>,
  residuals: NDArray<RealTag<D>>,
  rank: number,
  s: NDArray<RealTag<D>>,
];
