// Four random walks, one in each column.
const time = np.linspace(20, 145, 250);
const rng = np.random.default_rng(1);
const data = rng.normal(0, 1, [250, 4]).cumsum(0);

// Index with the row of each column's maximum.
const rows = data.argmax({ axis: 0 });
const when = time.get(rows);
const height = data.get(rows, [0, 1, 2, 3]);

const colours = ['steelblue', 'darkorange', 'seagreen', 'orchid'];
const lines = colours.map((stroke, column) => {
  return Plot.lineY(data.get(':', column), { x: time, stroke });
});
const dots = Plot.dot(when, {
  x: when,
  y: height,
  fill: colours,
  r: 6,
});
show(Plot.plot({ inset: 12, grid: true, marks: [lines, dots] }));

console.log('time  ', when.round(1));
console.log('height', height.round(1));
