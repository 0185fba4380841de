import type { Row } from './row.js';

/** The static rule for a ufunc's result dtype, given its promoted inputs. */
export type ResultRule = 'promote' | 'number' | 'float' | 'divide' | 'double' | 'real' | 'bool' | 'uint8' | 'first';

/** An element-wise function. */
export interface Ufunc<
  Rule extends ResultRule = ResultRule,
  Inputs extends number = number,
  Outputs extends number = 1,
> {
  readonly row: Row & { nin: Inputs; nout?: Outputs; rule?: Rule };
}

/** Makes a ufunc of a table row. */
export function defineUfunc<Rule extends ResultRule, Inputs extends number, Outputs extends number = 1>(
  row: Row,
): Ufunc<Rule, Inputs, Outputs> {
  return { row } as Ufunc<Rule, Inputs, Outputs>;
}
