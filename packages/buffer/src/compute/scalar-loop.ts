import type { DType } from '@ndlight/dtype/internal';
import { cellCast, takeFlags } from '@ndlight/scalars';
import type { Run } from '../iterate/tiling.js';
import { type Accessor, accessorFor } from '../values/cells.js';
import { cellOperation } from './cell-operation.js';
import { inferErrors, smallestNormal } from './infer-errors.js';
import type { Loop } from './loop.js';
import type { Span } from './map-kernel.js';
import type { Program } from './program.js';

/** Computes the elements from `start` to `end` of aligned runs, inputs then outputs, and adds to each step's flags. */
export type ScalarLoop = (runs: readonly Run[], start: number, end: number, flags: number[]) => void;

const isMachineFloat = ({ char }: DType): boolean => char === 'd' || char === 'f';

const readFloat = (view: DataView, address: number, size: number): number =>
  size === 8 ? view.getFloat64(address, true) : view.getFloat32(address, true);

/** The common case, floats to a float or a boolean, with no call but that of the scalar function. */
function floatLoop(loop: Loop, inputs: readonly DType[], output: DType): ScalarLoop {
  const scalar = loop.scalar as (a: number, b: number) => number;
  const canRaise = !!loop.raises && output.kind === 'f';
  const normal = smallestNormal(output);
  const last = inputs.length - 1;
  const [sizeA, sizeB, sizeOut] = [inputs[0], inputs[last], output].map(({ itemsize }) => itemsize);
  return (runs, start, end, flags) => {
    const first = runs[0];
    const second = runs[last];
    const target = runs[last + 1];
    const as = first.memory.view;
    const bs = second.memory.view;
    const results = target.memory.view;
    for (let i = start; i < end; i++) {
      const a = readFloat(as, first.address + i * first.stride, sizeA);
      const b = readFloat(bs, second.address + i * second.stride, sizeB);
      const at = target.address + i * target.stride;
      let result = scalar(a, b);
      if (sizeOut === 8) results.setFloat64(at, result, true);
      else if (sizeOut === 4) results.setFloat32(at, (result = Math.fround(result)), true);
      else results.setUint8(at, result ? 1 : 0);
      if (!canRaise) continue;
      const size = Math.abs(result);
      if (!(size >= normal && size < Infinity)) inferErrors(loop, normal, result, a, b);
    }
    flags[0] |= takeFlags();
  };
}

/** One step with one output and at most two inputs. */
function cellLoop(loop: Loop, inputs: readonly DType[], output: DType): ScalarLoop {
  const operation = cellOperation(loop, [output]);
  const [readA, readB] = inputs.map((dtype) => accessorFor(dtype).read);
  const { write } = accessorFor(output);
  return (runs, start, end, flags) => {
    const [first, second] = runs;
    const target = runs[inputs.length];
    for (let i = start; i < end; i++) {
      const a = readA(first.memory, first.address + i * first.stride);
      const result = readB ? operation(a, readB(second.memory, second.address + i * second.stride)) : operation(a);
      write(target.memory, target.address + i * target.stride, result);
    }
    flags[0] |= takeFlags();
  };
}

/** Any one step, whose inputs may need casts on the way in. */
function stepLoop({ inputs, steps: [{ loop, dtypes }] }: Program): ScalarLoop {
  const results = dtypes.slice(inputs.length);
  const operation = cellOperation(loop, results);
  const readers = inputs.map((given, slot): Accessor['read'] => {
    const { read } = accessorFor(given);
    const cast = given === dtypes[slot] ? undefined : cellCast(given, dtypes[slot]);
    return cast ? (memory, address) => cast(read(memory, address)) : read;
  });
  const writers = results.map((dtype) => accessorFor(dtype).write);
  return (runs, start, end, flags) => {
    for (let i = start; i < end; i++) {
      const result = operation(
        ...readers.map((read, slot) => read(runs[slot].memory, runs[slot].address + i * runs[slot].stride)),
      );
      for (let position = 0; position < writers.length; position++) {
        const { memory, address, stride } = runs[inputs.length + position];
        writers[position](memory, address + i * stride, writers.length > 1 ? (result as unknown[])[position] : result);
      }
    }
    flags[0] |= takeFlags();
  };
}

/** The tightest scalar loop for a program of one step. */
export function scalarLoop(program: Program): ScalarLoop {
  const { inputs, steps } = program;
  const [{ loop, dtypes }] = steps;
  const isPlainCall =
    dtypes.length === inputs.length + 1 &&
    (inputs.length === 1 || inputs.length === 2) &&
    inputs.every((dtype, position) => dtypes[position] === dtype);
  if (!isPlainCall) return stepLoop(program);
  if (loop.inMemory) return loop.inMemory;
  const output = dtypes[inputs.length];
  const isFloats = inputs.every(isMachineFloat) && (isMachineFloat(output) || output.kind === 'b');
  return (isFloats ? floatLoop : cellLoop)(loop, inputs, output);
}

/** A scalar loop as the twin of a map kernel. */
export function rowByRow(scalar: ScalarLoop, flags: number[]): Span {
  return (runs, start, end, firstRow, endRow) => {
    for (let row = firstRow; row < endRow; row++) {
      const shifted = row === 0 ? runs : runs.map((run) => ({ ...run, address: run.address + row * run.rowStride }));
      scalar(shifted, start, end, flags);
    }
    return (endRow - firstRow) * end;
  };
}
