"""Whole programs. programs.mjs is the same, line for line."""
import numpy as np

WORKLOADS = {}


def program(set_up):
    def register(run):
        WORKLOADS[run.__name__] = (set_up, run)
    return register


@program(lambda d: [d.of('f8', 3000)])
def jacobi_1d(start):
    a, b = start.copy(), start.copy()
    for _ in range(6000):
        b[1:-1] = (a[:-2] + a[1:-1] + a[2:]) * 0.33333
        a[1:-1] = (b[:-2] + b[1:-1] + b[2:]) * 0.33333
    return a


@program(lambda d: [d.of('f8', 250, 250)])
def jacobi_2d(start):
    a, b = start.copy(), start.copy()
    for _ in range(200):
        b[1:-1, 1:-1] = (a[1:-1, 1:-1] + a[1:-1, :-2] + a[1:-1, 2:] + a[2:, 1:-1] + a[:-2, 1:-1]) * 0.2
        a, b = b, a
    return a


@program(lambda d: [d.of('f8', 200, 240), d.of('f8', 150)])
def fdtd_2d(field, source):
    ex, ey, hz = np.zeros_like(field), np.zeros_like(field), field.copy()
    for t in range(source.size):
        ey[0, :] = source[t]
        ey[1:, :] -= (hz[1:, :] - hz[:-1, :]) * 0.5
        ex[:, 1:] -= (hz[:, 1:] - hz[:, :-1]) * 0.5
        hz[:-1, :-1] -= (ex[:-1, 1:] - ex[:-1, :-1] + ey[1:, :-1] - ey[:-1, :-1]) * 0.7
    return ex, ey, hz


def normal_cdf(x):
    k = 1 / (np.abs(x) * 0.2316419 + 1)
    series = k * (k * (k * (k * (k * 1.330274429 - 1.821255978) + 1.781477937) - 0.356563782) + 0.31938153)
    tail = np.exp(x * x * -0.5) * 0.3989422804014327 * series
    return np.where(x > 0, 1 - tail, tail)


@program(lambda d: [d.rng.uniform(10, 50, 500_000), d.rng.uniform(10, 50, 500_000), d.rng.uniform(0.25, 2, 500_000)])
def black_scholes(spot, strike, years):
    rate, prices = 0.03, []
    for sigma in (0.2, 0.3):
        spread = np.sqrt(years) * sigma
        d1 = (np.log(spot / strike) + years * (rate + sigma * sigma / 2)) / spread
        discounted = strike * np.exp(years * -rate)
        call = spot * normal_cdf(d1) - discounted * normal_cdf(d1 - spread)
        prices += [call, call - spot + discounted]
    return prices


@program(lambda d: [d.rng.standard_normal((150, 3)), d.rng.standard_normal((150, 3)), d.of('f8', 150)])
def nbody(start, speed, mass):
    position, velocity, dt = start.copy(), speed.copy(), 0.001
    for _ in range(60):
        apart = position[None, :, :] - position[:, None, :]
        pull = ((apart ** 2).sum(axis=2) + 0.01) ** -1.5 * mass
        velocity += (apart * pull[:, :, None]).sum(axis=1) * dt
        position += velocity * dt
    return position, np.sum(mass[:, None] * velocity ** 2) / 2


def layer_norm(x):
    return (x - x.mean(axis=-1, keepdims=True)) / np.sqrt(x.var(axis=-1, keepdims=True) + 1e-5)


def softmax(x):
    e = np.exp(x - x.max(axis=-1, keepdims=True))
    return e / e.sum(axis=-1, keepdims=True)


@program(lambda d: [d.of('f4', 8, 128, 128), (d.of('f4', 8, 4, 128, 128) - 0.5) * 0.3])
def attention(x, layers):
    def heads(y):
        return y.reshape(8, 128, 4, 32).transpose(0, 2, 1, 3)
    future = np.triu(np.ones((128, 128), 'bool'), 1)
    for wq, wk, wv, wo in layers:
        h = layer_norm(x)
        scores = heads(h @ wq) @ heads(h @ wk).swapaxes(-1, -2) / 32 ** 0.5
        mixed = softmax(np.where(future, -1e9, scores)) @ heads(h @ wv)
        x = x + np.tanh(mixed.transpose(0, 2, 1, 3).reshape(8, 128, 128) @ wo)
    return x


@program(lambda d: [d.rng.standard_normal((10_000, 30)), d.rng.standard_normal(30), d.rng.standard_normal(10_000)])
def logistic_regression(x, truth, noise):
    y = (x @ truth + noise > 0).astype('f8')
    w, bias, losses = np.zeros(30), 0.0, []
    for _ in range(150):
        p = 1 / (np.exp(-(x @ w + bias)) + 1)
        losses.append(-np.mean(y * np.log(p + 1e-12) + (1 - y) * np.log(1 - p + 1e-12)))
        error = p - y
        w -= (x.T @ error / y.size + w * 0.01) * 0.5
        bias -= error.mean() * 0.5
    return w, losses


@program(lambda d: [d.rng.standard_normal((10_000, 4)) + d.below(3, 10_000, 4) * 3])
def kmeans(points):
    centres = points[:8].copy()
    for _ in range(20):
        distances = ((points[:, None, :] - centres) ** 2).sum(axis=2)
        labels = distances.argmin(axis=1)
        for k in range(8):
            centres[k] = points[labels == k].mean(axis=0)
    return centres, labels, distances.min(axis=1).sum()


