"""Derives the constants, polynomials and tables of the elementary functions. Needs mpmath.

    python3 tooling/coefficients/generate.py && pnpm biome format --write packages/ufunc/src/math

Each polynomial is the shortest that meets its target. It is a weighted least-squares fit on Chebyshev nodes, which is
close to minimax. Coefficients are rounded one at a time, and the later ones are fitted again to absorb that error.
Digits that make no difference are dropped, since they would only add to the bundle.
"""

from pathlib import Path

from mpmath import asin, atan, atanh, cbrt, cos, exp, floor, ldexp, frexp, log, matrix, mp, mpf, nint, pi, qr_solve, sin, sinh, sqrt, tan, tanh

mp.prec = 300
OUTPUT = Path(__file__).parents[2] / 'packages/ufunc/src/math/real'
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


def cut(x, single, double):
    """Like `pairs`, but with a positive low part, so that an infinite multiple of both is not NaN."""
    def make(width, bits):
        fraction, power = frexp(x)
        high = ldexp(floor(ldexp(fraction, width)), power - width)
        return {'high': briefest(high, bits, 0), 'low': briefest(x - high, bits, 0)}
    return both(make, single, double)


def table(values, first, single_places, double_places, precision):
    """Each value as a multiple of 2 ** -double_places, and the rest to within 2 ** -precision."""
    highs = [ldexp(nint(ldexp(value, double_places)), -double_places) for value in values]
    rows = [(float(high), briefest(value - high, 53, mpf(2) ** -precision)) for value, high in zip(values, highs)]
    return {'first': first, 'singlePlaces': single_places, 'parts': [part for row in rows for part in row]}


def odd(function, reach, single, double):
    """The P of `function(s) = s + s³ P(s²)`."""
    return polynomials(of_root(lambda s: (function(s) - s) / s**3), 0, mpf(reach) ** 2, linear, single, double)


def exp_rest(r):
    return (exp(r) - 1 - r) / r**2


# In float32 the number of steps is rounded from a product that can be a hundredth of a step out.
EXP_RANGE = log(2) / 512 * mpf('1.02')
LOG_RANGE = (3 - sqrt(8)) ** 2
TRIG_RANGE = (pi / 4) ** 2
SIXTH = rounded(mpf(1) / 6, 18)
linear, square = (lambda x: x), (lambda x: x * x)

