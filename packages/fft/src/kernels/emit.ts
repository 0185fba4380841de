// The bodies of the SIMD kernels. A vector is one complex number; addresses and steps are in bytes.
import type { Build, FunctionBuilder, Value } from '@ndlight/kernels';
import { rootsOfUnity } from '../roots.js';

const COMPLEX = 16;

type Unary = (z: Value) => Value;

const swapParts: Unary = (z) => z.shuffle([1, 0]);

/** The sign bits that make a number with swapped parts its product with `sign * i`. */
const turnMask = (fn: FunctionBuilder, sign: Value): Value =>
  sign
    .to('f64')
    .splat()
    .and(-0)
    .xor(fn.constant('f64x2', -0, 0));

/** Reads a table's entry, and returns what multiplies by it. */
function loadFactor(fn: FunctionBuilder, address: Value, offset: number, mask: Value): Unary {
  const cos = fn.loadSplat('f64', address, offset);
  const sin = fn.loadSplat('f64', address, offset + 8).xor(mask);
  return (z) => z.mul(cos).add(swapParts(z).mul(sin));
}

function oddButterfly(x: Value[], turn: Unary): Value[] {
  const radix = x.length;
  const roots = rootsOfUnity(radix);
  const pairs = Array.from({ length: (radix - 1) / 2 }, (_, i) => i + 1);
  const sums = pairs.map((k) => x[k].add(x[radix - k]));
  const differences = pairs.map((k) => x[k].sub(x[radix - k]));
  const total = (terms: Value[]): Value => terms.reduce((sum, term) => sum.add(term));
  const y = [total([x[0], ...sums])];
  for (const j of pairs) {
    const weighted = (terms: Value[], part: number): Value[] =>
      terms.map((term, i) => term.mul(roots[2 * ((j * (i + 1)) % radix) + part]));
    const even = total([x[0], ...weighted(sums, 0)]);
    const odd = turn(total(weighted(differences, 1)));
    y[j] = even.add(odd);
    y[radix - j] = even.sub(odd);
  }
  return y;
}

function butterfly(x: Value[], turn: Unary): Value[] {
  if (x.length % 2) return oddButterfly(x, turn);
  if (x.length === 2) return [x[0].add(x[1]), x[0].sub(x[1])];
  const [evenSum, evenDifference] = butterfly([x[0], x[2]], turn);
  const [oddSum, oddDifference] = butterfly([x[1], x[3]], turn);
  const turned = turn(oddDifference);
  return [evenSum.add(oddSum), evenDifference.add(turned), evenSum.sub(oddSum), evenDifference.sub(turned)];
}

export const emitPass =
  (radix: number): Build =>
  (fn, from, to, twiddles, groups, lanes, sign) => {
    const mask = turnMask(fn, sign);
    const row = lanes.mul(COMPLEX);
    const gap = row.mul(groups);
    const emitGroup = (factors: Unary[]): void => {
      const end = from.add(row);
      fn.loop((repeat) => {
        const x = Array.from({ length: radix }, (_, k) => fn.load('f64x2', from.add(gap.mul(k))));
        for (const [j, y] of butterfly(x, (z) => swapParts(z).xor(mask)).entries()) {
          fn.store('f64x2', to.add(row.mul(j)), factors[j - 1]?.(y) ?? y);
        }
        from.increase(COMPLEX);
        to.increase(COMPLEX);
        repeat(from.ne(end));
      });
      to.increase(row.mul(radix - 1));
      twiddles.increase(COMPLEX * (radix - 1));
    };
    // The first group's twiddles are all 1, and multiplying by them would turn an infinity into NaN.
    emitGroup([]);
    fn.for(1, groups, 1, () =>
      emitGroup(Array.from({ length: radix - 1 }, (_, j) => loadFactor(fn, twiddles, COMPLEX * j, mask))),
    );
  };

export const emitClear: Build = (fn, from, end, step) => fn.for(from, end, step, (at) => fn.store('f64', at, 0));

export const emitMultiply: Build = (fn, tile, factors, rows, lanes, sign) => {
  const mask = turnMask(fn, sign);
  fn.for(0, rows, 1, () => {
    const times = loadFactor(fn, factors, 0, mask);
    fn.for(0, lanes, 1, () => {
      fn.store('f64x2', tile, times(fn.load('f64x2', tile)));
      tile.increase(COMPLEX);
    });
    factors.increase(COMPLEX);
  });
};

export const emitUntangle: Build = (fn, tile, roots, half, lanes, sign, turn) => {
  const [mask, quarterTurn] = [turnMask(fn, sign), turnMask(fn, turn)];
  const conjugate: Unary = (z) => z.xor(fn.constant('f64x2', 0, -0));
  const row = lanes.mul(COMPLEX);
  const mirror = fn.variable(tile.add(half.mul(row)));
  fn.for(0, half.add(1), 2, () => {
    const times = loadFactor(fn, roots, 0, mask);
    fn.for(0, lanes, 1, () => {
      const [z, mirrored] = [fn.load('f64x2', tile), conjugate(fn.load('f64x2', mirror))];
      const even = z.add(mirrored);
      const odd = times(swapParts(z.sub(mirrored)).xor(quarterTurn));
      fn.store('f64x2', mirror, conjugate(even).sub(conjugate(odd)));
      fn.store('f64x2', tile, even.add(odd));
      tile.increase(COMPLEX);
      mirror.increase(COMPLEX);
    });
    mirror.set(mirror.sub(row.shl(1)));
    roots.increase(COMPLEX);
  });
};

/** Whether a copy moves real parts alone, both parts side by side, or both from anywhere. */
export type Parts = 'real' | 'adjacent' | 'apart';

export const emitCopy =
  (parts: Parts): Build =>
  (fn, from, to, fromOuter, fromInner, fromPart, toOuter, toInner, toPart, outer, inner, scale) => {
    const scales = scale.splat();
    fn.for(0, outer, 1, () => {
      const [source, target] = [fn.variable(from), fn.variable(to)];
      fn.for(0, inner, 1, () => {
        if (parts === 'adjacent') fn.store('f64x2', target, fn.load('f64x2', source).mul(scales));
        else fn.store('f64', target, fn.load('f64', source).mul(scale));
        if (parts === 'apart') fn.store('f64', target.add(toPart), fn.load('f64', source.add(fromPart)).mul(scale));
        source.increase(fromInner);
        target.increase(toInner);
      });
      from.increase(fromOuter);
      to.increase(toOuter);
    });
  };
