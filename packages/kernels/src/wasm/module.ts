import { counted, sized, typeCode, unsignedLeb } from './encoding.js';
import { FunctionBuilder } from './function.js';
import type { ScalarType, ValueType } from './types.js';
import type { Value, Variable } from './value.js';

/** A function that {@link FunctionBuilder.call} can call. */
export interface Callee {
  readonly index: number;
  readonly parameters: readonly ValueType[];
  readonly result: ValueType | null;
}

/** Writes a function's body, given its parameters, and returns its result if it has one. */
// biome-ignore lint/suspicious/noConfusingVoidType: a body without a result ends in a statement
export type Build = (fn: FunctionBuilder, ...parameters: Variable[]) => Value | void;

type Argument<T> = T extends 'i64' | 'u64' ? bigint : number;

/** A compiled function. Unsigned results come back as the signed number with the same bits. */
export type Kernel<P extends readonly ScalarType[] = ScalarType[], R extends ScalarType | null = ScalarType | null> = (
  ...args: { [K in keyof P]: Argument<P[K]> }
) => R extends null ? undefined : Argument<R>;

/** A shared memory must state its greatest size, here the greatest that there is. */
const SHARED_LIMITS = [3, 0, ...unsignedLeb(65536)];

const name = (text: string): number[] => counted([...text].map((letter) => letter.charCodeAt(0)));
const section = (id: number, items: number[][]): number[] => [id].concat(sized(counted(items)));

/** The functions of one kernel, of which the first is exported. */
export class ModuleBuilder {
  private readonly callees: Callee[] = [];
  private readonly bodies: number[][] = [];
  private readonly named = new Map<unknown, Callee>();

  /** Adds a function, once for each `key`, so that a body can ask for itself and recurse. */
  function(key: unknown, parameters: readonly ValueType[], result: ValueType | null, build: Build): Callee {
    const known = this.named.get(key);
    if (known) return known;
    const callee = { index: this.callees.length, parameters, result };
    this.callees.push(callee);
    this.named.set(key, callee);
    const fn = new FunctionBuilder(this, parameters);
    const value = build(fn, ...fn.parameters);
    // A body that only leaves through `return` never reaches its end.
    if (result) fn.statement(value ? value.code : [0x00]);
    this.bodies[callee.index] = fn.encode();
    return callee;
  }

  /** The module's bytes. It imports a memory, which is shared or not. */
  encode(isShared = false): Uint8Array<ArrayBuffer> {
    const signature = ({ parameters, result }: Callee): number[] =>
      [0x60].concat(counted(parameters.map(typeCode)), counted(result ? [typeCode(result)] : []));
    return new Uint8Array(
      [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
        section(1, this.callees.map(signature)),
        section(2, [[...name('env'), ...name('memory'), 2, ...(isShared ? SHARED_LIMITS : [0, 0])]]),
        section(
          3,
          this.callees.map(({ index }) => unsignedLeb(index)),
        ),
        section(7, [[...name('run'), 0, 0]]),
        section(10, this.bodies.map(sized)),
      ),
    );
  }
}

function encodeKernel(
  parameters: readonly ScalarType[],
  result: ScalarType | null,
  build: Build,
  isShared = false,
): Uint8Array<ArrayBuffer> {
  const module = new ModuleBuilder();
  module.function(module, parameters, result, build);
  return module.encode(isShared);
}

/** Thrown where the engine will not compile valid code, as some will not after start-up or beyond a certain size. */
export class RefusedKernel extends Error {}

const modules = new WeakMap<object, Uint8Array>();

/** The bytes that a kernel was compiled from, for another thread to compile too. */
export function moduleOf(kernel: CallableFunction): Uint8Array {
  return modules.get(kernel) as Uint8Array;
}

/**
 * Builds and compiles a function over `memory`. Engines optimise a function between calls, never during one, so give
 * long jobs to a kernel in pieces, or put the hot loop in a function of its own (`fn.module.function`).
 */
export function compileKernel<const P extends readonly ScalarType[], R extends ScalarType | null>(
  memory: WebAssembly.Memory,
  parameters: P,
  result: R,
  build: Build,
): Kernel<P, R> {
  const bytes = encodeKernel(parameters, result, build, memory.buffer[Symbol.toStringTag] !== 'ArrayBuffer');
  try {
    const kernel = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } }).exports.run as Kernel<
      P,
      R
    >;
    modules.set(kernel, bytes);
    return kernel;
  } catch (cause) {
    // Code that is not even valid is a fault of ours, which no fallback should hide.
    throw WebAssembly.validate(bytes) ? new RefusedKernel('the engine refused to compile a kernel', { cause }) : cause;
  }
}

/** Whether the engine compiles the instructions that `build` emits; false too where Wasm is missing or forbidden. */
export function engineSupports(build: Build): boolean {
  try {
    return !!new WebAssembly.Module(encodeKernel([], null, build));
  } catch {
    return false;
  }
}