CONSTANTS = [
    ('LN2', 'log(2). The high part times any exponent is exact.', cut(log(2), 15, 41)),
    ('EXP_STEP', 'log(2)/256. The high part times any number of steps is exact.', pairs(log(2) / 256, 9, 34)),
    ('THIRD', '1/3. The high part times the cube of a leading quarter is exact.', pairs(mpf(1) / 3, 6, 14)),
    ('HALF_PI', 'π/2. The high part has the places of those in the table of arctangents.', pairs(pi / 2, 22, 51)),
    ('HALF_PI_PIECES', 'π/2. All but the last piece times an integer below 2³⁰ are exact.', pieces(pi / 2, (23, 23, 17, 53))),
    ('LOG10_2', 'log10(2). The high part times any exponent is exact.', cut(log(2, 10), 15, 41)),
    ('LOG2_E', 'log2(e). The high part times a leading half is exact.', pairs(1 / log(2), 12, 26)),
    ('LOG10_E', 'log10(e), likewise.', pairs(1 / log(10), 12, 26)),
    ('EXP', '`exp(r) = 1 + r + r² P(r)` for |r| ≤ log(2)/512.', polynomials(exp_rest, -EXP_RANGE, EXP_RANGE, square, 28, 57)),
    ('EXPM1', 'The same, to the accuracy of `exp(r) - 1`.', polynomials(exp_rest, -EXP_RANGE, EXP_RANGE, linear, 28, 58)),
    ('SINH', '`sinh(r) = r + r³ P(r²)` for |r| ≤ 1.', odd(sinh, 1, 27, 56)),
    ('TANH', '`tanh(r) = r + r³ P(r²)` for |r| ≤ 1/32.', odd(tanh, 1 / 32, 25, 57)),
    ('ATANH', '`2 atanh(s) = 2s + s³ P(s²)` for |s| ≤ 3 - √8.',
     polynomials(of_root(lambda s: 2 * (atanh(s) - s) / s**3), 0, LOG_RANGE, linear, 27, 57)),
    ('FINE_ATANH', '`2 atanh(s/2) = s + s³ P(s²)` for |s| ≤ 1/361, to about 13 bits more than the format has.',
     odd(lambda s: 2 * atanh(s / 2), 1 / 361, 36, 63)),
    ('CUBE_ROOT', 'The cube root from √⅛ to √8, to five bits.', shortest(cbrt, mpf('0.35'), sqrt(8), lambda w: 1 / cbrt(w), 5, 24)),
    ('CUBE_ROOT_REST', '`cbrt((1 + s) / (1 - s)) = 1 + s P(s)` for |s| ≤ 1/24.',
     polynomials(lambda s: (cbrt((1 + s) / (1 - s)) - 1) / s, -mpf(1) / 24, mpf(1) / 24, linear, 26, 55)),
    ('ATAN', '`atan(s) = s + s³ P(s²)` for |s| ≤ 1/16.', odd(atan, 1 / 16, 28, 57)),
    ('ASIN', '`asin(s) = s + s³ P(s²)` for |s| ≤ 1/2.', odd(asin, 1 / 2, 27, 55.5)),
    ('SIXTH', '1/6 to 18 bits. Its product with the cube of a multiple of 2⁻¹¹ is a multiple of 2⁻⁵³.', float(SIXTH)),
    ('SIN', '`sin(r) = r + r³ (P(r²) - SIXTH)` for |r| ≤ π/2.',
     shortest(of_root(lambda r: (sin(r) - r) / r**3 + SIXTH), 0, 4 * TRIG_RANGE, linear, 58)),
    ('TAN', '`tan(r) = r + r³/3 + r⁵ P(r²)` for |r| ≤ π/4.',
     shortest(of_root(lambda r: (tan(r) - r - r**3 / 3) / r**5), 0, TRIG_RANGE, square, 58)),
    ('SINGLE_SIN', '`sin(r) = r + r³ P(r²)` for |r| ≤ π/2, in float64 but to the accuracy of float32.',
     shortest(of_root(lambda r: (sin(r) - r) / r**3), 0, 4 * TRIG_RANGE, linear, 26.5)),
]

FIVE_BITS = [mpf(16 + index % 16) * 2 ** (index // 16) / 256 for index in range(129)]

TABLES = [
    ('EXP_TABLE', '`2 ** (n / 256)`.', table([2 ** (mpf(n) / 256) for n in range(256)], 0, 23, 52, 69)),
    ('LOG_TABLE', '`log(n / 256)`. The high parts add up exactly with multiples of that of log(2).',
     table([log(mpf(n) / 256) for n in range(181, 363)], 181, 17, 42, 78)),
    ('TANH_TABLE', '`tanh(n / 16)`.', table([tanh(mpf(n) / 16) for n in range(321)], 0, 24, 53, 64)),
    ('ATAN_TABLE', 'Zero, then the arctangents of the five-bit floats from 1/16 to 16, numbered by their bit patterns.',
     table([0] + [atan(a) for a in FIVE_BITS], 175, 22, 51, 63)),
]


def write(name, note, rows):
    header = f"""// Written by tooling/coefficients/generate.py.{note}
// biome-ignore-all lint/suspicious/noApproximativeNumericConstant: constants are cut short on purpose
"""
    (OUTPUT / name).write_text(header + ''.join(f'\n/** {doc} */\nexport const {key} = {value};\n' for key, doc, value in rows))


write('coefficients.ts', ' Polynomials start with their constant term.', CONSTANTS)
write('tables.ts', '', TABLES)
