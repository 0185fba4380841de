import { builtin } from '@ndlight/dtype/internal';
import { Extended, floatFormat, OVERFLOW, UNDERFLOW } from '@ndlight/scalars';
import { frexpLanes, ldexpLanes } from '../math/layout-lanes.js';
import * as layout from '../math/real/layout.js';
import { defineUfunc, type Ufunc } from '../ufunc.js';
import { toRow, ufunc } from './rules/ufunc.js';

/** Each element as a fraction of size in [0.5, 1) and an int32 power of two, in a pair of arrays. */
export const frexp: Ufunc<'frexp', 1, 2> = ufunc({
  name: 'frexp',
  nin: 1,
  nout: 2,
  signatures: ['x->xi'],
  loops: () => ({
    float: { scalar: layout.frexp, vector: frexpLanes },
    extended: { scalar: (x: Extended) => x.frexp() },
  }),
});

function ldexpUfunc(): Ufunc<'first', 2> {
  const row = toRow({
    name: 'ldexp',
    nin: 2,
    signatures: ['xi->x', 'xl->x'],
    integerInputs: [false, true],
    loops: () => ({
      float: (dtype, [, powers]) => ({
        scalar: (x: number, power: number | bigint) => layout.ldexp(x, layout.boundedPower(power)),
        // Kernels would cut an int64 to the width of a narrower float's lanes.
        vector: powers.itemsize === 4 || dtype.itemsize === 8 ? ldexpLanes : undefined,
        raises: OVERFLOW | UNDERFLOW,
        isExact: (result: number, x: number) => layout.frexp(result)[0] === layout.frexp(x)[0],
      }),
      extended: { scalar: (x: Extended, power: number | bigint) => x.ldexp(layout.boundedPower(power)) },
    }),
  });
  // The two inputs are not promoted together, so a weak one takes nothing from the other.
  return defineUfunc({
    ...row,
    resolve: ({ inputs: [x, power], weak, ...request }) =>
      row.resolve({ ...request, inputs: [x, weak[1] === 'i' && !weak[0] ? builtin.int32 : power], weak: [null, null] }),
  });
}

/** `x1 * 2 ** x2` for each float and integer, rounded once. */
export const ldexp: Ufunc<'first', 2> = ldexpUfunc();

/** The float next to each element of `x1`, in the direction of its partner in `x2`. */
export const nextafter: Ufunc<'float', 2> = ufunc({
  name: 'nextafter',
  nin: 2,
  loops: () => ({
    float: (dtype) => {
      const format = floatFormat(dtype);
      // Between zeros of two signs, NumPy's float16 alone keeps the first.
      const staysAtZero = dtype === builtin.float16;
      return {
        scalar: (x: number, target: number) => (staysAtZero && x === target ? x : layout.nextAfter(x, target, format)),
      };
    },
    extended: { scalar: (x: Extended, target: Extended) => x.nextafter(target) },
  }),
});

function extendedSpacing(x: Extended): Extended {
  if (!x.isFinite()) return Extended.from(NaN);
  return x.nextafter(Extended.from(x.negative && !x.isZero() ? -Infinity : Infinity)).subtract(x);
}

/** The step from each element to the next float away from zero; NaN for an infinity. */
export const spacing: Ufunc<'float', 1> = ufunc({
  name: 'spacing',
  nin: 1,
  loops: () => ({
    float: (dtype) => {
      const format = floatFormat(dtype);
      return { scalar: (x: number) => layout.spacing(x, format) };
    },
    extended: { scalar: extendedSpacing },
  }),
});
