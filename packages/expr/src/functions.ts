import { lazy } from '@ndlight/buffer/internal';
import { matmul, matvec, vecdot, vecmat } from '@ndlight/products';
import * as ufuncs from '@ndlight/ufunc';
import { isUfunc, type Row } from '@ndlight/ufunc/internal';

/** A product of whole arrays, which no element-wise loop can hold. */
export interface Product {
  readonly nin: 2;
  readonly nout?: undefined;
  readonly compute: (a: unknown, b: unknown, keywords: object) => unknown;
}

/** `where`, which is no ufunc but fuses like one. */
export const WHERE = { nin: 3, nout: 1 } as const;

/** The `**` operator, which is not quite `power`. */
export const RAISE = { nin: 2, nout: 1, isOperator: true } as const;

/** What an expression can call. */
export type Callee = Row | Product | typeof WHERE | typeof RAISE;

/** Every callee by its name. */
export const callees: () => ReadonlyMap<string, Callee> = lazy(() => {
  const named = new Map<string, Callee>([
    ['where', WHERE],
    ['**', RAISE],
  ]);
  for (const [name, ufunc] of Object.entries(ufuncs)) if (isUfunc(ufunc)) named.set(name, ufunc.row);
  for (const [name, compute] of Object.entries({ matmul, matvec, vecdot, vecmat })) {
    named.set(name, { nin: 2, compute: compute as Product['compute'] });
  }
  return named;
});
