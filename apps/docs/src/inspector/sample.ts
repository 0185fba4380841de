import * as np from 'ndlight';

/** An archive to look at, for a visitor who has none. */
export function sampleFile(): File {
  const log = np.zeros(300, [
    ['time', '>M8[s]'],
    ['volts', '>f4'],
    ['site', 'U5'],
  ]);
  log.set('time', np.add(np.datetime64('2024-02-29T12:00:00'), np.arange(300)));
  log.set('volts', np.add(np.sin(np.linspace(0, 12, 300)), np.random.default_rng(0).normal(0, 0.1, 300)));
  log.set('site', np.resize(['north', 'south'], 300));
  log.get('volts').set('120:135', Number.NaN);
  const [y, x] = np.ogrid('-3:3:90j', '-5:5:150j');
  const ripple = np.sinc(np.hypot(x, y)).astype('float16');
  return new File([np.savez_compressed(null, { log, ripple }).slice()], 'sample.npz');
}
