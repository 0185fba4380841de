async function hash(bytes) {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-1', bytes), 0, 6);
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Sums that notice any value or position changing, but not rounding. NaNs and infinities are summed apart. */
function sums(values) {
  let [squares, projection, special] = [0, 0, 0];
  for (let i = 0; i < values.length; i++) {
    const [x, weight] = [Number(values[i]), ((i * 7919 + 1234) % 10007) + 1];
    if (Number.isFinite(x)) {
      squares += x * x;
      projection += x * (weight / 5004 - 1);
    } else special += weight * (Number.isNaN(x) ? 1 : x > 0 ? 2 : 3);
  }
  return { norm: Math.sqrt(squares), projection, special };
}

/** One entry for each array, list or scalar in a result. */
export async function checksum(np, value) {
  if (value instanceof np.NDArray) {
    const { kind, str } = value.dtype;
    const type = `${str}[${value.shape}]`;
    if (!'fc'.includes(kind)) return [{ type, hash: await hash(value.tobytes()) }];
    const doubles = new Uint8Array(value.astype(kind === 'f' ? 'f8' : 'c16').tobytes());
    return [{ type, ...sums(new Float64Array(doubles.buffer)) }];
  }
  if (Array.isArray(value) && value.some((item) => item instanceof np.NDArray))
    return (await Promise.all(value.map((item) => checksum(np, item)))).flat();
  if (value instanceof Uint8Array) return [{ type: 'bytes', hash: await hash(value) }];
  if (value instanceof np.Complex) return checksum(np, [value.re, value.im]);
  const values = ArrayBuffer.isView(value) ? value : [value].flat(Infinity);
  if (typeof values[0] === 'string')
    return [{ type: 'text', hash: await hash(new TextEncoder().encode(values.join('\n'))) }];
  return [{ type: `plain[${values.length}]`, ...sums(values) }];
}
