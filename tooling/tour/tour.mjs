// Four small jobs, done as they would be in NumPy. Run it with `pnpm tour`.
import * as np from 'ndlight';

const heading = (text) => console.log(`\n${text}\n${'-'.repeat(text.length)}`);

/** Twelve packed big-endian records, as a logger would send them. A failed reading is NaN. */
function receiveBytes() {
  const view = new DataView(new ArrayBuffer(12 * 13));
  for (let i = 0; i < 12; i++) {
    view.setBigInt64(13 * i, BigInt(Date.UTC(2024, 2, 1, 12, 5 * i)));
    view.setUint8(13 * i + 8, i % 2);
    view.setFloat32(13 * i + 9, i % 5 === 3 ? Number.NaN : 3.3 + Math.sin(i) / 10);
  }
  return view.buffer;
}

function sensorRecords() {
  heading('Big-endian sensor records with gaps');
  const layout = [
    ['time', '>M8[ms]'],
    ['sensor', 'u1'],
    ['volts', '>f4'],
  ];
  const log = np.frombuffer(receiveBytes(), layout).view(np.recarray);
  console.log(log.get(':4'));
  for (const sensor of np.unique(log.sensor)) {
    const { time, volts } = log.get(log.sensor.equal(sensor));
    const [gaps, mean, peak] = [np.count_nonzero(np.isnan(volts)), np.nanmean(volts), np.nanargmax(volts)];
    console.log(
      `sensor ${sensor}: ${gaps} of ${volts.size} missing, mean ${mean.toFixed(3)} V, peak at ${time.get(peak)}`,
    );
  }
}

function peaks() {
  heading('The peaks of four series');
  const time = np.linspace(20, 145, 5);
  const series = np.sin(np.arange(20)).reshape(5, 4);
  const peak = series.argmax({ axis: 0 });
  console.log(series.round(3));
  console.log(`times:  ${time.get(peak)}\nvalues: ${series.get(peak, np.arange(4)).round(3)}`);
}

function mandelbrot() {
  heading('The Mandelbrot set');
  const shades = np.array([...' .,:;-=+*#%@']);
  const [y, x] = np.ogrid('-1.2:1.2:23j', '-2.1:0.7:72j');
  const c = np.expr`${x} + ${y} * 1j`;
  const steps = np.zeros(c.shape, 'int');
  for (let i = 0, z = c; i < 33; i++) {
    z = np.expr`where(abs(${z}) > 2, ${z}, ${z} ** 2 + ${c})`;
    np.add(steps, np.abs(z).less_equal(2), { out: steps });
  }
  for (const row of shades.get(steps.floor_divide(3))) console.log(row.tolist().join('').trimEnd());
}

function histogram() {
  heading('A histogram of 10,000 normal deviates');
  const deviates = np.random.default_rng(0).normal(2, 0.5, 10_000);
  const [counts, edges] = np.histogram(deviates, { bins: 16, range: [0, 4] });
  for (const [bin, count] of counts.toNumbers().entries()) {
    console.log(`${edges.get(bin).toFixed(2)} ${'#'.repeat(Math.round(count / 32))} ${count}`);
  }
}

sensorRecords();
peaks();
mandelbrot();
histogram();
