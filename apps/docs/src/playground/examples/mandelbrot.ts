const [y, x] = np.ogrid('-1.2:1.2:480j', '-2.1:0.7:560j');
const c = np.expr`${x} + ${y} * 1j`;
const steps = np.zeros(c.shape);
const z = np.zeros_like(c);
const limit = 60;

// Points that have escaped stay where they are.
for (let step = 0; step < limit; step++) {
  const inside = np.expr`abs(${z}) <= 2`;
  np.expr({ out: z })`where(${inside}, ${z} * ${z} + ${c}, ${z})`;
  np.add(steps, inside, { out: steps });
}

// Broadcasting gives each pixel its red, green and blue.
const shade = steps.remainder(limit).divide(limit).get('...', null);
const rgb = np.expr`255 * ${shade} ** ${[1, 0.6, 0.35]}`;
show(np.to_imagedata(rgb));

const count = np.count_nonzero(steps.equal(limit));
console.log('Points in the set:', count);
