// Whole programs. programs.py is the same, line for line.
export default (np) => {
  const workloads = {};
  const program = (setUp, run) => {
    workloads[run.name] = [setUp, run];
  };
  const addTo = (a, b) => np.add(a, b, { out: a }); // a += b
  const subtractFrom = (a, b) => np.subtract(a, b, { out: a }); // a -= b

  program(
    (d) => [d.of('f8', 3000)],
    function jacobi_1d(start) {
      const a = start.copy(),
        b = start.copy();
      for (let t = 0; t < 6000; t++) {
        b.set('1:-1', a.get(':-2').add(a.get('1:-1')).add(a.get('2:')).multiply(0.33333));
        a.set('1:-1', b.get(':-2').add(b.get('1:-1')).add(b.get('2:')).multiply(0.33333));
      }
      return a;
    },
  );

  program(
    (d) => [d.of('f8', 250, 250)],
    function jacobi_2d(start) {
      let a = start.copy(),
        b = start.copy();
      for (let t = 0; t < 200; t++) {
        b.set(
          '1:-1, 1:-1',
          a
            .get('1:-1, 1:-1')
            .add(a.get('1:-1, :-2'))
            .add(a.get('1:-1, 2:'))
            .add(a.get('2:, 1:-1'))
            .add(a.get(':-2, 1:-1'))
            .multiply(0.2),
        );
        [a, b] = [b, a];
      }
      return a;
    },
  );

  program(
    (d) => [d.of('f8', 200, 240), d.of('f8', 150)],
    function fdtd_2d(field, source) {
      const ex = np.zeros_like(field),
        ey = np.zeros_like(field),
        hz = field.copy();
      for (let t = 0; t < source.size; t++) {
        ey.set(0, ':', source.get(t));
        subtractFrom(ey.get('1:, :'), hz.get('1:, :').subtract(hz.get(':-1, :')).multiply(0.5));
        subtractFrom(ex.get(':, 1:'), hz.get(':, 1:').subtract(hz.get(':, :-1')).multiply(0.5));
        subtractFrom(
          hz.get(':-1, :-1'),
          ex
            .get(':-1, 1:')
            .subtract(ex.get(':-1, :-1'))
            .add(ey.get('1:, :-1'))
            .subtract(ey.get(':-1, :-1'))
            .multiply(0.7),
        );
      }
      return [ex, ey, hz];
    },
  );

  function normalCdf(x) {
    const k = np.divide(1, np.abs(x).multiply(0.2316419).add(1));
    const series = k.multiply(
      k
        .multiply(
          k.multiply(k.multiply(k.multiply(1.330274429).subtract(1.821255978)).add(1.781477937)).subtract(0.356563782),
        )
        .add(0.31938153),
    );
    const tail = np.exp(x.multiply(x).multiply(-0.5)).multiply(0.3989422804014327).multiply(series);
    return np.where(x.greater(0), np.subtract(1, tail), tail);
  }

  program(
    (d) => [d.rng.uniform(10, 50, 500_000), d.rng.uniform(10, 50, 500_000), d.rng.uniform(0.25, 2, 500_000)],
    function black_scholes(spot, strike, years) {
      const rate = 0.03,
        prices = [];
      for (const sigma of [0.2, 0.3]) {
        const spread = np.sqrt(years).multiply(sigma);
        const d1 = np
          .log(spot.divide(strike))
          .add(years.multiply(rate + (sigma * sigma) / 2))
          .divide(spread);
        const discounted = strike.multiply(np.exp(years.multiply(-rate)));
        const call = spot.multiply(normalCdf(d1)).subtract(discounted.multiply(normalCdf(d1.subtract(spread))));
        prices.push(call, call.subtract(spot).add(discounted));
      }
      return prices;
    },
  );

  program(
    (d) => [d.rng.standard_normal([150, 3]), d.rng.standard_normal([150, 3]), d.of('f8', 150)],
    function nbody(start, speed, mass) {
      const position = start.copy(),
        velocity = speed.copy(),
        dt = 0.001;
      for (let t = 0; t < 60; t++) {
        const apart = position.get(null, ':', ':').subtract(position.get(':', null, ':'));
        const pull = apart.power(2).sum({ axis: 2 }).add(0.01).power(-1.5).multiply(mass);
        addTo(
          velocity,
          apart
            .multiply(pull.get(':', ':', null))
            .sum({ axis: 1 })
            .multiply(dt),
        );
        addTo(position, velocity.multiply(dt));
      }
      return [position, np.sum(mass.get(':', null).multiply(velocity.power(2))) / 2];
    },
  );

  function layerNorm(x) {
    return x
      .subtract(x.mean({ axis: -1, keepdims: true }))
      .divide(np.sqrt(x.var({ axis: -1, keepdims: true }).add(1e-5)));
  }

  function softmax(x) {
    const e = np.exp(x.subtract(x.max({ axis: -1, keepdims: true })));
    return e.divide(e.sum({ axis: -1, keepdims: true }));
  }

  program(
    (d) => [d.of('f4', 8, 128, 128), d.of('f4', 8, 4, 128, 128).subtract(0.5).multiply(0.3)],
    function attention(x, layers) {
      const heads = (y) => y.reshape(8, 128, 4, 32).transpose(0, 2, 1, 3);
      const future = np.triu(np.ones([128, 128], 'bool'), 1);
      for (const [wq, wk, wv, wo] of layers) {
        const h = layerNorm(x);
        const scores = heads(h.matmul(wq))
          .matmul(heads(h.matmul(wk)).swapaxes(-1, -2))
          .divide(32 ** 0.5);
        const mixed = softmax(np.where(future, -1e9, scores)).matmul(heads(h.matmul(wv)));
        x = x.add(np.tanh(mixed.transpose(0, 2, 1, 3).reshape(8, 128, 128).matmul(wo)));
      }
      return x;
    },
  );

  program(
    (d) => [d.rng.standard_normal([10_000, 30]), d.rng.standard_normal(30), d.rng.standard_normal(10_000)],
    function logistic_regression(x, truth, noise) {
      const y = x.matmul(truth).add(noise).greater(0).astype('f8');
      const w = np.zeros(30),
        losses = [];
      let bias = 0;
      for (let t = 0; t < 150; t++) {
        const p = np.divide(1, np.exp(x.matmul(w).add(bias).negative()).add(1));
        losses.push(
          -np.mean(
            y.multiply(np.log(p.add(1e-12))).add(np.subtract(1, y).multiply(np.log(np.subtract(1, p).add(1e-12)))),
          ),
        );
        const error = p.subtract(y);
        subtractFrom(w, x.T.matmul(error).divide(y.size).add(w.multiply(0.01)).multiply(0.5));
        bias -= error.mean() * 0.5;
      }
      return [w, losses];
    },
  );

  program(
    (d) => [d.rng.standard_normal([10_000, 4]).add(d.below(3, 10_000, 4).multiply(3))],
    function kmeans(points) {
      const centres = points.get(':8').copy();
      let distances, labels;
      for (let t = 0; t < 20; t++) {
        distances = points.get(':', null, ':').subtract(centres).power(2).sum({ axis: 2 });
        labels = distances.argmin({ axis: 1 });
        for (let k = 0; k < 8; k++) centres.set(k, points.get(labels.equal(k)).mean({ axis: 0 }));
      }
      return [centres, labels, distances.min({ axis: 1 }).sum()];
    },
  );

  program(
    () => [np.linspace(-2, 0.6, 400), np.linspace(-1.2, 1.2, 300)],
    function mandelbrot(x, y) {
      const c = x.add(y.get(':', null).multiply(np.complex(0, 1)));
      const z = np.zeros_like(c),
        steps = np.zeros(c.shape, 'i4');
      for (let i = 0; i < 80; i++) {
        const inside = np.abs(z).less(2);
        steps.set(inside, i);
        z.set(inside, z.get(inside).power(2).add(c.get(inside)));
      }
      return steps;
    },
  );

  program(
    (d) => [d.spd(280)],
    function cholesky_loops(matrix) {
      const a = matrix.copy();
      for (let i = 0; i < a.shape[0]; i++) {
        for (let j = 0; j < i; j++) {
          a.set(i, j, (a.get(i, j) - np.dot(a.get(i, `:${j}`), a.get(j, `:${j}`))) / a.get(j, j));
        }
        a.set(i, i, (a.get(i, i) - np.dot(a.get(i, `:${i}`), a.get(i, `:${i}`))) ** 0.5);
      }
      return np.tril(a);
    },
  );

  program(
    () => [np.array([1, 0, 0, 1.1])],
    function rk4_orbit(state) {
      function slope(s) {
        const r = s.get(':2');
        return np.concatenate([s.get('2:'), r.negative().divide(np.linalg.norm(r) ** 3)]);
      }
      const dt = 0.005,
        path = np.empty([3000, 4]);
      for (let i = 0; i < 3000; i++) {
        const k1 = slope(state);
        const k2 = slope(state.add(k1.multiply(dt / 2)));
        const k3 = slope(state.add(k2.multiply(dt / 2)));
        const k4 = slope(state.add(k3.multiply(dt)));
        state = state.add(
          k1
            .add(k2.multiply(2))
            .add(k3.multiply(2))
            .add(k4)
            .multiply(dt / 6),
        );
        path.set(i, state);
      }
      return path;
    },
  );

  program(
    (d) => [d.below(4, 300).astype('u1'), d.below(4, 300).astype('u1')],
    function edit_distance(s, t) {
      const cost = np.zeros([s.size + 1, t.size + 1], 'i4');
      cost.set(':', 0, np.arange(s.size + 1));
      cost.set(0, ':', np.arange(t.size + 1));
      for (let i = 1; i <= s.size; i++) {
        for (let j = 1; j <= t.size; j++) {
          const change = s.get(i - 1) === t.get(j - 1) ? 0 : 1;
          cost.set(i, j, Math.min(cost.get(i - 1, j) + 1, cost.get(i, j - 1) + 1, cost.get(i - 1, j - 1) + change));
        }
      }
      return cost;
    },
  );

  program(
    () => [],
    function monte_carlo() {
      const rng = np.random.default_rng(7),
        estimates = [];
      for (let t = 0; t < 5; t++) {
        const paths = np
          .exp(np.cumsum(rng.standard_normal([5000, 100]).multiply(0.02).add(0.0001), { axis: 1 }))
          .multiply(100);
        const alive = paths.less(80).any({ axis: 1 }).invert();
        const payoff = np.maximum(paths.mean({ axis: 1 }).subtract(100), 0).multiply(alive);
        const drawdown = np.subtract(1, paths.divide(np.maximum.accumulate(paths, { axis: 1 }))).max({ axis: 1 });
        estimates.push(payoff.mean(), payoff.std(), np.percentile(drawdown, 95));
      }
      return estimates;
    },
  );

  program(
    (d) => [d.below(256, 720, 1280, 3).astype('u1'), d.below(256, 720, 1280, 3).astype('u1')],
    function image_ops(photo, overlay) {
      const blend = np.right_shift(photo.astype('u2').multiply(3).add(overlay.get(':, ::-1')), 2).astype('u1');
      const warm = np.clip(blend.multiply(np.array([1.25, 1, 0.75], 'f4')).add(8), 0, 255).astype('u1');
      const gray = np.right_shift(warm.multiply(np.array([77, 150, 29], 'u2')).sum({ axis: 2 }), 8).astype('u1');
      const cdf = np.bincount(gray.ravel(), { minlength: 256 }).cumsum();
      const even = cdf.multiply(255).floor_divide(gray.size).astype('u1').get(gray);
      const p = np.pad(even, 1, { mode: 'edge' }).astype('i2');
      const edges = np
        .abs(p.get('1:-1, 2:').subtract(p.get('1:-1, :-2')))
        .add(np.abs(p.get('2:, 1:-1').subtract(p.get(':-2, 1:-1'))))
        .greater(300);
      warm.set(edges, [255, 0, 0]);
      const thumbnail = warm
        .reshape(180, 4, 320, 4, 3)
        .mean({ axis: [1, 3] })
        .astype('u1');
      return [thumbnail, np.ascontiguousarray(warm.transpose(2, 0, 1))];
    },
  );

  program(
    (d) => [d.rng.standard_normal(1_000_000).multiply(3000).astype('i2'), d.of('f8', 257, 40)],
    function spectrogram(samples, bands) {
      let signal = samples.divide(32768);
      signal = np.append(signal.get(0), signal.get('1:').subtract(signal.get(':-1').multiply(0.97)));
      const frames = np.lib.stride_tricks.sliding_window_view(signal, 512).get('::128').multiply(np.hanning(512));
      const power = np.abs(np.fft.rfft(frames, { axis: 1 })).power(2);
      const centroid = power
        .multiply(np.fft.rfftfreq(512, 1 / 16000))
        .sum({ axis: 1 })
        .divide(power.sum({ axis: 1 }));
      return [np.log10(power.matmul(bands).add(1e-10)).multiply(10), centroid, power.argmax({ axis: 1 })];
    },
  );

  program(
    (d) => [d.below(5000, 300_000).multiply(7919), d.words(30_000), d.rng.exponential(20, 300_000)],
    function group_by(customer, product, amount) {
      const [keys, group, counts] = np.unique(customer, { return_inverse: true, return_counts: true });
      const means = np.bincount(group, { weights: amount }).divide(counts);
      const spread = np.sqrt(
        np.bincount(group, { weights: amount.subtract(means.get(group)).power(2) }).divide(counts),
      );
      const order = np.argsort(group, { kind: 'stable' });
      const largest = np.maximum.reduceat(amount.get(order), np.cumsum(counts).subtract(counts));
      const best = keys.get(np.argsort(means.negative()).get(':100'));
      const [names, kind] = np.unique(product, { return_inverse: true });
      const totals = np.zeros(names.size);
      np.add.at(totals, kind, amount.get(`:${kind.size}`));
      return [spread, largest, amount.get(np.isin(customer, best)).sum(), names, totals];
    },
  );

  return workloads;
};
