"""Derives the constants and polynomials of the elementary functions. Needs mpmath.

    python3 tooling/coefficients/generate.py && pnpm biome format --write packages/ufunc/src/math

Each polynomial is the shortest that meets its target. It is a weighted least-squares fit on Chebyshev nodes, which is
close to minimax. Coefficients are rounded one at a time, and the later ones are fitted again to absorb that error.
Digits that make no difference are dropped, since they would only add to the bundle.
"""

from pathlib import Path

from mpmath import atan, atanh, cos, exp, ldexp, frexp, log, matrix, mp, mpf, nint, pi, qr_solve, sin, sqrt, tan, tanh

mp.prec = 300
OUTPUT = Path(__file__).parents[2] / 'packages/ufunc/src/math/real/coefficients.ts'
BITS = {'single': 24, 'double': 53}
NODES = 60
# Rounding can leave a reduced argument just outside its interval.
MARGIN = mpf('1.002')


def rounded(x, bits):
    fraction, power = frexp(x)
    return ldexp(nint(ldexp(fraction, bits)), power - bits)


def briefest(x, bits, slack):
    """The float with the fewest decimal digits that is `x` in a format of `bits` bits, or within `slack` of it."""
    candidates = (float(f'{float(x):.{digits}e}') for digits in range(17))
    return next(c for c in candidates if rounded(c, bits) == rounded(x, bits) or abs(rounded(c, bits) - x) < slack)


def fit(function, low, high, weight, count, bits, tolerance):
    nodes = [(low + high) / 2 + (high - low) / 2 * cos(pi * (i + 0.5) / NODES) for i in range(NODES)]
    left = [function(x) for x in nodes]
    coefficients = []
    for degree in range(count):
        basis = matrix([[weight(x) * x**k for k in range(degree, count)] for x in nodes])
        solution, _ = qr_solve(basis, matrix([weight(x) * y for x, y in zip(nodes, left)]))
        reach = max(abs(weight(x) * x**degree) for x in nodes)
        coefficients.append(briefest(solution[0], bits, tolerance / reach))
        left = [y - rounded(coefficients[-1], bits) * x**degree for x, y in zip(nodes, left)]
    return coefficients, max(abs(weight(x) * y) for x, y in zip(nodes, left))


def shortest(function, low, high, weight, target, bits=53):
    for count in range(1, 20):
        coefficients, error = fit(function, low * MARGIN, high * MARGIN, weight, count, bits, mpf(2) ** -target / 16)
        if error < mpf(2) ** -target:
            return coefficients
    raise ValueError(f'No polynomial reaches {target} bits')


def both(make, single, double):
    return {'single': make(single, 24), 'double': make(double, 53)}


def polynomials(function, low, high, weight, single, double):
    return both(lambda target, bits: shortest(function, low, high, weight, target, bits), single, double)


def pieces(x, widths):
    """Splits `x` into floats of the given numbers of bits, each the rounding of what the earlier ones left."""
    parts = []
    for width in widths:
        parts.append(rounded(x - sum(parts), width))
    return [float(part) for part in parts]


def pairs(x, single, double):
    return both(lambda width, bits: dict(zip(('high', 'low'), [briefest(part, bits, 0) for part in pieces(x, (width, bits))])), single, double)


def of_root(function):
    return lambda z: function(sqrt(z))


def base(b):
    """Exponents take up to 8 or 11 bits, and a leading half of a float 12 or 26."""
    two, series = pairs(log(2, b), 15, 41), pairs(2 / log(b), 12, 26)
    return {name: {'ofTwo': two[name], 'ofSeries': series[name]} for name in BITS}


EXP_RANGE = log(2) / 2
LOG_RANGE = (3 - sqrt(8)) ** 2
TRIG_RANGE = (pi / 4) ** 2
SIXTH = rounded(mpf(1) / 6, 18)
linear, square = (lambda x: x), (lambda x: x * x)

TABLES = [
    ('LN2', 'log(2). The high part times any exponent is exact.', pairs(log(2), 15, 41)),
    ('SHORT_LN2', 'log(2). The high part times a leading half is exact.', pairs(log(2), 12, 26)),
    ('THIRD', '1/3. The high part times the cube of a leading quarter is exact.', pairs(mpf(1) / 3, 6, 14)),
    ('QUARTER_PI', 'π/4. The high part times 0 to 4 is exact.', pairs(pi / 4, 22, 51)),
    ('HALF_PI_PIECES', 'π/2. All but the last piece times an integer below 2³⁰ are exact.', pieces(pi / 2, (23, 23, 17, 53))),
    ('BASE_E', 'The natural logarithms of 2 and of e².', base(exp(1))),
    ('BASE_2', 'The binary logarithms of 2 and of e².', base(2)),
    ('BASE_10', 'The decimal logarithms of 2 and of e².', base(10)),
    ('EXP', '`exp(r) = 1 + r + r² P(r)` for |r| ≤ log(2)/2.',
     polynomials(lambda r: (exp(r) - 1 - r) / r**2, -EXP_RANGE, EXP_RANGE, lambda r: r * r / exp(r), 26.5, 57)),
    ('ATANH', '`atanh(s) = s + s³ P(s²)` for |s| ≤ 3 - √8.',
     polynomials(of_root(lambda s: (atanh(s) - s) / s**3), 0, LOG_RANGE, linear, 28, 58)),
    ('FINE_ATANH', '`atanh(s) = s + s³/3 + s⁵ P(s²)` for |s| ≤ 3 - √8, to about 14 bits more than the format has.',
     polynomials(of_root(lambda s: (atanh(s) - s - s**3 / 3) / s**5), 0, LOG_RANGE, square, 35, 68)),
    ('ATAN', '`atan(s) = s + s³ P(s²)` for |s| ≤ tan(π/8).',
     polynomials(of_root(lambda s: (atan(s) - s) / s**3), 0, tan(pi / 8) ** 2, linear, 27, 58)),
    ('SIXTH', '1/6 to 18 bits. Its product with the cube of a multiple of 2⁻¹¹ is a multiple of 2⁻⁵³.', float(SIXTH)),
    ('SIN', '`sin(r) = r + r³ (P(r²) - SIXTH)` for |r| ≤ π/2.',
     shortest(of_root(lambda r: (sin(r) - r) / r**3 + SIXTH), 0, 4 * TRIG_RANGE, linear, 58)),
    ('TAN', '`tan(r) = r + r³/3 + r⁵ P(r²)` for |r| ≤ π/4.',
     shortest(of_root(lambda r: (tan(r) - r - r**3 / 3) / r**5), 0, TRIG_RANGE, square, 58)),
    ('SINGLE_TANH', '`tanh(x) = x + x³ P(x²)` for |x| ≤ 0.75, in float32.',
     shortest(of_root(lambda x: (tanh(x) - x) / x**3), 0, mpf('0.75') ** 2, linear, 26, 24)),
    ('SINGLE_SIN', '`sin(r) = r + r³ P(r²)` for |r| ≤ π/2, in float64 but to the accuracy of float32.',
     shortest(of_root(lambda r: (sin(r) - r) / r**3), 0, 4 * TRIG_RANGE, linear, 26.5)),
]

HEADER = """// Written by tooling/coefficients/generate.py. Polynomials start with their constant term.
// biome-ignore-all lint/suspicious/noApproximativeNumericConstant: constants are cut short on purpose
"""

OUTPUT.write_text(HEADER + ''.join(f'\n/** {doc} */\nexport const {name} = {value};\n' for name, doc, value in TABLES))