@program(lambda d: [np.linspace(-2, 0.6, 400), np.linspace(-1.2, 1.2, 300)])
def mandelbrot(x, y):
    c = x + y[:, None] * 1j
    z, steps = np.zeros_like(c), np.zeros(c.shape, 'i4')
    for i in range(80):
        inside = np.abs(z) < 2
        steps[inside] = i
        z[inside] = z[inside] ** 2 + c[inside]
    return steps


@program(lambda d: [d.spd(280)])
def cholesky_loops(matrix):
    a = matrix.copy()
    for i in range(a.shape[0]):
        for j in range(i):
            a[i, j] = (a[i, j] - np.dot(a[i, :j], a[j, :j])) / a[j, j]
        a[i, i] = (a[i, i] - np.dot(a[i, :i], a[i, :i])) ** 0.5
    return np.tril(a)


@program(lambda d: [np.array([1.0, 0.0, 0.0, 1.1])])
def rk4_orbit(state):
    def slope(s):
        r = s[:2]
        return np.concatenate([s[2:], -r / np.linalg.norm(r) ** 3])
    dt, path = 0.005, np.empty((3000, 4))
    for i in range(3000):
        k1 = slope(state)
        k2 = slope(state + k1 * (dt / 2))
        k3 = slope(state + k2 * (dt / 2))
        k4 = slope(state + k3 * dt)
        state = state + (k1 + k2 * 2 + k3 * 2 + k4) * (dt / 6)
        path[i] = state
    return path


@program(lambda d: [d.below(4, 300).astype('u1'), d.below(4, 300).astype('u1')])
def edit_distance(s, t):
    cost = np.zeros((s.size + 1, t.size + 1), 'i4')
    cost[:, 0] = np.arange(s.size + 1)
    cost[0, :] = np.arange(t.size + 1)
    for i in range(1, s.size + 1):
        for j in range(1, t.size + 1):
            change = 0 if s[i - 1] == t[j - 1] else 1
            cost[i, j] = min(cost[i - 1, j] + 1, cost[i, j - 1] + 1, cost[i - 1, j - 1] + change)
    return cost


@program(lambda d: [])
def monte_carlo():
    rng, estimates = np.random.default_rng(7), []
    for _ in range(5):
        paths = np.exp(np.cumsum(rng.standard_normal((5000, 100)) * 0.02 + 0.0001, axis=1)) * 100
        alive = ~(paths < 80).any(axis=1)
        payoff = np.maximum(paths.mean(axis=1) - 100, 0) * alive
        drawdown = (1 - paths / np.maximum.accumulate(paths, axis=1)).max(axis=1)
        estimates += [payoff.mean(), payoff.std(), np.percentile(drawdown, 95)]
    return estimates


@program(lambda d: [d.below(256, 720, 1280, 3).astype('u1'), d.below(256, 720, 1280, 3).astype('u1')])
def image_ops(photo, overlay):
    blend = ((photo.astype('u2') * 3 + overlay[:, ::-1]) >> 2).astype('u1')
    warm = np.clip(blend * np.array([1.25, 1, 0.75], 'f4') + 8, 0, 255).astype('u1')
    gray = ((warm * np.array([77, 150, 29], 'u2')).sum(axis=2) >> 8).astype('u1')
    cdf = np.bincount(gray.ravel(), minlength=256).cumsum()
    even = (cdf * 255 // gray.size).astype('u1')[gray]
    p = np.pad(even, 1, mode='edge').astype('i2')
    edges = np.abs(p[1:-1, 2:] - p[1:-1, :-2]) + np.abs(p[2:, 1:-1] - p[:-2, 1:-1]) > 300
    warm[edges] = [255, 0, 0]
    thumbnail = warm.reshape(180, 4, 320, 4, 3).mean(axis=(1, 3)).astype('u1')
    return thumbnail, np.ascontiguousarray(warm.transpose(2, 0, 1))


@program(lambda d: [(d.rng.standard_normal(1_000_000) * 3000).astype('i2'), d.of('f8', 257, 40)])
def spectrogram(samples, bands):
    signal = samples / 32768
    signal = np.append(signal[0], signal[1:] - signal[:-1] * 0.97)
    frames = np.lib.stride_tricks.sliding_window_view(signal, 512)[::128] * np.hanning(512)
    power = np.abs(np.fft.rfft(frames, axis=1)) ** 2
    centroid = (power * np.fft.rfftfreq(512, 1 / 16000)).sum(axis=1) / power.sum(axis=1)
    return np.log10(power @ bands + 1e-10) * 10, centroid, power.argmax(axis=1)


@program(lambda d: [d.below(5000, 300_000) * 7919, d.words(30_000), d.rng.exponential(20, 300_000)])
def group_by(customer, product, amount):
    keys, group, counts = np.unique(customer, return_inverse=True, return_counts=True)
    means = np.bincount(group, weights=amount) / counts
    spread = np.sqrt(np.bincount(group, weights=(amount - means[group]) ** 2) / counts)
    order = np.argsort(group, kind='stable')
    largest = np.maximum.reduceat(amount[order], np.cumsum(counts) - counts)
    best = keys[np.argsort(-means)[:100]]
    names, kind = np.unique(product, return_inverse=True)
    totals = np.zeros(names.size)
    np.add.at(totals, kind, amount[:kind.size])
    return spread, largest, amount[np.isin(customer, best)].sum(), names, totals
