// Big-endian records, as an instrument might write them.
const layout = np.dtype([
  ['time', '>M8[s]'],
  ['volts', '>f4'],
]);
const written = np.zeros(120, layout);
const start = np.datetime64('1969-12-31T23:59');
written.set('time', np.add(start, np.arange(120).astype('m8[s]')));
written.set('volts', np.sin(np.linspace(0, 9, 120)));
written.get('volts').set('40:52', NaN);
const bytes = written.tobytes();

// Read them where they lie, gaps and all.
const log = np.frombuffer(bytes, layout).view(np.recarray);
console.log(log.get('38:42'));
console.log('mean', np.nanmean(log.volts));
const lowest = log.get(np.nanargmin(log.volts));
console.log('lowest at', String(lowest.time));

show(Plot.lineY(log.volts, { x: log.time, stroke: 'steelblue' }));
