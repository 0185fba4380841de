import { ValueError } from '@ndlight/dtype/internal';
import { define } from '../define.js';
import { toBoolean } from '../values/truth.js';
import { isAligned, isContiguous } from '../views/geometry.js';
import type { NDArray } from './ndarray.js';

export const setflags = define(
  'setflags',
  ['a', '=', 'write'],
  (array: NDArray, write: boolean | null = null): undefined => {
    if (write === null) return;
    const writable = toBoolean(write);
    if (writable && array.$base?.$writable === false) {
      throw new ValueError('cannot set WRITEABLE flag to True: this is a view of a read-only array');
    }
    array.$writable = writable;
  },
);

/** How an array lies in memory. Each flag has NumPy's attribute name, and its key name in capitals. */
export class Flags {
  readonly #array: NDArray;

  constructor(array: NDArray) {
    this.#array = array;
  }

  get c_contiguous(): boolean {
    return isContiguous(this.#array);
  }
  get f_contiguous(): boolean {
    return isContiguous(this.#array, 'F');
  }
  get owndata(): boolean {
    return this.#array.base === null;
  }
  get aligned(): boolean {
    return isAligned(this.#array);
  }
  get writeable(): boolean {
    return this.#array.$writable;
  }
  set writeable(write: boolean) {
    setflags(this.#array, write);
  }

  get contiguous(): boolean {
    return this.c_contiguous;
  }
  get fortran(): boolean {
    return this.f_contiguous;
  }
  get forc(): boolean {
    return this.f_contiguous || this.c_contiguous;
  }
  get fnc(): boolean {
    return this.f_contiguous && !this.c_contiguous;
  }
  get C_CONTIGUOUS(): boolean {
    return this.c_contiguous;
  }
  get F_CONTIGUOUS(): boolean {
    return this.f_contiguous;
  }
  get OWNDATA(): boolean {
    return this.owndata;
  }
  get ALIGNED(): boolean {
    return this.aligned;
  }
  get WRITEABLE(): boolean {
    return this.writeable;
  }
  set WRITEABLE(write: boolean) {
    this.writeable = write;
  }

  toString(): string {
    const names = ['C_CONTIGUOUS', 'F_CONTIGUOUS', 'OWNDATA', 'WRITEABLE', 'ALIGNED'] as const;
    return names.map((name) => `  ${name} : ${this[name] ? 'True' : 'False'}`).join('\n');
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }
}
