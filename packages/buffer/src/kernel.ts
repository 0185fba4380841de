import { type Build, compileKernel, type Kernel, RefusedKernel, type ScalarType } from '@ndlight/kernels';
import { activeHeap, type Heap, STRESS } from './memory/heap.js';

/** Compiles a Wasm function whose addresses are in the heap. */
export type Compile = <const P extends readonly ScalarType[], R extends ScalarType | null>(
  parameters: P,
  result: R,
  build: Build,
) => Kernel<P, R>;

/** A loop in its two forms, which are functions of one type, `Run`. There is a pair for each `Variant`, such as a dtype. */
export interface KernelDefinition<Variant, Run> {
  /** The size of job, usually in elements, from which Wasm repays being compiled and called. */
  readonly paysFrom: number;
  /**
   * Whether smaller jobs add up to that size, after which Wasm takes them all. Only for forms that agree to the bit,
   * since a result would otherwise depend on what ran before.
   */
  readonly accrues?: boolean;
  /**
   * The Wasm form, or null for a variant that has none. It must do all its compiling before it returns. It may hand
   * `twin` what it cannot do, such as a last partial vector, or a job for which the heap has no room.
   */
  readonly wasm: (compile: Compile, variant: Variant, twin: Run) => Run | null;
  /** The JavaScript form, which works on any memory. */
  readonly twin: (variant: Variant) => Run;
}

/** What a call costs beside its elements, where small jobs add up. */
const CALL_WORK = 8;

/** The two forms of one variant of a kernel, and the only place that chooses between them. */
export class Twins<Run> {
  readonly twin: Run;
  /** Undefined until it is first worth compiling, and null if there is none or the engine refused it. */
  private compiled: Run | null | undefined = undefined;
  private threshold: number;

  constructor(
    private readonly definition: KernelDefinition<never, Run>,
    private readonly variant: never,
  ) {
    this.twin = definition.twin(variant);
    this.threshold = STRESS ? 0 : definition.paysFrom;
  }

  /** The form for a job of this size. Wasm reaches only the heap, so say whether the job's memory is there. */
  pick(work: number, isInHeap = true): Run {
    return (isInHeap && this.wasmFor(work)) || this.twin;
  }

  /** The Wasm form, unless the job belongs to the twin. For callers that move their operands to the heap only for Wasm. */
  wasmFor(work: number): Run | null {
    if (work < this.threshold) {
      if (this.definition.accrues) this.threshold -= work + CALL_WORK;
      return null;
    }
    const heap = activeHeap();
    if (heap === null) return null;
    if (this.compiled === undefined) this.compiled = this.compile(heap);
    return this.compiled;
  }

  private compile(heap: Heap): Run | null {
    if (this.definition.accrues) this.threshold = 0;
    const compile: Compile = (parameters, result, build) => compileKernel(heap.wasm, parameters, result, build);
    try {
      return this.definition.wasm(compile, this.variant, this.twin);
    } catch (error) {
      if (error instanceof RefusedKernel) return null;
      throw error;
    }
  }
}

/**
 * Declares a kernel with its JavaScript twin, and gives the pair for each variant. Nothing is built before it is needed.
 * A variant that is an object is remembered for as long as it lives, and any other for ever.
 */
export function defineKernel<Run, Variant = void>(
  definition: KernelDefinition<Variant, Run>,
): (variant: Variant) => Twins<Run> {
  const byValue = new Map<Variant, Twins<Run>>();
  const byObject = new WeakMap<object, Twins<Run>>();
  return (variant) => {
    const known = (typeof variant === 'object' ? byObject : byValue) as typeof byValue;
    let twins = known.get(variant);
    if (twins === undefined) known.set(variant, (twins = new Twins(definition, variant as never)));
    return twins;
  };
}
