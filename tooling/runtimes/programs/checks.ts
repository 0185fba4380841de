import type * as Library from 'ndlight';

export type Np = typeof Library;

/** A computation, and the JSON value that it must give: known in closed form, or NumPy's for the same code. */
export type Check = [compute: (np: Np) => unknown, expected: unknown];

/** Long enough for the heap and the kernels, and no multiple of a vector or a block. */
const N = 10_007;
const SUM_BELOW_N = (N * (N - 1)) / 2;

const ramp = (np: Np) => np.arange(N, { dtype: 'f8' });

function nameOfError(action: () => unknown): string {
  try {
    action();
    return 'no error';
  } catch (error) {
    return (error as Error).name;
  }
}

function mandelbrot(np: Np): number {
  const [y, x] = np.ogrid('-1.4:1.4:100j', '-2:0.8:100j');
  const c = np.add(x, np.multiply(y, np.complex(0, 1)));
  const escaped = np.full(c.shape, 20);
  for (let step = 0, z = c; step < 20; step++) {
    z = np.add(np.square(z), c);
    const diverges = np.abs(z).greater(2);
    escaped.set(diverges.bitwise_and(escaped.equal(20)), step);
    z.set(diverges, 2);
  }
  return np.sum(escaped);
}

/** Makes 2.4 GB of garbage, more than the heap holds, while a few arrays, a view and a `data` stay alive. */
function churn(np: Np): unknown {
  const ones = np.ones(1_000_000);
  const view = np.multiply(ones, 3).get('::2');
  const { data } = np.multiply(ones, 5);
  const kept = [];
  let total = 0;
  for (let step = 0; step < 300; step++) {
    const temporary = np.add(ones, step);
    total += temporary.item(-1);
    if (step % 100 === 0) kept.push(temporary);
  }
  return [total, kept.map((array) => np.mean(array)), np.sum(view), data[999_999]];
}

async function churnAcrossTasks(np: Np): Promise<unknown> {
  const ones = np.ones(1_000_000);
  const kept = [];
  for (let step = 0; step < 100; step++) {
    const temporary = np.add(ones, step);
    if (step % 40 === 0) kept.push(temporary);
    await new Promise((resume) => setTimeout(resume));
  }
  return kept.map((array) => np.sum(array));
}

const sensorLog = (np: Np) =>
  np.array(
    [
      ['1969-12-31T23:59:59.500', 1.5, 'né😊'],
      ['2024-02-29', Number.NaN, ''],
    ],
    [
      ['time', '>M8[ms]'],
      ['volts', '>f4'],
      ['site', 'U4'],
    ],
  );

const describeLog = (np: Np, log: Library.NDArray) => [
  np.datetime_as_string(log.get('time')).tolist(),
  np.nansum(log.get('volts')),
  log.get('site').tolist(),
];

const LOG = [['1969-12-31T23:59:59.500', '2024-02-29T00:00:00.000'], 1.5, ['né😊', '']];

/** The same bytes in shared memory, where there is any. */
function shared(bytes: Uint8Array): Uint8Array {
  const copy = new Uint8Array(new (globalThis.SharedArrayBuffer ?? ArrayBuffer)(bytes.length));
  copy.set(bytes);
  return copy;
}

/** Reads files from shared memory, whose views the web's decoders refuse. */
async function readShared(np: Np): Promise<unknown> {
  const lines = shared(new TextEncoder().encode('é;1\n'.repeat(N)));
  const wide = shared(Uint8Array.from({ length: 4 * N }, (_, i) => [49, 0, 10, 0][i % 4]));
  const named = np.zeros(N, [['温度', 'f8']]);
  const file = shared(np.save(null, named));
  let rows = 0;
  for await (const chunk of np.load_chunks(file, { rows: 999 })) rows += chunk.size;
  return [
    np.loadtxt(lines, 'U1', { delimiter: ';' }).item(0),
    np.loadtxt(lines, 'U2', { delimiter: ';', encoding: 'cp1252' }).item(0),
    np.genfromtxt(lines, { delimiter: ';', names: true, dtype: null }).dtype.names,
    np.fromregex(lines, /;(\d)/, [['n', 'i4']]).size,
    np.loadtxt(wide, { encoding: 'utf-16le' }).size,
    np.load(file).dtype.names,
    Object.keys(np.load(shared(np.savez(null, { é: named })))),
    np.strings.decode(np.frombuffer(lines, 'S5').copy(), 'utf-8').item(0),
    rows,
  ];
}

