// The same seed gives the numbers that NumPy gives.
const v = np.random.default_rng(0).normal(2, 0.5, 100_000);
const [density, edges] = np.histogram(v, {
  bins: 50,
  density: true,
});

const x = np.linspace(0, 4, 200);
const bell = np.expr`exp(-2 * (${x} - 2) ** 2) / sqrt(pi / 2)`;

const bars = Plot.rectY(density, {
  x1: edges.get(':-1'),
  x2: edges.get('1:'),
  y: density,
  fill: 'steelblue',
  inset: 0.5,
});
const curve = Plot.lineY(bell, { x, stroke: 'darkorange' });
show(Plot.plot({ y: { label: 'density' }, marks: [bars, curve] }));

console.log('mean', v.mean(), 'std', v.std());