/** Hands what the library returns to the web's own functions, which refuse shared memory. */
async function handToTheWeb(np: Np): Promise<unknown> {
  const letters = np.full([100, 100, 4], 97, 'u1');
  const results = [
    letters.copy().data,
    letters.tobytes(),
    letters.toTypedArray(),
    np.to_imagedata(letters).data,
    np.save(null, letters),
    np.savez(null, { letters }),
    np.random.default_rng(0).bytes(N),
  ] as Uint8Array<ArrayBuffer>[];
  const sizes = results.map(async (bytes) => {
    await crypto.subtle.digest('SHA-256', bytes);
    return new TextDecoder('latin1').decode(bytes).length === new Blob([bytes]).size;
  });
  return Promise.all(sizes);
}

/** What every runtime must compute. */
export const CHECKS: Record<string, Check> = {
  dtypes: [
    (np) => [np.dtype('u1, >f4, i2', { align: true }).itemsize, String(np.promote_types('i8', 'f4'))],
    [12, 'float64'],
  ],
  'exact scalars': [
    (np) => [
      String(np.add(np.array([2n ** 62n]), 1).get(0)),
      np.float16([0.1]).get(0),
      String(np.divide(np.longdouble(1), 3)),
    ],
    ['4611686018427387905', 0.0999755859375, '0.33333333333333333334'],
  ],
  'arithmetic on reversed, big-endian and mixed operands': [
    (np) => np.unique(np.add(ramp(np).astype('>i4'), ramp(np).astype('f4').get('::-1'))).tolist(),
    [N - 1],
  ],
  'elementary functions': [
    (np) => {
      const x = np.linspace(0.5, 600, N);
      const circle = np.add(np.square(np.sin(x)), np.square(np.cos(x)));
      return [np.allclose(circle, 1, 1e-15, 0), np.allclose(np.log(np.exp(x)), x, 1e-15, 0)];
    },
    [true, true],
  ],
  reductions: [
    (np) => [np.sum(ramp(np)), np.argmax(ramp(np)), np.sum(np.ones([300, 2], 'i1'), 0).toNumbers()],
    [SUM_BELOW_N, N - 1, [300, 300]],
  ],
  'NaN aggregates': [
    (np) => {
      const x = ramp(np);
      x.set('1::2', Number.NaN);
      return [np.nanmean(x), np.nanmax(x), np.nanmedian(x)];
    },
    [5003, N - 1, 5003],
  ],
  indexing: [
    (np) => [
      ramp(np)
        .get(ramp(np).greater(N - 3))
        .tolist(),
      np.arange(24).reshape(2, 3, 4).get(1, [0, 2], -1).toNumbers(),
    ],
    [
      [N - 2, N - 1],
      [15, 23],
    ],
  ],
  'shape routines': [(np) => np.roll(np.tile([1, 2], 2), 1).tolist(), [2, 1, 2, 1]],
  'byte order': [(np) => np.array_equal(ramp(np).byteswap().view('>f8'), ramp(np)), true],
  errstate: [
    async (np) => {
      const heard: string[] = [];
      np.errstate({ all: 'call', call: (kind) => heard.push(kind) }, () => np.exp(np.divide(N, ramp(np))));
      const afterAwait = await np.errstate({ invalid: 'raise' }, async () => {
        await new Promise((resume) => setTimeout(resume));
        return nameOfError(() => np.sqrt(ramp(np).negative()));
      });
      return [heard, afterAwait, np.geterr().invalid];
    },
    [['divide by zero', 'overflow'], 'FloatingPointError', 'warn'],
  ],
  expr: [(np) => np.sum(np.expr`where(${ramp(np)} >= 0, 2 * ${ramp(np)} + 1, 0)`), N * N],
  'sorting and statistics': [
    (np) => {
      const shuffled = np.random.default_rng(0).permutation(ramp(np));
      const [counts] = np.histogram(shuffled, { bins: 2, range: [0, 9999.5] });
      return [np.array_equal(np.sort(shuffled), ramp(np)), np.median(shuffled), counts.toNumbers()];
    },
    [true, 5003, [5000, 5000]],
  ],
  'linear algebra': [
    (np) => {
      const a = np.random.default_rng(0).normal(0, 1, [67, 67]);
      const [u, s, vh] = np.linalg.svd(a);
      return [
        np.allclose(np.matmul(a, np.linalg.inv(a)), np.eye(67)),
        np.allclose(np.matmul(np.multiply(u, s), vh), a),
      ];
    },
    [true, true],
  ],
  polynomials: [(np) => np.allclose(np.polyfit([0, 1, 2, 3], [1, 3, 9, 19], 2), [2, 0, 1]), true],
  'Fourier transforms': [
    (np) => {
      const spectrum = np.abs(np.fft.rfft(np.cos(np.multiply(ramp(np), (2 * np.pi * 50) / N))));
      return [np.argmax(spectrum), np.isclose(np.max(spectrum), N / 2)];
    },
    [50, true],
  ],
  "NumPy's random streams": [
    (np) => [
      np.random.default_rng(42).integers(0, 1000, 5).toNumbers(),
      np.random.default_rng(1).standard_normal(100_000).get(-1),
    ],
    [[89, 773, 654, 438, 433], 0.9684097467571625],
  ],
  'unseeded entropy': [(np) => new Set([1, 2, 3].map(() => np.random.default_rng().random())).size, 3],
  'strings and calendar': [
    (np) => [np.strings.upper(['straße ']).tolist(), String(np.busday_offset('2024-12-24', 3))],
    [['STRASSE'], '2024-12-27'],
  ],
  printing: [(np) => np.array_repr(np.float16([0.1, 65504])), 'array([1.00e-01, 6.55e+04], dtype=float16)'],
  'record arrays': [(np) => sensorLog(np).view(np.recarray).volts.get(0), 1.5],
  '.npy round trip': [(np) => describeLog(np, np.load(np.save(null, sensorLog(np)))), LOG],
  '.npz round trip': [
    (np) => {
      const { log, x } = np.load<Library.Archive>(np.savez_compressed(null, { log: sensorLog(np), x: ramp(np) }));
      return [describeLog(np, log), np.sum(x)];
    },
    [LOG, SUM_BELOW_N],
  ],
  'a stream in chunks': [
    async (np) => {
      const stream = new Blob([np.save(null, ramp(np)).slice()]).stream();
      let total = 0;
      for await (const chunk of np.load_chunks(stream, { rows: 999 })) total += Number(np.sum(chunk));
      return total;
    },
    SUM_BELOW_N,
  ],
  text: [
    (np) =>
      np
        .loadtxt(Uint8Array.of(0xff, 0xfe, 49, 0, 59, 0, 50, 0, 44, 0, 53, 0), { delimiter: ';', decimal: ',' })
        .tolist(),
    [1, 2.5],
  ],
  'files in shared memory': [readShared, ['é', 'Ã©', ['é', '1'], N, N, ['温度'], ['é'], 'é;1\n', N]],
  "results in the web's own functions": [handToTheWeb, Array(7).fill(true)],
  cloning: [(np) => describeLog(np, np.deserialize(structuredClone(np.serialize(sensorLog(np))))), LOG],
  errors: [
    (np) => [nameOfError(() => np.add([1, 2], [1, 2, 3])), nameOfError(() => np.zeros(2).get(2))],
    ['ValueError', 'IndexError'],
  ],
  'the Mandelbrot set': [mandelbrot, 59_294],
  'a loop of large temporaries': [churn, [45_150, [1, 101, 201], 1_500_000, 5]],
  'large temporaries across tasks': [churnAcrossTasks, [1e6, 41e6, 81e6]],
};
